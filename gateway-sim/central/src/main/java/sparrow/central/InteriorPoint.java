package sparrow.central;

import java.util.Arrays;
import java.util.Optional;
import sparrow.numeric.Vectors;

/**
 * The factorisation-free primal-dual interior point method of Fountoulakis, Gondzio and Zhlobich. It splits x = u − v
 * and follows u·(w − z) = v·(w + z) = μ, with z = Aᵀy and Ax + βy = b, as μ falls.
 *
 * <p>Eliminating half of their 2n equations leaves (Θ + AᵀA/β)·dx = r for conjugate gradients, with a diagonal Θ. The
 * same elimination turns their preconditioner into Θ + ρI/β, where ρ stands for the diagonal of AᵀA. While β is
 * smaller than a multiple of μ, that multiple takes its place as a proximal term on y, so β may be 0.
 */
final class InteriorPoint {
    private static final double TO_BOUNDARY = 0.99;
    private static final double LEAST_CENTRING = 0.1;
    private static final double SHORTEST_STEP = 1e-6;
    private static final int MOST_CG_ITERATIONS = 2000;

    /** μ starts at this share of the largest wⱼ·xⱼ expected. */
    private static final double FIRST_MU = 0.01;

    /** Past this gap, a step that leaves most of b − Ax − βy shows a proximal term that is too strong. */
    private static final double LATE_GAP = 1e-3;

    private final Model model;
    private final InitialPoint initial;
    private final boolean preconditioned;
    private final ConjugateGradients solver;
    private final LossHessian hessian;
    private final int n;
    private final double[] u;
    private final double[] v;

    /** w − z and w + z, each kept for itself, since one of them would cancel. */
    private final double[] above;

    private final double[] below;
    private final double[] x;
    private final double[] y;
    private final double[] theta;
    private final double[] right;
    private final double[] dx;
    private final double[] dy;
    private final double[] byRow;
    private double mu;
    private double gap = 1;

    /** The proximal term as a multiple of μ. Tuned for the fewest products on sampled DCTs and Gaussian matrices. */
    private double proximity = 200;

    InteriorPoint(Model model, InitialPoint initial, boolean preconditioned) {
        this.model = model;
        this.initial = initial;
        this.preconditioned = preconditioned;
        n = model.columns;
        solver = new ConjugateGradients(n, model.ranks);
        byRow = new double[model.rows];
        hessian = new LossHessian(model, byRow);
        mu = FIRST_MU * initial.largestTerm;
        u = new double[n];
        Arrays.setAll(u, j -> mu / initial.weights[j]);
        v = u.clone();
        above = initial.weights.clone();
        below = initial.weights.clone();
        x = new double[n];
        theta = new double[n];
        right = new double[n];
        dx = new double[n];
        y = new double[model.rows];
        dy = new double[model.rows];
    }

    Outcome solve(TerminationCheck termination) {
        double step = 1;
        while (step >= SHORTEST_STEP && termination.allowsIteration()) {
            // After a short step, centre more.
            double target = mu * Math.max(LEAST_CENTRING, 0.8 * (1 - step) * (1 - step));
            findStep(target);
            Lengths lengths = longestSteps(target);
            step = Math.min(lengths.primal, lengths.dual);
            if (step >= SHORTEST_STEP) {
                advance(lengths, target);
                Optional<Outcome> outcome =
                        termination.judge(x, y, gap, j -> Math.min(above[j], below[j]) / initial.weights[j]);
                if (outcome.isPresent()) {
                    return outcome.get();
                }
            }
        }
        return termination.conclude(x, y);
    }

    /** Finds dx and dy. What conjugate gradients leave unsolved stays in z − Aᵀy, for the next step to take up. */
    private void findStep(double target) {
        double delta = Math.max(model.beta, proximity * mu * initial.imagePerTerm * initial.imagePerTerm);
        model.multiply(x, dy);
        Arrays.setAll(dy, i -> model.b[i] - dy[i] - model.beta * y[i]);
        Arrays.setAll(byRow, i -> y[i] + dy[i] / delta);
        model.multiplyTransposed(byRow, right);
        Blocks.each(n, (from, to) -> {
            for (int j = from; j < to; j++) {
                theta[j] = 1 / (u[j] / above[j] + v[j] / below[j]);
                right[j] += theta[j] * drift(j, target) - (below[j] - above[j]) / 2;
            }
        });
        double accuracy = Math.min(0.1 * Blocks.norm(right), Math.min(1, gap) * Blocks.norm(initial.weights));
        solver.solve(
                (in, out) -> applyMatrix(delta, in, out),
                preconditioned ? (in, out) -> precondition(delta, in, out) : ConjugateGradients.IDENTITY,
                right,
                dx,
                accuracy,
                MOST_CG_ITERATIONS);
        double imbalance = Blocks.norm(dy);
        Vectors.axpy(-1, hessian.halfway(dx), dy);
        if (gap < LATE_GAP && delta > model.beta && Blocks.norm(dy) > 0.9 * imbalance) {
            proximity /= 4; // It is holding Ax back from b.
        }
        Vectors.scale(1 / delta, dy, dy);
    }

    private void applyMatrix(double delta, double[] in, double[] out) {
        hessian.apply(in, out);
        Blocks.each(n, (from, to) -> {
            for (int j = from; j < to; j++) {
                out[j] = out[j] / delta + theta[j] * in[j];
            }
        });
    }

    private void precondition(double delta, double[] in, double[] out) {
        Blocks.each(n, (from, to) -> {
            for (int j = from; j < to; j++) {
                out[j] = in[j] / (theta[j] + model.squaredNorms[j] / delta);
            }
        });
    }

    /** The lengths of a step in u and v, and in y and z. */
    private record Lengths(double primal, double dual) {}

    /** The longest steps, up to 1, that keep u, v and both slacks positive. */
    private Lengths longestSteps(double target) {
        double primal = TO_BOUNDARY;
        double dual = TO_BOUNDARY;
        for (int j = 0; j < n; j++) {
            double dz = dz(j, target);
            primal = Math.max(primal, Math.max(-du(j, dz, target) / u[j], -dv(j, dz, target) / v[j]));
            dual = Math.max(dual, Math.max(dz / above[j], -dz / below[j]));
        }
        return new Lengths(TO_BOUNDARY / primal, TO_BOUNDARY / dual);
    }

    private void advance(Lengths step, double target) {
        double complementarity = Blocks.sum(n, (from, to) -> {
            double sum = 0;
            for (int j = from; j < to; j++) {
                double dz = dz(j, target);
                u[j] += step.primal * du(j, dz, target);
                v[j] += step.primal * dv(j, dz, target);
                above[j] -= step.dual * dz;
                below[j] += step.dual * dz;
                x[j] = u[j] - v[j];
                sum += u[j] * above[j] + v[j] * below[j];
            }
            return sum;
        });
        Vectors.axpy(step.dual, dy, y);
        mu = complementarity / (2.0 * n);
        gap = complementarity / (Vectors.dot(initial.weights, u) + Vectors.dot(initial.weights, v));
    }

    /** The move of xⱼ that would reach the target if zⱼ stood still. */
    private double drift(int j, double target) {
        return target / above[j] - target / below[j] - x[j];
    }

    private double dz(int j, double target) {
        return theta[j] * (dx[j] - drift(j, target));
    }

    private double du(int j, double dz, double target) {
        return (target + u[j] * dz) / above[j] - u[j];
    }

    private double dv(int j, double dz, double target) {
        return (target - v[j] * dz) / below[j] - v[j];
    }
}
