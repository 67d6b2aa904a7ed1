package sparrow.solver;

import java.util.Arrays;
import sparrow.numeric.Vectors;

/**
 * One side of the constraint −t ≤ y ≤ t on the working set: the slacks s = (t + y)/2, or s = (t − y)/2.
 *
 * <p>With τ = 1/μ, a slack's share of the barrier problem's Lagrangian is s²/2 − g·s − τ·log s, where its gap g is
 * ±u − w. Every loop here is kept short and free of branches and sums, which is what lets the JIT vectorise it.
 */
final class Slacks {
    /** Stands for −∞, which would turn the sums that have no branches into NaN. */
    static final double CLOSED_GAP = -Double.MAX_VALUE / 4;

    /** Updated by increments, and never from u again, so that a y far smaller than w stays accurate. */
    double[] gaps = {};

    private double[] values = {};
    private final double sign;
    private int size;

    Slacks(double sign) {
        this.sign = sign;
    }

    void use(double[] forGaps, double[] forValues) {
        gaps = forGaps;
        values = forValues;
    }

    void setGaps(double[] u, double[] weights, int count) {
        size = count;
        for (int k = 0; k < count; k++) {
            gaps[k] = sign * u[k] - weights[k];
        }
    }

    /** Puts each slack where its share is least. */
    void centre(double tau) {
        for (int k = 0; k < size; k++) {
            values[k] = positiveRoot(gaps[k], tau);
        }
    }

    /** Holds this side at zero: it has no slacks, and gaps that no change in u can close. */
    void leaveOut(int count) {
        size = 0;
        Arrays.fill(gaps, 0, count, CLOSED_GAP);
    }

    /** The positive root of s² − g·s − τ, in a form that cancels for neither sign of g. */
    private static double positiveRoot(double g, double tau) {
        double half = 0.5 * g;
        double magnitude = Math.abs(half);
        return half + magnitude + tau / (magnitude + Math.sqrt(half * half + tau));
    }

    /**
     * Adds this side's inverse Hessian to {@code inverse}, and to {@code y} the slacks that a Newton step would give if
     * λ stood still. The Hessian is taken at τ and the gradient at {@code nextTau}.
     */
    void linearise(double tau, double nextTau, double[] inverse, double[] y) {
        double both = tau + nextTau;
        for (int k = 0; k < size; k++) {
            double s = values[k];
            double share = s / (s * s + tau);
            inverse[k] += share * s;
            y[k] += sign * share * (s * gaps[k] + both);
        }
    }

    /** Follows a change in u. */
    void shift(double[] change) {
        Vectors.axpy(sign, change, gaps, size);
    }

    /**
     * Writes Newton's step at the present gaps as a fraction of each slack, and returns the steepest fall, or {@code
     * harmless} if that is more. Few falls pass it, so the processor guesses the search's branch.
     */
    double direct(double tau, double harmless, double[] ratios) {
        for (int k = 0; k < size; k++) {
            double s = values[k];
            ratios[k] = (s * (gaps[k] - s) + tau) / (s * s + tau);
        }
        double lowest = -harmless;
        for (int k = 0; k < size; k++) {
            if (ratios[k] < lowest) {
                lowest = ratios[k];
            }
        }
        return -lowest;
    }

    void advance(double length, double[] ratios) {
        for (int k = 0; k < size; k++) {
            values[k] *= 1 + length * ratios[k];
        }
    }

    /**
     * Takes Newton's step along a curve that cannot reach zero. Each slack minimises its share at {@code nextTau} plus
     * τ/(2s²) times its squared distance from where the straight step would put it.
     */
    void bend(double tau, double nextTau, double[] linear, double[] constant) {
        double both = tau + nextTau;
        for (int k = 0; k < size; k++) {
            double s = values[k];
            double inverse = 1 / (s * s + tau);
            double pull = s * gaps[k];
            linear[k] = (pull + tau * (pull + both) * inverse) * inverse;
            constant[k] = nextTau * inverse;
        }
        for (int k = 0; k < size; k++) {
            values[k] *= positiveRoot(linear[k], constant[k]);
        }
    }
}
