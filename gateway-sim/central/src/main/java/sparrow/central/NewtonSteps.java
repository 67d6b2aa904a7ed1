package sparrow.central;

import sparrow.numeric.Vectors;

/** The steps of primal-dual Newton conjugate gradients (pdNCG) on loss + smoothed penalty, from x = 0. */
final class NewtonSteps {
    /** The share of the gradient that conjugate gradients may leave. */
    private static final double FORCING = 0.1;

    private static final int MOST_CG_ITERATIONS = 5000;

    final double[] x;

    /** Ax, kept up to date. */
    final double[] ax;

    private final Model model;
    private final SmoothPenalty penalty;
    private final boolean preconditioned;
    private final ConjugateGradients solver;
    private final LossHessian hessian;
    private final double[] descent;
    private final double[] residual;
    private final double[] dx;
    private final double[] byRow;

    NewtonSteps(Model model, SmoothPenalty penalty, boolean preconditioned) {
        this.model = model;
        this.penalty = penalty;
        this.preconditioned = preconditioned;
        solver = new ConjugateGradients(model.columns, model.ranks);
        x = new double[model.columns];
        descent = new double[model.columns];
        residual = new double[model.columns];
        dx = new double[model.columns];
        ax = new double[model.rows];
        byRow = new double[model.rows];
        hessian = new LossHessian(model, byRow);
    }

    /** Takes a step, and returns the fall that its slope promised (the squared Newton decrement), or 0 if stuck. */
    double step() {
        hessian.moveTo(ax);
        model.descent(ax, byRow);
        model.multiplyTransposed(byRow, descent);
        penalty.linearise(x, descent);
        System.arraycopy(descent, 0, residual, 0, descent.length);
        ConjugateGradients.FusedMap system = (in, out) -> {
            hessian.apply(in, out);
            return penalty.addCurvature(in, out);
        };
        solver.solve(
                system,
                preconditioned ? penalty.preconditioner(hessian.meanCurvature()) : ConjugateGradients.IDENTITY,
                residual,
                dx,
                FORCING * model.ranks.norm(descent),
                MOST_CG_ITERATIONS);
        double decrement = model.ranks.sum(Blocks.dot(descent, dx));
        model.multiply(dx, byRow);
        double step = Backtracking.search(-decrement, a -> model.ranks.sum(lossRise(a) + penalty.rise(x, dx, a)));
        if (!Double.isFinite(decrement)) {
            return 0;
        }
        penalty.moveDual(x, dx);
        Vectors.axpy(step, dx, x);
        Vectors.axpy(step, byRow, ax);
        return step == 0 ? 0 : decrement;
    }

    /** The dual vector that goes with x for that β, in a vector that the next step overwrites. */
    double[] dual(double beta) {
        model.descent(ax, byRow);
        Vectors.scale(1 / beta, byRow, byRow);
        return byRow;
    }

    private double lossRise(double step) {
        return Blocks.sum(model.rows, (from, to) -> {
            double rise = 0;
            for (int i = from; i < to; i++) {
                rise += model.loss.rise(ax[i], step * byRow[i], model.b[i]);
            }
            return rise;
        });
    }
}
