package sparrow.central;

import java.util.Arrays;
import sparrow.numeric.Vectors;
import sparrow.ranks.Blocks;

/**
 * pdNCG for the isotropic total variation of an image. Pixel j's z is the pair of its differences to the right and
 * downwards, each 0 at the image's edge. The curvature is Chan, Golub and Mulet's, made symmetric.
 *
 * <p>It stops on the optimality conditions of the unsmoothed problem, for the dual variable g with each ‖gⱼ‖ ≤ 1: the
 * balance Aᵀ(b − Ax) = β·∇ᵀ(w·g), and the gap β·Σ wⱼ(‖zⱼ‖ − gⱼᵀzⱼ) = 0.
 */
final class TotalVariation implements NewtonSteps.Penalty {
    private static final double SHRINK = 0.2;
    private static final int MOST_ITERATIONS = 300;

    /** μ starts at this share of a typical pixel. */
    private static final double FIRST_MU = 0.1;

    /** A vector in the image's plane. */
    private record Pair(double right, double down) {
        Pair times(double factor) {
            return new Pair(factor * right, factor * down);
        }

        Pair plus(Pair other) {
            return new Pair(right + other.right, down + other.down);
        }

        double dot(Pair other) {
            return right * other.right + down * other.down;
        }
    }

    private final Model model;
    private final int width;
    private final double[] x;
    private final Pair[] g;
    private final GridCholesky factor;

    /** Each pixel's 2×2 block of curvature. */
    private final double[] rightRight;

    private final double[] downDown;
    private final double[] mixed;
    private double mu;

    TotalVariation(Model model) {
        this.model = model;
        width = model.problem.imageWidth;
        x = new double[model.columns];
        g = new Pair[x.length];
        Arrays.fill(g, new Pair(0, 0));
        factor = new GridCholesky(width, x.length / width);
        rightRight = new double[x.length];
        downDown = new double[x.length];
        mixed = new double[x.length];
    }

    /** Σ wⱼ‖zⱼ‖, unsmoothed. */
    static double of(Model model, double[] image) {
        return model.ranks.sum(image.length, j -> {
            Pair z = gradient(image, model.problem.imageWidth, j);
            return model.weights[j] * Math.sqrt(z.dot(z));
        });
    }

    Outcome solve() {
        double tolerance = model.solver.tolerance;
        double readings = model.ranks.norm(model.b);
        // The floors serve a flat image that fits exactly, where every term is rounding.
        double floor = Optimality.ROUNDING / tolerance * readings;
        mu = FIRST_MU * readings / Math.sqrt(Vectors.sum(model.squaredNorms));
        var steps = new NewtonSteps(model, x);
        double[] y = new double[model.rows];
        double decrement = Double.POSITIVE_INFINITY;
        while (true) {
            Vectors.scale(1 / model.beta, model.descent(steps.ax), y);
            double[] pull = model.transposedTimes(y);
            double[] push = new double[x.length];
            for (int j = 0; j < x.length; j++) {
                addAdjoint(j, g[j].times(model.weights[j]), push);
            }
            double variation = of(model, x);
            double objective = model.misfit(steps.ax) + model.beta * variation + floor * readings + Double.MIN_NORMAL;
            double gap = model.beta * (variation - Vectors.dot(push, x)) / objective;
            double scale = model.ranks.norm(pull) + floor * model.norm(0) / model.beta + Double.MIN_NORMAL;
            double imbalance = model.ranks.distance(pull, push) / scale;
            if (gap <= tolerance && imbalance <= tolerance) {
                return Outcome.converged(x, y);
            }
            if (model.isSpent() || model.effort.iterations >= MOST_ITERATIONS) {
                return Outcome.unfinished(x, y);
            }
            if (gap > tolerance && decrement <= gap * objective) {
                mu *= Math.max(SHRINK, tolerance / gap / 2);
            }
            model.effort.iterations++;
            model.report(Math.max(gap, imbalance));
            decrement = steps.step(this);
        }
    }

    @Override
    public ConjugateGradients.Map linearise(Hessian hessian, double[] descent) {
        for (int j = 0; j < x.length; j++) {
            Pair z = gradient(x, width, j);
            double inverse = 1 / smoothed(z);
            double scale = model.beta * model.weights[j] * inverse;
            addAdjoint(j, z.times(-scale), descent);
            // The block is scale·(I − (g·zᵀ + z·gᵀ)/(2√(μ² + z²))).
            rightRight[j] = right(j) == j ? 0 : scale * (1 - g[j].right * z.right * inverse);
            downDown[j] = down(j) == j ? 0 : scale * (1 - g[j].down * z.down * inverse);
            mixed[j] = -scale * (g[j].right * z.down + g[j].down * z.right) * inverse / 2;
        }
        return (in, out) -> {
            model.transposedTimes(hessian.halfway(in), out);
            for (int j = 0; j < x.length; j++) {
                Pair z = gradient(in, width, j);
                double right = rightRight[j] * z.right + mixed[j] * z.down;
                addAdjoint(j, new Pair(right, mixed[j] * z.right + downDown[j] * z.down), out);
            }
            return Blocks.dot(in, out);
        };
    }

    /** Dassios, Fountoulakis and Gondzio's: the inverse of the penalty's curvature plus the diagonal of AᵀA. */
    @Override
    public ConjugateGradients.Map preconditioner(Hessian hessian) {
        for (int j = 0; j < x.length; j++) {
            factor.add(j, j, model.squaredNorms[j] + rightRight[j] + downDown[j] + 2 * mixed[j]);
            factor.add(right(j), right(j), rightRight[j]);
            factor.add(down(j), down(j), downDown[j]);
            factor.add(j, right(j), -rightRight[j] - mixed[j]);
            factor.add(j, down(j), -downDown[j] - mixed[j]);
            factor.add(right(j), down(j), mixed[j]);
        }
        return factor.invert();
    }

    @Override
    public double rise(double[] dx, double step) {
        return model.ranks.sum(x.length, j -> {
            Pair z = gradient(x, width, j);
            Pair move = gradient(dx, width, j).times(step);
            double squares = move.dot(z.times(2).plus(move));
            return model.beta * model.weights[j] * squares / (smoothed(z) + smoothed(z.plus(move)));
        });
    }

    @Override
    public void moveDual(double[] dx) {
        for (int j = 0; j < x.length; j++) {
            Pair z = gradient(x, width, j);
            Pair move = gradient(dx, width, j);
            double inverse = 1 / smoothed(z);
            Pair moved = z.plus(move).plus(g[j].times(-z.dot(move) * inverse)).times(inverse);
            g[j] = moved.times(1 / Math.max(1, Math.sqrt(moved.dot(moved))));
        }
    }

    private static Pair gradient(double[] image, int width, int j) {
        double right = (j + 1) % width == 0 ? 0 : image[j + 1] - image[j];
        return new Pair(right, j + width < image.length ? image[j + width] - image[j] : 0);
    }

    /** Adds ∇ᵀ of a field that has that value at pixel j. */
    private void addAdjoint(int j, Pair value, double[] out) {
        out[j] -= value.right + value.down;
        out[right(j)] += value.right;
        out[down(j)] += value.down;
    }

    /** The neighbour, or at the edge the pixel itself. */
    private int right(int j) {
        return (j + 1) % width == 0 ? j : j + 1;
    }

    private int down(int j) {
        return j + width < x.length ? j + width : j;
    }

    private double smoothed(Pair z) {
        return Math.sqrt(mu * mu + z.dot(z));
    }
}
