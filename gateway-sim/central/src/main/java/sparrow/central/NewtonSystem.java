package sparrow.central;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import sparrow.numeric.Vectors;
import sparrow.ranks.Blocks;

/**
 * The barrier's Newton equations, A·dx + δ·dy = p and dx/D − Aᵀ·dy = q with a diagonal D, solved by a Cholesky factor.
 * The Woodbury identity leaves the m×m matrix δI + A·D·Aᵀ. For a very tall A the n×n one, δ/D + AᵀA, is smaller.
 */
final class NewtonSystem {
    /** The share added to the diagonal, so that dependent rows still factorise. */
    private static final double FIRST_NUDGE = 1e-14;

    final double[] dx;
    final double[] dy;

    private final Model model;
    private final boolean tall;
    private final int size;

    /** Forms the upper triangle of A·D·Aᵀ by rows, the costly part of a step, as quickly as the operator allows. */
    private final BiConsumer<double[], double[]> gram;

    private final DMatrixRMaj matrix;
    private final DMatrixRMaj factor;

    NewtonSystem(Model model) {
        this.model = model;
        dx = new double[model.columns];
        dy = new double[model.rows];
        tall = isTall(model.rows, model.columns);
        size = tall ? model.columns : model.rows;
        matrix = new DMatrixRMaj(size, size);
        factor = new DMatrixRMaj(size, size);
        if (tall) {
            for (int j = 0; j < size; j++) {
                System.arraycopy(model.transposedTimes(model.column(j)), 0, matrix.data, j * size, size);
            }
            gram = (d, out) -> {};
        } else if (model.problem.operator instanceof DenseOperator dense) {
            gram = (d, out) -> gramOfRows(dense.entries, d, out);
        } else {
            gram = model.problem.operator instanceof SampledDct dct ? dct.gram() : this::gramByProducts;
        }
    }

    static boolean isTall(double rows, double columns) {
        return rows > 2 * columns;
    }

    /** A smaller δ would be lost in the rounding of A·D·Aᵀ, or in the tall form make dy all rounding. */
    double leastDelta(double[] d) {
        return (tall ? 1e-10 : 10 * FIRST_NUDGE) * Vectors.dot(d, model.squaredNorms) / model.rank();
    }

    /** Finds dx and dy, and says whether there were any. */
    boolean solve(double[] d, double delta, double[] p, double[] q) {
        gram.accept(d, matrix.data);
        if (!factorise(d, delta)) {
            return false;
        }
        if (tall) {
            Vectors.axpy(delta, q, model.transposedTimes(p, dx));
            substitute(dx);
            double[] image = model.times(dx);
            Arrays.setAll(dy, i -> (p[i] - image[i]) / delta);
        } else {
            Arrays.setAll(dx, j -> d[j] * q[j]);
            double[] image = model.times(dx);
            Arrays.setAll(dy, i -> p[i] - image[i]);
            substitute(dy);
            model.transposedTimes(dy, dx);
            Arrays.setAll(dx, j -> d[j] * (q[j] + dx[j]));
        }
        return Double.isFinite(Vectors.squaredNorm(dx) + Vectors.squaredNorm(dy));
    }

    private void gramOfRows(double[][] rows, double[] d, double[] out) {
        long operations = (long) size * size * d.length / 2;
        Blocks.each(size, 8, operations, (from, to) -> {
            double[] scaled = new double[d.length];
            for (int i = from; i < to; i++) {
                double[] row = rows[i];
                Arrays.setAll(scaled, k -> d[k] * row[k]);
                for (int j = 0; j <= i; j++) {
                    out[j * size + i] = Vectors.dot(scaled, rows[j]);
                }
            }
        });
        model.effort.operations += operations;
    }

    private void gramByProducts(double[] d, double[] out) {
        for (int i = 0; i < size; i++) {
            double[] unit = new double[size];
            unit[i] = 1;
            double[] row = model.transposedTimes(unit);
            Arrays.setAll(row, k -> d[k] * row[k]);
            System.arraycopy(model.times(row), 0, out, i * size, size);
        }
    }

    private boolean factorise(double[] d, double delta) {
        for (double nudge = FIRST_NUDGE; nudge < 1e-6; nudge *= 100) {
            factor.setTo(matrix);
            for (int i = 0; i < size; i++) {
                factor.set(i, i, matrix.get(i, i) * (1 + nudge) + (tall ? delta / d[i] : delta));
            }
            model.effort.operations += (long) size * size * size / 6;
            if (new CholeskyDecompositionInner_DDRM(true).decompose(factor)) {
                return true;
            }
        }
        return false;
    }

    private void substitute(double[] values) {
        TriangularSolver_DDRM.solveL(factor.data, values, size);
        TriangularSolver_DDRM.solveTranL(factor.data, values, size);
    }
}
