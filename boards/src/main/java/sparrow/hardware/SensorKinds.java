package sparrow.hardware;

import java.util.List;
import sparrow.failure.BadInputException;
import sparrow.failure.Spelling;

/** Finds a sensor's class by its name, so that a new one needs no entry in a list. */
final class SensorKinds {
    /** Only to suggest one. */
    private static final List<String> BUILT_IN = List.of("ads1115", "mcp3008", "replay", "temperature");

    private SensorKinds() {}

    static Sensor create(String kind, NodeTable table) {
        if (!kind.matches("[a-z][a-z0-9]*")) {
            throw unknown(kind, table);
        }
        String name = Character.toUpperCase(kind.charAt(0)) + kind.substring(1) + "Sensor";
        try {
            return Class.forName(Sensor.class.getPackageName() + "." + name)
                    .asSubclass(Sensor.class)
                    .getDeclaredConstructor(NodeTable.class)
                    .newInstance(table);
        } catch (ClassNotFoundException e) {
            throw unknown(kind, table);
        } catch (ReflectiveOperationException e) {
            throw e.getCause() instanceof RuntimeException refusal
                    ? refusal
                    : new IllegalStateException(name + " needs a constructor that takes a NodeTable", e);
        }
    }

    private static BadInputException unknown(String kind, NodeTable table) {
        return table.error("unknown sensor '" + kind + "'; " + Spelling.suggest(kind, BUILT_IN));
    }
}
