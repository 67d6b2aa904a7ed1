package sparrow.algorithm;

import sparrow.api.BitReader;
import sparrow.api.BitWriter;
import sparrow.api.Convergecast;

/** How the solve is going, summed over the nodes on the way to the root. */
public final class ResidualReport implements Convergecast.Content {
    private static final int FIXED_BYTES = 40;

    /** Sizes steer decisions only, so about three digits will do. */
    private static final int SIZE_BITS = 22;

    /** Σ ‖x_p‖². */
    double squaredNorm;

    /** Σ ‖change of x_p in a round‖². */
    double squaredDual;

    /** Σ ‖x_p − the mean of its neighbours‖². */
    double squaredPrimal;

    /** The same two over all rounds since the last poll; 0 from a method whose penalty they should not steer. */
    double summedDual;

    double summedPrimal;

    /** Whether the method fills in those two. It is the same at every node, and does not travel. */
    boolean reportsSums;

    /** bᵀy, for the change y in the rows' multipliers since the last poll. Its terms cancel, so it travels whole. */
    double gain;

    /** An upper bound on ‖Aᵀy‖. Any x with Ax = b has ‖x‖ ≥ gain / leak. */
    double leak;

    /** Whether some node's own rows contradict each other. */
    boolean contradiction;

    final PerEntryResiduals residuals;

    ResidualReport(DiagonalPenalty levels) {
        residuals = new PerEntryResiduals(levels.capacity());
    }

    static int maxBytes(int listable) {
        return FIXED_BYTES + PerEntryResiduals.maxBytes(listable);
    }

    /** Sets the sizes that every method reports. */
    public void setSizes(double normSquared, double dualSquared, double primalSquared) {
        squaredNorm = normSquared;
        squaredDual = dualSquared;
        squaredPrimal = primalSquared;
    }

    void clear() {
        setSizes(0, 0, 0);
        summedDual = 0;
        summedPrimal = 0;

        gain = 0;
        leak = 0;
        contradiction = false;
        residuals.clear();
    }

    @Override
    public void write(BitWriter out) {
        out.shortFloat(squaredNorm, SIZE_BITS);
        out.shortFloat(squaredDual, SIZE_BITS);
        out.shortFloat(squaredPrimal, SIZE_BITS);
        out.shortFloat(summedDual, SIZE_BITS);
        out.shortFloat(summedPrimal, SIZE_BITS);
        out.flag(contradiction);
        boolean hasEvidence = gain != 0 || leak != 0;
        out.flag(hasEvidence);
        if (hasEvidence) {
            out.float64(gain);
            out.shortFloat(leak, SIZE_BITS);
        }
        residuals.write(out);
    }

    @Override
    public void read(BitReader in) {
        squaredNorm += in.shortFloat(SIZE_BITS);
        squaredDual += in.shortFloat(SIZE_BITS);
        squaredPrimal += in.shortFloat(SIZE_BITS);
        summedDual += in.shortFloat(SIZE_BITS);
        summedPrimal += in.shortFloat(SIZE_BITS);
        contradiction |= in.flag();
        if (in.flag()) {
            gain += in.float64();
            leak += in.shortFloat(SIZE_BITS);
        }
        residuals.read(in);
    }
}
