package sparrow.problem;

import java.util.Arrays;
import sparrow.numeric.LaneSums;
import sparrow.numeric.Vectors;

/** ‖x − known‖₂ / ‖known‖₂, or the plain distance where the known vector is zero. */
public final class RelativeError {
    /** A smaller sum of squares may have lost terms that vanished. */
    private static final double LEAST_SQUARES = 0x1p-900;

    private static final ThreadLocal<double[]> SUMS = ThreadLocal.withInitial(() -> new double[0]);

    private final double[] known;
    private final double size;

    public RelativeError(double[] known) {
        this.known = known;
        double norm = Vectors.norm(known, known.length);
        size = norm == 0 ? 1 : norm;
    }

    /** Every simulated node is measured in every round, so the usual case is one pass with no allocation. */
    public double of(double[] x) {
        double[] sums = SUMS.get();
        if (sums.length < x.length) {
            sums = new double[x.length];
            SUMS.set(sums);
        }
        double squares = LaneSums.squaredDistance(x, known, sums);
        return squares >= LEAST_SQUARES && Double.isFinite(squares)
                ? Math.sqrt(squares) / size
                : ofPiece(x, 0, x.length);
    }

    /** The part of the error that lies in those entries. The squares of the pieces add up to that of the whole. */
    public double ofPiece(double[] x, int from, int to) {
        double[] difference = new double[to - from];
        Arrays.setAll(difference, i -> x[from + i] - known[from + i]);
        return Vectors.norm(difference, difference.length) / size;
    }
}
