package sparrow.solver;

import java.util.Arrays;
import sparrow.api.Objective;
import sparrow.numeric.Vectors;

/**
 * Barzilai–Borwein steps on the dual, ‖soft(u, w)‖²/2 + σ‖λ‖²/2 − 2c·bᵀλ, from the last λ: appendix B of Mota, Xavier,
 * Aguiar and Püschel (2012), with Raydan's non-monotone line search (1997).
 *
 * <p>It needs no factorisation, only products with the rows, which it treats as if they had unit length. It slows down
 * where the rows are nearly dependent on the support.
 */
final class GradientSolver extends AbstractSolver {
    private static final double TOLERANCE = 1e-13;
    static final int STEP_LIMIT = 5000;
    static final int HALVING_LIMIT = 60;
    private static final double SUFFICIENT_DECREASE = 1e-4;

    /** A step must improve on the worst of this many values. */
    private static final int MEMORY = 10;

    /** Where the dual is flat there is no curvature to go by, and steps grow by this factor. */
    private static final double GROWTH = 4;

    private final double[] u;
    private final double[] change;
    /** Recent values of the dual, less the present one, which keeps their small differences exact. */
    private final double[] recent = new double[MEMORY];

    GradientSolver(double[][] rows, Objective objective) {
        super(rows, objective);
        u = new double[rows.length == 0 ? 0 : n];
        change = new double[u.length];
    }

    @Override
    boolean minimise(double[] v, double[] y) {
        dual.combineRows(dual.lambda, u);
        Vectors.axpy(-1, v, u);
        dual.flops += 2L * n;
        Arrays.fill(recent, 0);
        int m = dual.count();
        double length = 1;
        for (int step = 0; step < STEP_LIMIT; step++) {
            if (measure(y) <= TOLERANCE) {
                return true;
            }
            for (int r = 0; r < m; r++) {
                dual.step[r] = dual.residual[r] / (dual.equations.norms[r] * dual.equations.norms[r] + dual.sigma);
            }
            dual.combineRows(dual.step, change);
            double descent = Vectors.dot(dual.step, dual.residual, m);
            length = search(y, descent, length, step % MEMORY);
            double bend = slopeGain(y, length);
            Vectors.axpy(length, dual.step, dual.lambda, m);
            Vectors.axpy(length, change, u);
            // sᵀs/sᵀy, for the step s and the change y in the gradient.
            length = bend > 0 ? length * descent / bend : GROWTH * length;
        }
        return measure(y) <= TOLERANCE;
    }

    /** Sets y and the residual, and returns the residual's relative size. */
    private double measure(double[] y) {
        for (int i = 0; i < n; i++) {
            y[i] = objective.prox(i, u[i], 1);
        }
        for (int r = 0; r < dual.count(); r++) {
            dual.residual[r] = dual.target[r] - dual.sigma * dual.lambda[r] - Vectors.dot(dual.equations.rows[r], y);
        }
        dual.flops += (5L + 2L * dual.count()) * n;
        // An entry of y is a difference from its weight, and is known only to that weight's rounding.
        return dual.relativeResidual(Math.sqrt(Vectors.squaredNorm(y)) + 1e-2 * largestWeight);
    }

    /** Halves the length until the dual ends below its worst recent value, and records the new value in that slot. */
    private double search(double[] y, double descent, double firstLength, int slot) {
        double worst = 0;
        for (double value : recent) {
            worst = Math.max(worst, value);
        }
        double length = firstLength;
        double rise = riseOverTangent(y, length) - length * descent;
        for (int k = 0; k < HALVING_LIMIT && !(rise <= worst - SUFFICIENT_DECREASE * length * descent); k++) {
            length /= 2;
            rise = riseOverTangent(y, length) - length * descent;
        }
        recent[slot] = 0;
        for (int k = 0; k < MEMORY; k++) {
            recent[k] -= rise;
        }
        return length;
    }

    /** How far above its tangent the dual lies after a step of that length, summed with no cancellation. */
    private double riseOverTangent(double[] y, double length) {
        double sum = dual.sigma * length * length * Vectors.dot(dual.step, dual.step, dual.count()) / 2;
        for (int i = 0; i < n; i++) {
            double moved = u[i] + length * change[i];
            double next = objective.prox(i, moved, 1);
            sum += (next - y[i]) * (next - y[i]) / 2;
            if (y[i] != 0 && y[i] * next <= 0) {
                sum += y[i] * (next - moved) + Math.abs(y[i]) * weights[i]; // The entry has crossed its threshold.
            }
        }
        dual.flops += 8L * n;
        return sum;
    }

    /** How much the dual's slope along the direction rises over a step of that length. */
    private double slopeGain(double[] y, double length) {
        double gain = dual.sigma * length * Vectors.dot(dual.step, dual.step, dual.count());
        for (int i = 0; i < n; i++) {
            gain += change[i] * (objective.prox(i, u[i] + length * change[i], 1) - y[i]);
        }
        dual.flops += 9L * n; // With the move of u that follows.
        return gain;
    }
}
