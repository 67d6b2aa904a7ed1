package sparrow.cli;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import sparrow.api.AlgorithmProvider;
import sparrow.setup.Partition;
import sparrow.setup.Settings;

/** The partition, and the parameters of the methods by columns. */
final class VariantOptions {
    @Option(
            names = "--partition",
            paramLabel = "P",
            description = "What each node holds: ${COMPLETION-CANDIDATES} (default: rows, but columns for smbbp).")
    @Nullable
    Partition partition;

    @Option(
            names = "--delta",
            paramLabel = "D",
            defaultValue = "1e-3",
            description = "By columns, d-admm and d-lasso add D|x|^2/2 to the objective (default: ${DEFAULT-VALUE}).")
    double delta;

    @Option(
            names = "--order",
            paramLabel = "O",
            defaultValue = "auto",
            description = "The turns of mm-ngs by columns: ${COMPLETION-CANDIDATES} (default: ${DEFAULT-VALUE}).")
    TurnOrder order = TurnOrder.AUTO;

    @Option(
            names = "--bound",
            paramLabel = "R",
            description = "For smbbp, a bound on the answer's entries (default: guessed from the readings).")
    @Nullable
    Double bound;

    @Option(
            names = "--threshold",
            paramLabel = "XI",
            defaultValue = "0.1",
            description = "For smbbp, how near to active a column must be to be kept (default: ${DEFAULT-VALUE}).")
    double threshold;

    enum TurnOrder {
        /** Round the ring where the network is one, and otherwise random. */
        AUTO,
        RING,
        RANDOM
    }

    /** Those settings, with these options if the algorithm goes by columns. */
    Settings addTo(Settings settings, AlgorithmProvider algorithm, long seed) {
        Bounds.check("--delta", delta > 0, "above 0", delta);
        Bounds.check("--bound", bound == null || bound > 0, "above 0", Objects.requireNonNullElse(bound, 0.0));
        Bounds.check("--threshold", threshold > 0 && threshold <= 1, "above 0 and at most 1", threshold);
        if (Partition.of(algorithm) == Partition.ROWS) {
            return settings;
        }
        return settings.with("delta", delta)
                .with("order", order)
                .with("bound", bound == null ? "auto" : bound)
                .with("threshold", threshold)
                .with("seed", seed);
    }
}
