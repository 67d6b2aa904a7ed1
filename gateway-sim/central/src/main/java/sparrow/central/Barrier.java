package sparrow.central;

import sparrow.numeric.Vectors;

/**
 * Pinto's log barrier: minimise t·(Σ sⱼ + ‖Ax − b‖²/2β) − Σ log(sⱼ² − wⱼ²xⱼ²) for a rising t.
 *
 * <p>The best sⱼ is (1 + ρⱼ)/t, where ρⱼ = √(1 + (t·wⱼxⱼ)²). That leaves φ(xⱼ) = (ρⱼ − log(1 + ρⱼ))/t for each unknown,
 * and 1/φ″ is the top-left block of Pinto's G⁻¹. No bound remains for a step to cross. With β = 0 the misfit becomes
 * the constraint Ax = b, and y its multiplier.
 */
final class Barrier extends InteriorMethod {
    private static final double GROWTH = 8;

    /** A point is on the central path when its squared Newton decrement is below this for each row. */
    private static final double CENTRED = 0.02;

    private final NewtonSystem system;
    private double t;

    Barrier(Model model) {
        super(model);
        system = new NewtonSystem(model);
        t = imagePerTerm / largestImage;
    }

    /** From the path, the Newton step also follows its tangent as far as the next t. */
    @Override
    boolean step() {
        double[] p = model.imbalance(x, y).clone();
        double[] q = model.transposedTimes(y).clone();
        double[] d = new double[x.length];
        for (int j = 0; j < x.length; j++) {
            double rho = rho(j, x[j]);
            d[j] = rho * (1 + rho) / (t * w[j] * w[j]);
            q[j] -= slope(j) + (onPath ? (1 - 1 / GROWTH) * x[j] / d[j] : 0);
        }
        // Where β is too small to divide by, the excess only holds y near its last value.
        double delta = Math.max(model.beta, system.leastDelta(d));
        if (!system.solve(d, delta, p, q)) {
            return false;
        }
        Vectors.axpy(1, system.dy, y);
        if (onPath) {
            Vectors.axpy(1, system.dx, x);
            t *= GROWTH;
            onPath = false;
        } else {
            Vectors.axpy(-delta, system.dy, p);
            centre(d, Vectors.squaredNorm(p) / delta, Vectors.dot(y, p));
        }
        return true;
    }

    /** Takes a damped step, given ‖A·dx‖²/δ and yᵀA·dx. */
    private void centre(double[] d, double misfit, double pull) {
        double[] dx = system.dx;
        double decrement = misfit + ranks.sum(x.length, j -> dx[j] * dx[j] / d[j]);
        double step = NewtonSteps.backtrack(
                -decrement,
                a -> ranks.sum(x.length, j -> rise(j, a * dx[j])) / t - a * pull - a * (1 - a / 2) * misfit);
        Vectors.axpy(step, dx, x);
        onPath = step == 0 || t * decrement <= CENTRED * (model.rank() + 10);
        gap = onPath ? x.length / t / ranks.sum(x.length, j -> w[j] * Math.abs(x[j])) : gap;
    }

    /** The rise of t·φ over that move. */
    private double rise(int j, double move) {
        double before = rho(j, x[j]);
        double change = t * w[j] * move * t * w[j] * (2 * x[j] + move) / (before + rho(j, x[j] + move));
        return change - StrictMath.log1p(change / (1 + before));
    }

    @Override
    double room(int j) {
        return 1 - Math.abs(slope(j)) / w[j];
    }

    /** φ′, which on the path is aⱼᵀy. */
    private double slope(int j) {
        return t * w[j] * w[j] * x[j] / (1 + rho(j, x[j]));
    }

    private double rho(int j, double value) {
        return Math.sqrt(1 + Vectors.square(t * w[j] * value));
    }
}
