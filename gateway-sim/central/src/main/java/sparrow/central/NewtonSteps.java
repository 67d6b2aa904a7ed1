package sparrow.central;

import java.util.function.DoubleUnaryOperator;
import sparrow.numeric.Vectors;
import sparrow.ranks.Blocks;

/**
 * The steps of primal-dual Newton conjugate gradients (pdNCG) on the loss and a penalty β·Σ wⱼ|zⱼ|, with each |z|
 * smoothed to the pseudo-Huber function √(μ² + z²) − μ. The penalty keeps a dual variable g for z/√(μ² + z²), and
 * linearises g·√(μ² + z²) = z, which stays close to linear however small μ is.
 */
final class NewtonSteps {
    /** The share of the gradient that conjugate gradients may leave. */
    private static final double FORCING = 0.1;

    private static final int MOST_CG_ITERATIONS = 5000;
    private static final double SUFFICIENT_FALL = 1e-3;
    private static final double SHORTEST_STEP = 1e-12;

    /** A smoothed penalty, at the present x. */
    interface Penalty {
        /** Subtracts the gradient from {@code descent}, and returns the Hessian plus the penalty's curvature. */
        ConjugateGradients.Map linearise(Hessian hessian, double[] descent);

        /** For the matrix that was last returned. */
        ConjugateGradients.Map preconditioner(Hessian hessian);

        /** The penalty at x + step·dx less that at x, over this rank's unknowns. */
        double rise(double[] dx, double step);

        /** Takes g's full Newton step for that step of x, and projects it onto its unit ball. */
        void moveDual(double[] dx);
    }

    /** Ax, kept up to date. */
    final double[] ax;

    private final Model model;
    private final double[] x;
    private final ConjugateGradients solver;
    private final double[] residual;

    /** For an x that starts at 0. */
    NewtonSteps(Model model, double[] x) {
        this.model = model;
        this.x = x;
        ax = new double[model.rows];
        solver = new ConjugateGradients(x.length, model.ranks);
        residual = new double[x.length];
    }

    /** Takes a step, and returns the fall that its slope promised (the squared Newton decrement), or 0 if stuck. */
    double step(Penalty penalty) {
        var hessian = new Hessian(model);
        hessian.moveTo(ax);
        double[] descent = model.transposedTimes(model.descent(ax));
        ConjugateGradients.Map matrix = penalty.linearise(hessian, descent);
        var preconditioner =
                model.solver.preconditioned ? penalty.preconditioner(hessian) : ConjugateGradients.IDENTITY;
        System.arraycopy(descent, 0, residual, 0, descent.length);
        solver.solve(matrix, preconditioner, residual, FORCING * model.ranks.norm(descent), MOST_CG_ITERATIONS);
        double[] dx = solver.solution;
        double decrement = model.ranks.sum(Blocks.dot(descent, dx));
        if (!Double.isFinite(decrement)) {
            return 0;
        }
        double[] adx = model.times(dx);
        double step = backtrack(-decrement, a -> model.ranks.sum(lossRise(adx, a) + penalty.rise(dx, a)));
        penalty.moveDual(dx);
        Vectors.axpy(step, dx, x);
        Vectors.axpy(step, adx, ax);
        return step == 0 ? 0 : decrement;
    }

    /**
     * Armijo's line search: the longest of the steps 1, ½, ¼… that falls enough, or 0 if none does.
     *
     * @param rise the objective's rise over a step, summed term by term: near the optimum the difference of two
     *     objectives would be all rounding
     */
    static double backtrack(double slope, DoubleUnaryOperator rise) {
        for (double step = 1; step >= SHORTEST_STEP && slope < 0; step /= 2) {
            if (rise.applyAsDouble(step) <= SUFFICIENT_FALL * step * slope) {
                return step;
            }
        }
        return 0;
    }

    private double lossRise(double[] adx, double step) {
        return Blocks.sum(model.rows, (from, to) -> {
            double rise = 0;
            for (int i = from; i < to; i++) {
                rise += model.loss.rise(ax[i], step * adx[i], model.b[i]);
            }
            return rise;
        });
    }
}
