package sparrow.solver;

import java.util.Arrays;
import sparrow.numeric.Vectors;

/** The multipliers λ of the equations Ay + σλ = 2c·b, the small linear system that moves them, and the work counted. */
final class Dual {
    final Equations equations;
    /** The last solve's result, and the next one's warm start. */
    final double[] lambda;
    /** 2c·b. */
    final double[] target;
    /** 2c·b − Ay − σλ. */
    final double[] residual;
    /** A change in λ. */
    final double[] step;

    double sigma;
    /** The largest ‖y‖ that one equation would ask for, were v and w zero. */
    double demand;
    /** Added to ‖y‖ in tolerances, or y = 0 would allow no rounding in an equation whose reading is 0. */
    double leastNorm;

    long flops;
    long newtonSteps;

    Dual(Equations equations) {
        this.equations = equations;
        int capacity = equations.rows.length;
        lambda = new double[capacity];
        target = new double[capacity];
        residual = new double[capacity];
        step = new double[capacity];
    }

    /** The equations in force. As constraints, dependent ones add nothing to the others. */
    int count() {
        return sigma > 0 ? equations.count() : equations.rank();
    }

    /** Sets the right side and σ for a solve. */
    void pose(double c, double softness) {
        sigma = 2 * c * softness;
        Arrays.fill(lambda, count(), lambda.length, 0);
        demand = 0;
        for (int r = 0; r < count(); r++) {
            double norm = equations.norms[r];
            target[r] = 2 * c * equations.readings[r];
            demand = Math.max(demand, Math.abs(target[r]) * norm / (norm * norm + sigma));
        }
        leastNorm = 1e-2 * demand;
    }

    /** Writes Aᵀ·factors, over all the columns. */
    void combineRows(double[] factors, double[] out) {
        Arrays.fill(out, 0);
        for (int r = 0; r < count(); r++) {
            Vectors.axpy(factors[r], equations.rows[r], out);
        }
        flops += 2L * out.length * count();
    }

    /** The largest term of Aᵀλ. */
    double lambdaSize() {
        double size = 0;
        for (int r = 0; r < count(); r++) {
            size = Math.max(size, Math.abs(lambda[r]) * equations.peaks[r]);
        }
        return size;
    }

    /** Sets the residual, for a y that is packed like the columns. */
    void measure(Columns columns, double[] y, double[] multipliers) {
        for (int r = 0; r < count(); r++) {
            residual[r] = target[r] - sigma * multipliers[r] - Vectors.dot(columns.row(r), y, columns.size());
        }
        flops += 2L * count() * columns.size();
    }

    /** The largest residual, as a fraction of the size that its equation's terms have for a y of this norm. */
    double relativeResidual(double yNorm) {
        double worst = Double.isFinite(yNorm) ? 0 : Double.POSITIVE_INFINITY;
        for (int r = 0; r < count(); r++) {
            worst = Math.max(worst, Math.abs(residual[r]) / (termSize(r, yNorm) + Double.MIN_NORMAL));
        }
        return worst;
    }

    double termSize(int equation, double yNorm) {
        return Math.abs(target[equation]) + equations.norms[equation] * (yNorm + leastNorm);
    }

    /** Sets the step that removes the residual if y moves by diag(slopes)·Aᵀ·step. */
    void solve(Columns columns, double[] slopes, double[] scratch) {
        flops += columns.factor(slopes, sigma, scratch) + 2L * count() * count();
        equations.cholesky.solve(residual, step);
    }
}
