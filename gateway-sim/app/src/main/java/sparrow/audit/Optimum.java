package sparrow.audit;

import java.util.Arrays;
import sparrow.numeric.Vectors;
import sparrow.problem.Problem;

/** An optimum of a problem's first readings, against which estimates are measured. */
final class Optimum {
    private final Problem problem;
    private final double delta;
    private final double[] x;
    private final Ties ties;
    private final double objective;
    private final double objectiveScale;
    private final double readingsNorm;

    /** The same rows, with the readings that every optimum gives them. */
    private final Problem fitted;

    /** For the objective with δ‖x‖²/2 added. */
    Optimum(Problem problem, double delta, double[] x, Ties ties) {
        this.problem = problem;
        this.delta = delta;
        this.x = x;
        this.ties = ties;
        objective = objective(x);
        readingsNorm = problem.residual(0, new double[x.length]);
        double[] fit = problem.readings().get(0).clone();
        if (problem.beta() > 0) {
            Arrays.setAll(fit, i -> Double.isNaN(fit[i]) ? fit[i] : Vectors.dot(problem.rows()[i], x));
        }
        fitted = problem.withReadings(fit);
        // Where columns without weight fit the readings, the optimum is 0 but for rounding, and gives no scale.
        objectiveScale = problem.beta() > 0
                ? Math.max(objective, Math.ulp(readingsNorm * readingsNorm))
                : objective > 0 ? objective : Vectors.maxAbs(problem.weights()) * Vectors.maxAbs(x);
    }

    Audit measure(double[] estimate) {
        return new Audit(
                relative(Math.abs(objective(estimate) - objective), objectiveScale),
                distance(estimate),
                relative(fitted.residual(0, estimate), readingsNorm));
    }

    double distance(double[] estimate) {
        double distance = Problem.error(ties.withoutMovesAmongOptima(estimate, x), x);
        if (!problem.objective().nonnegative()) {
            return distance;
        }
        // A move among optima cannot excuse an entry below its bound.
        double[] shortfall =
                Arrays.stream(estimate).map(entry -> Math.min(entry, 0)).toArray();
        return Math.max(distance, relative(Vectors.maxAbs(shortfall), Math.sqrt(Vectors.squaredNorm(x))));
    }

    private double objective(double[] at) {
        return problem.objective(0, at) + (delta == 0 ? 0 : delta * Vectors.squaredNorm(at) / 2);
    }

    private static double relative(double amount, double scale) {
        return scale == 0 ? amount : amount / scale;
    }
}
