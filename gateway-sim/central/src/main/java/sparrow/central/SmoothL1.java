package sparrow.central;

import sparrow.numeric.Vectors;
import sparrow.ranks.Blocks;

/**
 * pdNCG for an ℓ₁ penalty, with continuation: each stage shrinks the smoothing μ and starts from the last one's answer.
 * β comes down in step with μ until it reaches the problem's own, so that a tiny β, or 0, is approached gradually.
 */
final class SmoothL1 extends InteriorMethod implements NewtonSteps.Penalty {
    private static final double SHRINK = 0.2;

    /** A stage is solved when a Newton step promises less than this share of what smoothing costs each row. */
    private static final double SOLVED = 0.1;

    private final NewtonSteps steps;
    private final long rank;
    private final double[] g;
    private final double[] curvature;
    private double beta;

    /** In the units of b: unknown j is smoothed over μ/‖aⱼ‖. */
    private double mu;

    SmoothL1(Model model) {
        super(model);
        steps = new NewtonSteps(model, x);
        rank = Math.min(ranks.total(model.rows), ranks.total(model.columns));
        g = new double[x.length];
        curvature = new double[x.length];
        mu = SHRINK * largestImage;
    }

    @Override
    boolean step() {
        mu *= onPath ? SHRINK : 1;
        beta = Math.max(model.beta, imagePerTerm * model.loss.curvature(0) * mu);
        onPath = steps.step(this) <= SOLVED * rank * beta * mu / imagePerTerm;
        Vectors.scale(1 / beta, model.descent(steps.ax), y);
        if (onPath) {
            double left = ranks.sum(x.length, j -> w[j] * Math.abs(x[j]) * room(j));
            gap = left / ranks.sum(x.length, j -> w[j] * Math.abs(x[j]));
        }
        return true;
    }

    @Override
    double room(int j) {
        return 1 - Math.abs(x[j]) / smoothed(j, x[j]);
    }

    @Override
    public ConjugateGradients.Map linearise(Hessian hessian, double[] descent) {
        Blocks.each(x.length, (from, to) -> {
            for (int j = from; j < to; j++) {
                double inverse = 1 / smoothed(j, x[j]);
                double slope = x[j] * inverse;
                descent[j] -= beta * w[j] * slope;
                // 1 − |slope| is at least this, which rounding would lose.
                double least = mu * mu / model.squaredNorms[j] * inverse * inverse / 2;
                curvature[j] = beta * w[j] * inverse * Math.max(1 - g[j] * slope, least);
            }
        });
        return hessian.plus(curvature);
    }

    @Override
    public ConjugateGradients.Map preconditioner(Hessian hessian) {
        return hessian.jacobi(model.squaredNorms, curvature);
    }

    @Override
    public double rise(double[] dx, double step) {
        return Blocks.sum(x.length, (from, to) -> {
            double rise = 0;
            for (int j = from; j < to; j++) {
                double move = step * dx[j];
                rise += w[j] * move * (2 * x[j] + move) / (smoothed(j, x[j]) + smoothed(j, x[j] + move));
            }
            return beta * rise;
        });
    }

    @Override
    public void moveDual(double[] dx) {
        Blocks.each(x.length, (from, to) -> {
            for (int j = from; j < to; j++) {
                double moved = x[j] / smoothed(j, x[j]) + curvature[j] * dx[j] / (beta * w[j]);
                g[j] = Math.max(-1, Math.min(1, moved));
            }
        });
    }

    private double smoothed(int j, double value) {
        return Math.sqrt(mu * mu / model.squaredNorms[j] + value * value);
    }
}
