package sparrow.hardware;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import sparrow.failure.BadInputException;

/** A node's sensor and meter, from its {@code [node.ID]} table. Making one touches no device. */
public final class Hardware {
    /** The key under which provisioning gives the text that is to stand for the {@code file} in the bundle. */
    public static final String CONTENTS = "file contents";

    private final Map<String, String> table;
    private final Optional<Probe> sensor;
    private final Optional<Meter> meter;

    private Hardware(NodeTable keys) {
        table = keys.values();
        sensor = kind(keys, "sensor").map(kind -> probe(kind, keys));
        meter = kind(keys, "meter").map(kind -> meter(kind, keys));
        keys.text("valid"); // The gateway reads it, and tells the node.
        keys.refuseOtherKeys();
    }

    /**
     * Checks a table, and throws {@link BadInputException} at the first mistake.
     *
     * @param place heads each message, as in {@code lab.toml, [node.3]}
     * @param table strings, numbers, booleans and lists of them; empty for a node with neither sensor nor meter
     * @param rows how many rows the node holds
     */
    public static Hardware of(String place, Map<String, ?> table, int rows) {
        return new Hardware(new NodeTable(place, table, rows));
    }

    /** Whether a table names a sensor that measures, and not a replay. The table is not checked. */
    public static boolean measures(Map<String, ?> table) {
        Object kind = table.get("sensor");
        return kind != null
                && !Set.of("none", "replay").contains(kind.toString().strip().toLowerCase(Locale.ROOT));
    }

    /** Whether the key's value is a file on the laptop, which travels in the node's bundle. */
    public static boolean namesFile(String key) {
        return key.equals("file") || key.endsWith("-file");
    }

    /** The table as text, in the order of its keys. It reads back as the same hardware. */
    public Map<String, String> table() {
        return table;
    }

    public Optional<Probe> sensor() {
        return sensor;
    }

    public Optional<Meter> meter() {
        return meter;
    }

    /** The buses that sensor and meter need. */
    public List<Bus> buses() {
        return Stream.concat(
                        sensor.stream().flatMap(probe -> probe.buses().stream()),
                        meter.stream().map(Meter::bus))
                .distinct()
                .toList();
    }

    private static Optional<String> kind(NodeTable keys, String key) {
        return keys.text(key).map(kind -> kind.toLowerCase(Locale.ROOT)).filter(kind -> !kind.equals("none"));
    }

    private static Probe probe(String kind, NodeTable keys) {
        if (keys.rows() == 0) {
            throw keys.error("the node holds no row, so it only relays and has no use for a sensor");
        }
        return new Probe(SensorKinds.create(kind, keys), keys);
    }

    private static Meter meter(String kind, NodeTable keys) {
        return switch (kind) {
            case "ina219" -> new Ina219Meter(keys);
            case "ina226" -> new Ina226Meter(keys);
            default -> throw keys.error("unknown meter '" + kind + "'; choose from ina219, ina226");
        };
    }
}
