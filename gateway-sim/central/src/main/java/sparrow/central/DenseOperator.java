package sparrow.central;

import java.util.Arrays;
import sparrow.numeric.Vectors;
import sparrow.ranks.Blocks;

/** A matrix stored by rows. */
final class DenseOperator implements StoredOperator {
    private static final int ROW_BLOCK = 32;
    private static final int COLUMN_BLOCK = 1024;

    final double[][] entries;
    private final double[] squaredNorms;

    DenseOperator(double[][] entries) {
        Require.that(entries.length > 0 && entries[0].length > 0, "the matrix is empty");
        this.entries = entries;
        squaredNorms = new double[entries[0].length];
        for (double[] row : entries) {
            Require.length("a row", row, squaredNorms.length);
            addSquares(row, squaredNorms);
        }
        // A finite sum of squares clears every entry at once.
        if (!Double.isFinite(Vectors.sum(squaredNorms))) {
            for (int i = 0; i < entries.length; i++) {
                Require.finite("rows[" + i + "]", entries[i]);
            }
        }
    }

    private static void addSquares(double[] row, double[] sums) {
        for (int j = 0; j < sums.length; j++) {
            sums[j] += row[j] * row[j];
        }
    }

    @Override
    public int rows() {
        return entries.length;
    }

    @Override
    public int columns() {
        return squaredNorms.length;
    }

    @Override
    public void multiply(double[] x, double[] out) {
        Require.fit(this, x, out);
        Blocks.each(rows(), ROW_BLOCK, operationsPerProduct(), (from, to) -> {
            for (int i = from; i < to; i++) {
                out[i] = Vectors.dot(entries[i], x);
            }
        });
    }

    @Override
    public void multiplyTransposed(double[] y, double[] out) {
        Require.fit(this, out, y);
        Blocks.each(columns(), COLUMN_BLOCK, operationsPerProduct(), (from, to) -> {
            Arrays.fill(out, from, to, 0);
            for (int i = 0; i < y.length; i += 2) {
                int next = Math.min(i + 1, y.length - 1);
                addTwoRows(y[i], entries[i], next > i ? y[next] : 0, entries[next], out, from, to);
            }
        });
    }

    /** Two at a time halve the stores, and the loop is still short enough for the JIT to vectorise. */
    private static void addTwoRows(
            double f, double[] first, double g, double[] second, double[] out, int from, int to) {
        for (int j = from; j < to; j++) {
            out[j] += f * first[j] + g * second[j];
        }
    }

    @Override
    public double[] squaredColumnNorms() {
        return squaredNorms.clone();
    }

    /** A copy, where that is small beside the whole. */
    @Override
    public Operator restrictedTo(int[] columns) {
        boolean few = columns.length <= columns() / 4;
        return few ? StoredOperator.super.restrictedTo(columns) : ImplicitOperator.ofColumns(this, columns);
    }

    @Override
    public StoredColumn column(int j) {
        double[] values = new double[entries.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = entries[i][j];
        }
        return new StoredColumn(null, values);
    }
}
