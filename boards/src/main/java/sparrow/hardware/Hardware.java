package sparrow.hardware;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import sparrow.failure.BadInputException;
import sparrow.failure.Spelling;

/**
 * A node's sensor and meter, from its {@code [node.ID]} table. Making one touches no device.
 *
 * @param table as text, in the order of its keys; it reads back as the same hardware
 */
public record Hardware(Map<String, String> table, Optional<Probe> sensor, Optional<Meter> meter) {
    /** The key under which provisioning gives the text that is to stand for the {@code file} in the bundle. */
    public static final String CONTENTS = "file contents";

    /** Only to suggest one. */
    private static final List<String> SENSORS = List.of("ads1115", "mcp3008", "replay", "temperature");

    /**
     * Checks a table, and throws {@link BadInputException} at the first mistake.
     *
     * @param place heads each message, as in {@code lab.toml, [node.3]}
     * @param table strings, numbers, booleans and lists of them; empty for a node with neither sensor nor meter
     * @param rows how many rows the node holds
     */
    public static Hardware of(String place, Map<String, ?> table, int rows) {
        var keys = new NodeTable(place, table, rows);
        Optional<Probe> sensor = kind(keys, "sensor").map(kind -> new Probe(sensor(kind, keys), keys));
        Optional<Meter> meter = kind(keys, "meter").map(kind -> switch (kind) {
            case "ina219" -> new Ina219Meter(keys);
            case "ina226" -> new Ina226Meter(keys);
            default -> throw keys.error("unknown meter '" + kind + "'; choose from ina219, ina226");
        });
        keys.text("valid"); // The gateway reads it, and tells the node.
        return new Hardware(keys.finish(), sensor, meter);
    }

    /** Whether a table names a sensor that measures, and not a replay. The table is not checked. */
    public static boolean measures(Map<String, ?> table) {
        return !Objects.toString(table.get("sensor"), "none").strip().matches("(?i)none|replay");
    }

    /** Whether the key's value is a file on the laptop, which travels in the node's bundle. */
    public static boolean namesFile(String key) {
        return key.equals("file") || key.endsWith("-file");
    }

    /** The buses that sensor and meter need. */
    public List<Bus> buses() {
        Set<Bus> buses = new LinkedHashSet<>();
        sensor.ifPresent(probe -> buses.addAll(probe.sensor.buses()));
        meter.ifPresent(chip -> buses.add(Bus.i2c(chip.bus)));
        return List.copyOf(buses);
    }

    private static Optional<String> kind(NodeTable keys, String key) {
        return keys.text(key).map(kind -> kind.toLowerCase(Locale.ROOT)).filter(kind -> !kind.equals("none"));
    }

    /** Finds a sensor's class by its name, so that a new one needs no entry in a list. */
    private static Sensor sensor(String kind, NodeTable keys) {
        if (keys.rows() == 0) {
            throw keys.error("the node holds no row, so it only relays and has no use for a sensor");
        }
        boolean isName = kind.matches("[a-z][a-z0-9]*");
        String name = isName ? Character.toUpperCase(kind.charAt(0)) + kind.substring(1) + "Sensor" : "";
        try {
            Class<?> driver = Class.forName(Sensor.class.getPackageName() + "." + name);
            return (Sensor) driver.getDeclaredConstructor(NodeTable.class).newInstance(keys);
        } catch (ClassNotFoundException e) {
            throw keys.error("unknown sensor '" + kind + "'; " + Spelling.suggest(kind, SENSORS));
        } catch (ReflectiveOperationException e) {
            throw e.getCause() instanceof RuntimeException refusal
                    ? refusal
                    : new IllegalStateException(name + " needs a constructor that takes a NodeTable", e);
        }
    }
}
