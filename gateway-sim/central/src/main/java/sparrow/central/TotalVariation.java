package sparrow.central;

import java.util.Arrays;
import sparrow.central.Solution.Status;
import sparrow.numeric.Vectors;

/**
 * pdNCG for total variation. It stops on the optimality conditions of the unsmoothed problem, for the dual variable g
 * with each ‖gⱼ‖ ≤ 1: the balance Aᵀ(b − Ax) = β·∇ᵀ(w·g), and the gap β·Σ wⱼ(‖zⱼ‖ − gⱼᵀzⱼ) = 0.
 */
final class TotalVariation {
    private static final double SHRINK = 0.2;
    private static final int MOST_ITERATIONS = 300;

    /** μ starts at this share of a typical pixel. */
    private static final double FIRST_MU = 0.1;

    private final Model model;
    private final SmoothVariation penalty;
    private final NewtonSteps steps;
    private final double[] pull;
    private final double[] push;

    TotalVariation(Model model, int width, boolean preconditioned) {
        this.model = model;
        penalty = new SmoothVariation(model, width);
        steps = new NewtonSteps(model, penalty, preconditioned);
        pull = new double[model.columns];
        push = new double[model.columns];
    }

    /** Σ wⱼ‖zⱼ‖ for the present image. */
    double variation() {
        return penalty.variation(steps.x);
    }

    Outcome solve(double tolerance) {
        Effort effort = model.effort;
        double readings = Blocks.norm(model.b);
        double typicalPixel = readings / Math.sqrt(Vectors.sum(model.squaredNorms));
        double mu = FIRST_MU * typicalPixel;
        double decrement = Double.POSITIVE_INFINITY;
        while (true) {
            model.multiplyTransposed(steps.dual(model.beta), pull);
            Arrays.fill(push, 0);
            penalty.subtractDual(push);
            // The floors serve a flat image that fits exactly, where every term is rounding.
            double floor = Optimality.ROUNDING / tolerance * readings;
            double objective = model.misfit(steps.ax) + model.beta * variation() + floor * readings + Double.MIN_NORMAL;
            double gap = model.beta * (variation() + Vectors.dot(push, steps.x)) / objective;
            Vectors.axpy(1, pull, push);
            double scale = Blocks.norm(pull) + floor * model.norm(0) / model.beta + Double.MIN_NORMAL;
            double imbalance = Blocks.norm(push) / scale;
            if (gap <= tolerance && imbalance <= tolerance) {
                return new Outcome(Status.CONVERGED, steps.x, steps.dual(model.beta));
            }
            if (effort.isSpent() || effort.iterations >= MOST_ITERATIONS) {
                return Outcome.unfinished(steps.x, steps.dual(model.beta));
            }
            if (gap > tolerance && decrement <= gap * objective) {
                mu *= Math.max(SHRINK, tolerance / gap / 2);
            }
            effort.iterations++;
            effort.report(Math.max(gap, imbalance));
            penalty.set(model.beta, mu);
            decrement = steps.step();
        }
    }
}
