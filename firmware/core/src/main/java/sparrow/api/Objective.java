package sparrow.api;

import java.util.Arrays;
import sparrow.numeric.Vectors;

/**
 * What is minimised: ½‖Ax − b‖² + β·Σ wᵢ|xᵢ|, or, where β is 0, Σ wᵢ|xᵢ| subject to Ax = b.
 *
 * @param weights w, one of 0 or more for each unknown; shared, so only read them
 * @param nonnegative whether x ≥ 0 is a constraint too
 */
public record Objective(double[] weights, double beta, boolean nonnegative) {
    /** Basis pursuit with weights of 1, and no bound. */
    public static Objective basisPursuit(int unknowns) {
        double[] ones = new double[unknowns];
        Arrays.fill(ones, 1);
        return new Objective(ones, 0, false);
    }

    public Objective withWeights(double[] others) {
        return new Objective(others, beta, nonnegative);
    }

    public Objective withBeta(double other) {
        return new Objective(weights, other, nonnegative);
    }

    public Objective withNonnegative(boolean bounded) {
        return new Objective(weights, beta, bounded);
    }

    /** The length of x. */
    public int unknowns() {
        return weights.length;
    }

    /** Whether Ax = b is a constraint. */
    public boolean isBasisPursuit() {
        return beta == 0;
    }

    /** The mean weight, which penalties and steps scale with, or 1 if all are 0. */
    public double meanWeight() {
        double total = Vectors.sum(weights);
        return total > 0 ? total / weights.length : 1;
    }

    /** The value at an x that meets the constraints, given ‖Ax − b‖₂. */
    public double value(double[] x, double residualNorm) {
        double weightedNorm = 0;
        for (int i = 0; i < x.length; i++) {
            weightedNorm += weights[i] * Math.abs(x[i]);
        }
        return isBasisPursuit() ? weightedNorm : residualNorm * residualNorm / 2 + beta * weightedNorm;
    }

    /** The proximal map for one entry: the x that minimises step·w|x| + (x − z)²/2 within the bound. */
    public double prox(int entry, double z, double step) {
        double threshold = step * weights[entry];
        return nonnegative ? Vectors.positivePart(z - threshold) : Vectors.soft(z, threshold);
    }

    /** The part of a column's correlation aᵀλ that can draw its entry away from zero: under the bound, only upwards. */
    public double pull(double correlation) {
        return nonnegative ? Math.max(correlation, 0) : Math.abs(correlation);
    }
}
