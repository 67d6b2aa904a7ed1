package sparrow.setup;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import sparrow.api.Options;

/**
 * The choices that only the papers' comparison methods have; the same at every node.
 *
 * @param delta δ, the weight of ‖x‖²/2 that D-ADMM and D-Lasso add by columns
 * @param bound SMBBP's R, above every entry of the answer, or empty for the nodes to guess it
 * @param threshold SMBBP's ξ
 * @param seed seeds the random order of turns
 */
public record Variant(
        Partition partition, double delta, TurnOrder order, OptionalDouble bound, double threshold, long seed) {
    public static final Variant BY_ROWS =
            new Variant(Partition.ROWS, 1e-3, TurnOrder.AUTO, OptionalDouble.empty(), 0.1, 1);

    public Variant with(Partition other) {
        return new Variant(other, delta, order, bound, threshold, seed);
    }

    /** What a method by columns reads from a node's options. */
    public static Variant from(Options options) {
        return new Variant(
                Partition.COLUMNS,
                options.number("delta"),
                TurnOrder.valueOf(options.value("order").orElseThrow()),
                options.value("bound").stream().mapToDouble(Double::parseDouble).findAny(),
                options.number("threshold"),
                Long.parseLong(options.value("seed").orElseThrow()));
    }

    /** Those settings, from which a method by columns can read these choices too. */
    public Settings addTo(Settings settings) {
        Map<String, String> values = new HashMap<>(
                Map.of("delta", "" + delta, "order", order.name(), "threshold", "" + threshold, "seed", "" + seed));
        bound.ifPresent(value -> values.put("bound", "" + value));
        values.putAll(settings.parameters());
        return partition == Partition.ROWS ? settings : settings.withParameters(values);
    }
}
