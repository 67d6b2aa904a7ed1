package sparrow.options;

import sparrow.api.AlgorithmProvider;
import sparrow.scenario.Option;
import sparrow.scenario.Options;
import sparrow.setup.Partition;
import sparrow.setup.Settings;

/** The partition, and the parameters of the methods by columns. */
final class VariantOptions extends Options {
    private enum TurnOrder {
        /** Round the ring where the network is one, and otherwise random. */
        AUTO,
        RING,
        RANDOM
    }

    final Option<Partition> partition = choice(
            "--partition=P",
            Partition.values(),
            "What each node holds: $CHOICES (default: rows, but columns for smbbp).");
    private final Option<Double> delta =
            number("--delta=D [1e-3]", "By columns, d-admm and d-lasso add D|x|^2/2 to the objective.");
    private final Option<TurnOrder> order =
            choice("--order=O [auto]", TurnOrder.values(), "The turns of mm-ngs by columns: $CHOICES.");
    private final Option<Double> bound =
            number("--bound=R", "For smbbp, a bound on the answer's entries (default: guessed from the readings).");
    private final Option<Double> threshold =
            number("--threshold=XI [0.1]", "For smbbp, how near to active a column must be to be kept.");

    /** Those settings, with these options if the algorithm goes by columns. */
    Settings addTo(Settings settings, AlgorithmProvider algorithm, long seed) {
        delta.mustBe(delta.get() > 0, "above 0");
        bound.mustBe(bound.or(1.0) > 0, "above 0");
        threshold.mustBe(threshold.get() > 0 && threshold.get() <= 1, "above 0 and at most 1");
        if (Partition.of(algorithm) == Partition.ROWS) {
            return settings;
        }
        return settings.with("delta", delta.get())
                .with("order", order.get())
                .with("bound", bound.isGiven() ? bound.get() : "auto")
                .with("threshold", threshold.get())
                .with("seed", seed);
    }
}
