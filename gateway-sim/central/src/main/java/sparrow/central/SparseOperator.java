package sparrow.central;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.csc.CommonOps_DSCC;
import sparrow.ranks.Blocks;

/** A sparse matrix, compressed both by rows and by columns, so that each product's threads write apart. */
final class SparseOperator implements StoredOperator {
    private static final int LINE_BLOCK = 512;

    private final DMatrixSparseCSC matrix;
    private final DMatrixSparseCSC transpose;

    SparseOperator(int rows, int columns, int[] row, int[] column, double[] value) {
        Require.that(rows > 0 && columns > 0, "the matrix is empty");
        Require.that(row.length == value.length && column.length == value.length, "the arrays differ in length");
        Require.indices("row", row, rows);
        Require.indices("column", column, columns);
        Require.finite("value", value);
        var entries = new DMatrixSparseTriplet(rows, columns, value.length);
        for (int k = 0; k < value.length; k++) {
            entries.addItem(row[k], column[k], value[k]);
        }
        matrix = compressed(entries);
        transpose = CommonOps_DSCC.transpose(matrix, null, null);
    }

    /** By columns, with repeated entries added up. */
    static DMatrixSparseCSC compressed(DMatrixSparseTriplet entries) {
        DMatrixSparseCSC matrix = DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null);
        CommonOps_DSCC.duplicatesAdd(matrix, null);
        return matrix;
    }

    @Override
    public int rows() {
        return matrix.numRows;
    }

    @Override
    public int columns() {
        return matrix.numCols;
    }

    @Override
    public void multiply(double[] x, double[] out) {
        Require.fit(this, x, out);
        dotColumns(transpose, x, out);
    }

    @Override
    public void multiplyTransposed(double[] y, double[] out) {
        Require.fit(this, out, y);
        dotColumns(matrix, y, out);
    }

    @Override
    public double[] squaredColumnNorms() {
        double[] squares = new double[columns()];
        for (int k = 0; k < transpose.nz_length; k++) {
            squares[transpose.nz_rows[k]] += transpose.nz_values[k] * transpose.nz_values[k];
        }
        return squares;
    }

    @Override
    public long operationsPerProduct() {
        return matrix.nz_length;
    }

    @Override
    public StoredColumn column(int j) {
        int from = matrix.col_idx[j];
        int to = matrix.col_idx[j + 1];
        return new StoredColumn(
                Arrays.copyOfRange(matrix.nz_rows, from, to), Arrays.copyOfRange(matrix.nz_values, from, to));
    }

    private static void dotColumns(DMatrixSparseCSC a, double[] vector, double[] out) {
        int[] starts = a.col_idx;
        int[] rows = a.nz_rows;
        double[] values = a.nz_values;
        Blocks.each(a.numCols, LINE_BLOCK, 4L * a.nz_length, (from, to) -> {
            for (int j = from, k = starts[from]; j < to; j++) {
                double sum = 0;
                for (int end = starts[j + 1]; k < end; k++) {
                    sum += values[k] * vector[rows[k]];
                }
                out[j] = sum;
            }
        });
    }
}
