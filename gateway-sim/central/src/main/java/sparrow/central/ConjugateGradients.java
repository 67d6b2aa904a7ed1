package sparrow.central;

import java.util.Arrays;
import sparrow.ranks.Ranks;

/** Preconditioned conjugate gradients for a symmetric, positive semidefinite system. */
final class ConjugateGradients {
    /** A linear map, which overwrites its second argument. */
    interface Map {
        void apply(double[] in, double[] out);

        /** Also returns inᵀout, over this rank's slice. */
        default double applyAndDot(double[] in, double[] out) {
            apply(in, out);
            return Blocks.dot(in, out);
        }
    }

    /** A map that forms inᵀout in its last pass over memory. */
    interface FusedMap extends Map {
        @Override
        double applyAndDot(double[] in, double[] out);

        @Override
        default void apply(double[] in, double[] out) {
            applyAndDot(in, out);
        }
    }

    static final Map IDENTITY = (in, out) -> System.arraycopy(in, 0, out, 0, in.length);

    /** A squared residual that rises by this shows a singular system with no solution. */
    private static final double DIVERGED = 1e12;

    private final int length;
    private final Ranks ranks;
    private final double[] direction;
    private final double[] image;

    /** For vectors of which this rank has a slice of that length. */
    ConjugateGradients(int length, Ranks ranks) {
        this.ranks = ranks;
        this.length = length;
        direction = new double[length];
        image = new double[length];
    }

    /**
     * Solves from zero, and says whether the residual's length came down to the target within the budget.
     *
     * @param residual the right-hand side, which is overwritten with the residual
     */
    boolean solve(Map matrix, Map preconditioner, double[] residual, double[] solution, double target, long budget) {
        Arrays.fill(solution, 0);
        Arrays.fill(direction, 0);
        double squared = ranks.sum(Blocks.dot(residual, residual));
        double least = squared;
        double energy = Double.POSITIVE_INFINITY;
        for (long k = 0; squared > target * target; k++) {
            least = Math.min(least, squared);
            if (k >= budget
                    || squared > DIVERGED * least
                    || Thread.currentThread().isInterrupted()) {
                return false;
            }
            double previous = energy;
            energy = ranks.sum(preconditioner.applyAndDot(residual, image));
            turn(energy / previous);
            double step = energy / ranks.sum(matrix.applyAndDot(direction, image));
            if (!(step > 0 && Double.isFinite(step))) {
                return false;
            }
            squared = ranks.sum(advance(step, residual, solution));
        }
        return !Double.isNaN(squared);
    }

    private void turn(double memory) {
        Blocks.each(length, (from, to) -> {
            for (int j = from; j < to; j++) {
                direction[j] = image[j] + memory * direction[j];
            }
        });
    }

    private double advance(double step, double[] residual, double[] solution) {
        return Blocks.sum(length, (from, to) -> {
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
