package sparrow.tree;

import sparrow.api.Options;
import sparrow.numeric.Vectors;

/**
 * Rounds an answer to the whole steps in which it travels. A step that suits ‖x‖ alone would ruin a small coefficient
 * on a large column, since entry j's rounding costs ‖aⱼ‖ times as much in Ax. So x, Ax and the objective each stay
 * within half the tolerance, whichever way the entries round.
 */
public final class AnswerRounding {
    /** About what it costs to tell an entry's own step. */
    private static final int OWN_STEP_BITS = 8;

    private final Restriction problem;
    private final Options options;

    /** By slot: first the column's length, and then the step that its entry would need by itself. */
    private final double[] steps;

    AnswerRounding(Restriction problem, Options options) {
        this.problem = problem;
        this.options = options;
        steps = new double[problem.capacity()];
    }

    /**
     * Rounds x, which is by slot, and returns the coarsest step. Steps are powers of two, so that every node gets the
     * same bits back. All entries have the same one, unless their columns differ much in length.
     */
    public double round(double[] x) {
        int count = 0;
        double summedLengths = 0;
        double summedWeights = 0;
        for (int slot = 0; slot < problem.count; slot++) {
            steps[slot] = x[slot] == 0 ? 0 : problem.norm(problem.columns[slot]);
            count += x[slot] == 0 ? 0 : 1;
            summedLengths += steps[slot];
            summedWeights += x[slot] == 0 ? 0 : problem.weights[slot];
        }
        if (count == 0) {
            return 1;
        }
        double tolerance = options.tolerance();
        double objective = problem.objective(x, options.beta());
        double forX = tolerance * Vectors.norm(x, problem.count) / Math.sqrt(count);
        double forFit = tolerance * problem.readingsNorm();
        if (options.beta() > 0) {
            // A change d to the optimum that keeps its signs adds ‖Ad‖²/2 to the objective.
            forFit = Math.min(forFit, 2 * Math.sqrt(tolerance * objective));
        } else if (objective > 0) {
            forX = Math.min(forX, tolerance * objective / summedWeights);
        }
        double common = powerOfTwo(Math.min(forX, forFit / summedLengths));
        int savedBits = 0;
        for (int slot = 0; slot < problem.count; slot++) {
            steps[slot] = powerOfTwo(Math.min(forX, forFit / count / steps[slot]));
            savedBits += x[slot] == 0 ? 0 : Math.getExponent(steps[slot]) - Math.getExponent(common) - OWN_STEP_BITS;
        }
        boolean graded = savedBits > 0 || Vectors.maxAbs(x, problem.count) >= 0x1p61 * common;
        for (int slot = 0; slot < problem.count; slot++) {
            double step = Math.max(graded ? steps[slot] : common, Math.ulp(x[slot]));
            x[slot] = Math.round(x[slot] / step) * step;
        }
        return graded ? powerOfTwo(Math.max(forX, Math.ulp(Vectors.maxAbs(x, problem.count)))) : common;
    }

    private static double powerOfTwo(double atMost) {
        return Math.scalb(1.0, Math.max(Double.MIN_EXPONENT, Math.getExponent(atMost)));
    }
}
