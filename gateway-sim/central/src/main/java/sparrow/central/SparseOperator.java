package sparrow.central;

import java.util.Arrays;

/** A sparse matrix, compressed both by rows and by columns, so that each product's threads write apart. */
final class SparseOperator implements StoredOperator {
    private static final int LINE_BLOCK = 512;

    private final Lines byRow;
    private final Lines byColumn;

    SparseOperator(int rows, int columns, int[] row, int[] column, double[] value) {
        Require.that(rows > 0 && columns > 0, "the matrix is empty");
        Require.that(row.length == value.length && column.length == value.length, "the arrays differ in length");
        Require.indices("row", row, rows);
        Require.indices("column", column, columns);
        Require.finite("value", value);
        byRow = Lines.of(rows, row, column, value);
        byColumn = Lines.of(columns, column, row, value);
    }

    @Override
    public int rows() {
        return byRow.count();
    }

    @Override
    public int columns() {
        return byColumn.count();
    }

    @Override
    public void multiply(double[] x, double[] out) {
        Require.fit(this, x, out);
        byRow.multiply(x, out);
    }

    @Override
    public void multiplyTransposed(double[] y, double[] out) {
        Require.fit(this, out, y);
        byColumn.multiply(y, out);
    }

    @Override
    public double[] squaredColumnNorms() {
        return byColumn.squaredNorms(rows());
    }

    @Override
    public long operationsPerProduct() {
        return byRow.value.length;
    }

    @Override
    public Operator restrictedTo(int[] columns) {
        return new ColumnOperator(rows(), copyColumns(columns));
    }

    @Override
    public StoredColumn[] copyColumns(int[] chosen) {
        StoredColumn[] copies = new StoredColumn[chosen.length];
        for (int k = 0; k < copies.length; k++) {
            copies[k] = byColumn.copy(chosen[k]);
        }
        return copies;
    }

    /** Rows or columns: line i has the entries from {@code start[i]} up to {@code start[i + 1]}. */
    private record Lines(int[] start, int[] position, double[] value) {
        static Lines of(int count, int[] line, int[] position, double[] value) {
            Lines lines = new Lines(new int[count + 1], new int[line.length], new double[line.length]);
            for (int i : line) {
                lines.start[i + 1]++;
            }
            for (int i = 0; i < count; i++) {
                lines.start[i + 1] += lines.start[i];
            }
            int[] next = lines.start.clone();
            for (int k = 0; k < line.length; k++) {
                int slot = next[line[k]]++;
                lines.position[slot] = position[k];
                lines.value[slot] = value[k];
            }
            return lines;
        }

        int count() {
            return start.length - 1;
        }

        /** Repeated entries are added up before they are squared. */
        double[] squaredNorms(int length) {
            double[] squares = new double[count()];
            double[] zeros = new double[length];
            for (int i = 0; i < squares.length; i++) {
                squares[i] = squaredNorm(i, zeros);
            }
            return squares;
        }

        private double squaredNorm(int line, double[] zeros) {
            for (int k = start[line]; k < start[line + 1]; k++) {
                zeros[position[k]] += value[k];
            }
            double sum = 0;
            for (int k = start[line]; k < start[line + 1]; k++) {
                sum += zeros[position[k]] * zeros[position[k]];
                zeros[position[k]] = 0;
            }
            return sum;
        }

        StoredColumn copy(int line) {
            int from = start[line];
            int to = start[line + 1];
            return new StoredColumn.Sparse(Arrays.copyOfRange(position, from, to), Arrays.copyOfRange(value, from, to));
        }

        void multiply(double[] vector, double[] out) {
            Blocks.each(count(), LINE_BLOCK, 4L * value.length, (from, to) -> {
                for (int i = from; i < to; i++) {
                    out[i] = dot(i, vector);
                }
            });
        }

        private double dot(int line, double[] vector) {
            double sum = 0;
            for (int k = start[line]; k < start[line + 1]; k++) {
                sum += value[k] * vector[position[k]];
            }
            return sum;
        }
    }
}
