package sparrow.screening;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Which readings to leave out; the same at every node. Nodes go by their numbers.
 *
 * @param compares whether the rows are a field's, whose readings the root compares with each other
 * @param aspect the width of the field's box over its width plus its height, on the ground
 * @param ownRanges for the nodes where they take the place of {@code valid}
 * @param excluded the nodes that only relay
 * @param heldOut more such nodes, whose readings score the map
 */
public record Screening(
        boolean compares,
        double aspect,
        ValidRange valid,
        Map<Integer, ValidRange> ownRanges,
        Set<Integer> excluded,
        Set<Integer> heldOut) {

    public static final Screening OFF = new Screening(false, 0, ValidRange.ANY, Map.of(), Set.of(), Set.of());

    private static final String PREFIX = "screen.";
    private static final String ASPECT = PREFIX + "aspect";
    private static final String VALID = PREFIX + "valid";
    private static final String EXCLUDED = "excluded";
    private static final String HELD_OUT = "held-out";

    /** Whether it lets every reading through. */
    public boolean isOff() {
        return options().isEmpty();
    }

    /** What a node can tell of its reading with no message. */
    public Quality check(int node, double reading) {
        if (onlyRelays(node)) {
            return Quality.EXCLUDED;
        }
        return check(rangeOf(node), reading);
    }

    static Quality check(ValidRange range, double reading) {
        if (Double.isNaN(reading)) {
            return Quality.GAP;
        }
        return range.contains(reading) ? Quality.OK : Quality.OUT_OF_RANGE;
    }

    boolean onlyRelays(int node) {
        return excluded.contains(node) || heldOut.contains(node);
    }

    public ValidRange rangeOf(int node) {
        return ownRanges.getOrDefault(node, valid);
    }

    /** As it travels to the nodes. */
    public Map<String, String> options() {
        Map<String, String> options = new TreeMap<>();
        if (compares) {
            options.put(ASPECT, Double.toString(aspect));
        }
        if (valid.isBounded()) {
            options.put(VALID, valid.toString());
        }
        ownRanges.forEach((node, range) -> options.put(PREFIX + node, range.toString()));
        excluded.forEach(node -> options.put(PREFIX + node, EXCLUDED));
        heldOut.forEach(node -> options.put(PREFIX + node, HELD_OUT));
        return options;
    }

    /** Takes its {@link #options} out of the map, or throws {@link IllegalArgumentException}. */
    public static Screening takeFrom(Map<String, String> options) {
        String aspect = options.remove(ASPECT);
        String valid = options.remove(VALID);
        Map<Integer, ValidRange> ownRanges = new HashMap<>();
        Set<Integer> excluded = new HashSet<>();
        Set<Integer> heldOut = new HashSet<>();
        options.forEach((name, value) -> {
            if (name.startsWith(PREFIX)) {
                int node = Integer.parseInt(name.substring(PREFIX.length()));
                switch (value) {
                    case EXCLUDED -> excluded.add(node);
                    case HELD_OUT -> heldOut.add(node);
                    default -> ownRanges.put(node, ValidRange.parse(value));
                }
            }
        });
        options.keySet().removeIf(name -> name.startsWith(PREFIX));
        return new Screening(
                aspect != null,
                aspect == null ? 0 : Double.parseDouble(aspect),
                valid == null ? ValidRange.ANY : ValidRange.parse(valid),
                Map.copyOf(ownRanges),
                Set.copyOf(excluded),
                Set.copyOf(heldOut));
    }
}
