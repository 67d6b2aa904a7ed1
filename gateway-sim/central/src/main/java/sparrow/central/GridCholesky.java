package sparrow.central;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.sparse.csc.decomposition.chol.CholeskyUpLooking_DSCC;
import org.ejml.sparse.csc.misc.TriangularSolver_DSCC;
import sparrow.ranks.Blocks;

/**
 * Inverts a symmetric matrix that couples the neighbouring pixels of an image. It is factorised in the order of nested
 * dissection, which takes O(n^1.5) work and O(n log n) memory where its band would take O(n²) and O(n^1.5).
 */
final class GridCholesky {
    /** Each pixel's turn in the elimination. */
    private final int[] turn;

    private final DMatrixSparseTriplet upper;
    private final CholeskyUpLooking_DSCC cholesky = new CholeskyUpLooking_DSCC();
    private int turns;

    GridCholesky(int width, int height) {
        turn = new int[width * height];
        upper = new DMatrixSparseTriplet(turn.length, turn.length, 6 * turn.length);
        dissect(0, width, 1, height, width);
    }

    /** Numbers a rectangle's two halves, and then the line between them. Each side has a length and a stride. */
    private void dissect(int corner, int length, int stride, int otherLength, int otherStride) {
        if (length < otherLength) {
            dissect(corner, otherLength, otherStride, length, stride);
        } else if (otherLength > 0) {
            int middle = corner + length / 2 * stride;
            dissect(corner, length / 2, stride, otherLength, otherStride);
            dissect(middle + stride, (length - 1) / 2, stride, otherLength, otherStride);
            for (int k = 0; k < otherLength; k++) {
                turn[middle + k * otherStride] = turns++;
            }
        }
    }

    /** Adds to entry (i, j), and to its mirror image. */
    void add(int i, int j, double value) {
        upper.addItem(Math.min(turn[i], turn[j]), Math.max(turn[i], turn[j]), value);
    }

    /** The inverse of all that was added since the last call, valid until the next. If that fails, the identity. */
    ConjugateGradients.Map invert() {
        boolean definite = cholesky.decompose(SparseOperator.compressed(upper));
        upper.reshape(turn.length, turn.length);
        if (!definite) {
            return ConjugateGradients.IDENTITY;
        }
        double[] ordered = new double[turn.length];
        return (in, out) -> {
            TriangularSolver_DSCC.solveL(cholesky.getL(), Model.scatter(in, turn, ordered));
            TriangularSolver_DSCC.solveTranL(cholesky.getL(), ordered);
            Arrays.setAll(out, j -> ordered[turn[j]]);
            return Blocks.dot(in, out);
        };
    }
}
