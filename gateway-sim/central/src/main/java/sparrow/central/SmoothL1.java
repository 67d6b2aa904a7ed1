package sparrow.central;

import sparrow.ranks.Ranks;

/** The smoothed weighted ℓ₁ norm. μ is in the units of b: unknown j is smoothed over μ/‖aⱼ‖. */
final class SmoothL1 implements SmoothPenalty {
    private final int n;
    private final Ranks ranks;
    private final double[] weights;
    private final double[] squaredNorms;
    private final double[] g;
    private final double[] curvature;
    private double beta;
    private double muSquared;

    SmoothL1(Model model, double[] weights) {
        n = model.columns;
        ranks = model.ranks;
        this.weights = weights;
        squaredNorms = model.squaredNorms;
        g = new double[n];
        curvature = new double[n];
    }

    @Override
    public void set(double newBeta, double mu) {
        beta = newBeta;
        muSquared = mu * mu;
    }

    @Override
    public void linearise(double[] x, double[] descent) {
        Blocks.each(n, (from, to) -> {
            for (int j = from; j < to; j++) {
                double inverse = 1 / smoothed(j, x[j]);
                double slope = x[j] * inverse;
                descent[j] -= beta * weights[j] * slope;
                // 1 − |slope| is at least this, which rounding would lose.
                double least = muSquared / squaredNorms[j] * inverse * inverse / 2;
                curvature[j] = beta * weights[j] * inverse * Math.max(1 - g[j] * slope, least);
            }
        });
    }

    @Override
    public double addCurvature(double[] v, double[] out) {
        Blocks.Loop add = (from, to) -> {
            for (int j = from; j < to; j++) {
                out[j] += curvature[j] * v[j];
            }
        };
        return Blocks.dotAfter(add, v, out);
    }

    @Override
    public ConjugateGradients.FusedMap preconditioner(double lossCurvature) {
        return (in, out) -> {
            Blocks.Loop divide = (from, to) -> {
                for (int j = from; j < to; j++) {
                    out[j] = in[j] / (curvature[j] + lossCurvature * squaredNorms[j]);
                }
            };
            return Blocks.dotAfter(divide, in, out);
        };
    }

    @Override
    public void moveDual(double[] x, double[] dx) {
        Blocks.each(n, (from, to) -> {
            for (int j = from; j < to; j++) {
                double moved = x[j] / smoothed(j, x[j]) + curvature[j] * dx[j] / (beta * weights[j]);
                g[j] = Math.max(-1, Math.min(1, moved));
            }
        });
    }

    @Override
    public double rise(double[] x, double[] dx, double step) {
        return Blocks.sum(n, (from, to) -> {
            double rise = 0;
            for (int j = from; j < to; j++) {
                double move = step * dx[j];
                rise += weights[j] * move * (2 * x[j] + move) / (smoothed(j, x[j]) + smoothed(j, x[j] + move));
            }
            return beta * rise;
        });
    }

    /** How far column j is from its bound at that value of its unknown, as a share of its weight. */
    double room(int j, double value) {
        return 1 - Math.abs(value) / smoothed(j, value);
    }

    /** Σ wⱼ|xⱼ|·room as a share of Σ wⱼ|xⱼ|: the duality gap that smoothing leaves. */
    double gap(double[] x) {
        double gap = 0;
        double norm = 0;
        for (int j = 0; j < n; j++) {
            double term = weights[j] * Math.abs(x[j]);
            gap += term * room(j, x[j]);
            norm += term;
        }
        return ranks.sum(gap) / ranks.sum(norm);
    }

    private double smoothed(int j, double value) {
        return Math.sqrt(muSquared / squaredNorms[j] + value * value);
    }
}
