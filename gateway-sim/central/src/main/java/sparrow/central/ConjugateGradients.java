package sparrow.central;

import java.util.Arrays;
import sparrow.ranks.Blocks;
import sparrow.ranks.Ranks;

/** Preconditioned conjugate gradients for a symmetric, positive semidefinite system. */
final class ConjugateGradients {
    /** A linear map that overwrites {@code out}. It returns this rank's inᵀout, which saves a pass over memory. */
    interface Map {
        double apply(double[] in, double[] out);
    }

    static final Map IDENTITY = (in, out) -> {
        System.arraycopy(in, 0, out, 0, in.length);
        return Blocks.dot(in, out);
    };

    /** A squared residual that rises by this shows a singular system with no solution. */
    private static final double DIVERGED = 1e12;

    /** Each solve overwrites it. */
    final double[] solution;

    private final Ranks ranks;
    private final double[] direction;
    private final double[] image;

    /** For vectors of which this rank has a slice of that length. */
    ConjugateGradients(int length, Ranks ranks) {
        this.ranks = ranks;
        solution = new double[length];
        direction = new double[length];
        image = new double[length];
    }

    /**
     * Solves from zero, and says whether the residual's length came down to the target within the budget.
     *
     * @param residual the right-hand side, which is overwritten with the residual
     */
    boolean solve(Map matrix, Map preconditioner, double[] residual, double target, long budget) {
        Arrays.fill(solution, 0);
        Arrays.fill(direction, 0);
        double squared = ranks.sum(Blocks.dot(residual, residual));
        double least = squared;
        double energy = Double.POSITIVE_INFINITY;
        for (long k = 0; squared > target * target; k++) {
            least = Math.min(least, squared);
            boolean interrupted = Thread.currentThread().isInterrupted();
            if (k >= budget || squared > DIVERGED * least || interrupted) {
                return false;
            }
            double previous = energy;
            energy = ranks.sum(preconditioner.apply(residual, image));
            turn(energy / previous);
            double step = energy / ranks.sum(matrix.apply(direction, image));
            if (!(step > 0 && Double.isFinite(step))) {
                return false;
            }
            squared = ranks.sum(advance(step, residual));
        }
        return !Double.isNaN(squared);
    }

    private void turn(double memory) {
        Blocks.each(direction.length, (from, to) -> {
            for (int j = from; j < to; j++) {
                direction[j] = image[j] + memory * direction[j];
            }
        });
    }

    private double advance(double step, double[] residual) {
        return Blocks.sum(residual.length, (from, to) -> {
            double squared = 0;
            for (int j = from; j < to; j++) {
                solution[j] += step * direction[j];
                residual[j] -= step * image[j];
                squared += residual[j] * residual[j];
            }
            return squared;
        });
    }
}
