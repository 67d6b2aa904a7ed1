package sparrow.deploy;

import org.jspecify.annotations.Nullable;
import sparrow.api.ColumnBlock;
import sparrow.problem.RelativeError;

/** Measures estimates against the known answer, which no node sees. */
public final class Truth {
    private final @Nullable RelativeError error;
    private final int from;
    private final int to;

    public Truth(double @Nullable [] answer) {
        this(answer == null ? null : new RelativeError(answer), 0, answer == null ? 0 : answer.length);
    }

    private Truth(@Nullable RelativeError error, int from, int to) {
        this.error = error;
        this.from = from;
        this.to = to;
    }

    /** The measure of a node's rounds. By columns it covers the node's own piece of x, which is all it has so far. */
    public Truth during(Deployment deployment, int node) {
        if (!deployment.isByColumns()) {
            return this;
        }
        int unknowns = deployment.problem().unknowns();
        int nodes = deployment.network().size();
        return new Truth(
                error,
                ColumnBlock.firstColumn(unknowns, node, nodes),
                ColumnBlock.firstColumn(unknowns, node + 1, nodes));
    }

    /** The relative distance from the answer; the plain distance if that is zero, and NaN if it is unknown. */
    public double errorOf(double[] estimate) {
        if (error == null) {
            return Double.NaN;
        }
        return to - from == estimate.length ? error.of(estimate) : error.ofPiece(estimate, from, to);
    }
}
