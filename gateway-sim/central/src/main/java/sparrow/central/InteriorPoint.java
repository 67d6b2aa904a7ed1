package sparrow.central;

import java.util.Arrays;
import sparrow.numeric.Vectors;

/**
 * The factorisation-free primal-dual interior point method of Fountoulakis, Gondzio and Zhlobich. It splits x = u − v
 * and follows u·(w − z) = v·(w + z) = μ, with z = Aᵀy and Ax + βy = b, as μ falls.
 *
 * <p>Eliminating half of their 2n equations leaves (βΘ + AᵀA)·dx = r for conjugate gradients, with a diagonal Θ. The
 * same elimination turns their preconditioner into βΘ + ρI, where ρ stands for the diagonal of AᵀA. While β is
 * smaller than a multiple of μ, that multiple takes its place as a proximal term on y, so β may be 0.
 */
final class InteriorPoint extends InteriorMethod {
    private static final double TO_BOUNDARY = 0.99;
    private static final double LEAST_CENTRING = 0.1;
    private static final double SHORTEST_STEP = 1e-6;
    private static final int MOST_CG_ITERATIONS = 2000;

    /** μ starts at this share of the largest wⱼ·xⱼ expected. */
    private static final double FIRST_MU = 0.01;

    /** Past this gap, a step that leaves most of b − Ax − βy shows a proximal term that is too strong. */
    private static final double LATE_GAP = 1e-3;

    private final ConjugateGradients solver;
    private final double[] u;
    private final double[] v;

    /** w − z and w + z, each kept for itself, since one of them would cancel. */
    private final double[] above;

    private final double[] below;
    private final double[] dz;

    /** The μ that the next step aims at. */
    private double target;

    private double mu;
    private double lastStep = 1;

    /** The proximal term as a multiple of μ. Tuned for the fewest products on sampled DCTs and Gaussian matrices. */
    private double proximity = 200;

    InteriorPoint(Model model) {
        super(model);
        solver = new ConjugateGradients(x.length, ranks);
        mu = FIRST_MU * largestImage / imagePerTerm;
        u = Arrays.stream(w).map(weight -> mu / weight).toArray();
        v = u.clone();
        above = w.clone();
        below = w.clone();
        dz = new double[x.length];
        onPath = true;
    }

    /** The longest steps, up to 1, that keep u and v positive, and both slacks. After a short one it centres more. */
    @Override
    boolean step() {
        target = mu * Math.max(LEAST_CENTRING, 0.8 * (1 - lastStep) * (1 - lastStep));
        double[] dy = findDirection();
        int n = x.length;
        double primal = longest(ranks.max(n, j -> Math.max(-du(j) / u[j], -dv(j) / v[j])));
        double dual = longest(ranks.max(n, j -> Math.max(dz[j] / above[j], -dz[j] / below[j])));
        lastStep = Math.min(primal, dual);
        if (!(lastStep >= SHORTEST_STEP)) {
            return false;
        }
        for (int j = 0; j < n; j++) {
            u[j] += primal * du(j);
            v[j] += primal * dv(j);
            above[j] -= dual * dz[j];
            below[j] += dual * dz[j];
            x[j] = u[j] - v[j];
        }
        Vectors.axpy(dual, dy, y);
        double complementarity = Vectors.dot(u, above) + Vectors.dot(v, below);
        mu = complementarity / (2.0 * n);
        gap = complementarity / (Vectors.dot(w, u) + Vectors.dot(w, v));
        return true;
    }

    private static double longest(double shareOfRoom) {
        return TO_BOUNDARY / Math.max(TO_BOUNDARY, shareOfRoom);
    }

    /** Finds dz and returns dy. What conjugate gradients leave unsolved stays in z − Aᵀy, for the next step. */
    private double[] findDirection() {
        double delta = Math.max(model.beta, proximity * mu * imagePerTerm * imagePerTerm);
        double[] imbalance = model.imbalance(x, y);
        double before = ranks.norm(imbalance);
        double[] dy = imbalance.clone();
        Vectors.axpy(delta, y, imbalance);
        double[] right = model.transposedTimes(imbalance);
        double[] diagonal = dz; // δΘ, until dz takes its place.
        for (int j = 0; j < x.length; j++) {
            diagonal[j] = delta / (u[j] / above[j] + v[j] / below[j]);
            right[j] += diagonal[j] * drift(j) - delta * (below[j] - above[j]) / 2;
        }
        double accuracy = Math.min(0.1 * ranks.norm(right), delta * Math.min(1, gap) * ranks.norm(w));
        var hessian = new Hessian(model);
        var preconditioner = model.solver.preconditioned
                ? hessian.jacobi(model.squaredNorms, diagonal)
                : ConjugateGradients.IDENTITY;
        solver.solve(hessian.plus(diagonal), preconditioner, right, accuracy, MOST_CG_ITERATIONS);
        Arrays.setAll(dz, j -> diagonal[j] / delta * (solver.solution[j] - drift(j)));
        Vectors.axpy(-1, model.times(solver.solution), dy);
        if (gap < LATE_GAP && delta > model.beta && ranks.norm(dy) > 0.9 * before) {
            proximity /= 4; // It is holding Ax back from b.
        }
        Vectors.scale(1 / delta, dy, dy);
        return dy;
    }

    @Override
    double room(int j) {
        return Math.min(above[j], below[j]) / w[j];
    }

    /** The move of xⱼ that would reach the target if zⱼ stood still. */
    private double drift(int j) {
        return target / above[j] - target / below[j] - x[j];
    }

    private double du(int j) {
        return (target + u[j] * dz[j]) / above[j] - u[j];
    }

    private double dv(int j) {
        return (target - v[j] * dz[j]) / below[j] - v[j];
    }
}
