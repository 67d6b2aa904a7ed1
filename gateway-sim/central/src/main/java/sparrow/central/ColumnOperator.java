package sparrow.central;

import java.util.Arrays;

/** A matrix stored by columns: some of a larger one's, copied out. */
final class ColumnOperator implements StoredOperator {
    private static final int COLUMN_BLOCK = 64;

    private final int rows;
    private final StoredColumn[] columns;
    private final long entries;

    ColumnOperator(int rows, StoredColumn[] columns) {
        this.rows = rows;
        this.columns = columns;
        long total = 0;
        for (StoredColumn column : columns) {
            total += column.size();
        }
        entries = total;
    }

    StoredColumn column(int j) {
        return columns[j];
    }

    @Override
    public int rows() {
        return rows;
    }

    @Override
    public int columns() {
        return columns.length;
    }

    @Override
    public void multiply(double[] x, double[] out) {
        Require.fit(this, x, out);
        Arrays.fill(out, 0);
        for (int j = 0; j < x.length; j++) {
            if (x[j] != 0) {
                columns[j].addTo(x[j], out);
            }
        }
    }

    @Override
    public void multiplyTransposed(double[] y, double[] out) {
        Require.fit(this, out, y);
        Blocks.each(columns.length, COLUMN_BLOCK, entries, (from, to) -> {
            for (int j = from; j < to; j++) {
                out[j] = columns[j].dot(y);
            }
        });
    }

    @Override
    public long operationsPerProduct() {
        return entries;
    }

    @Override
    public Operator restrictedTo(int[] chosen) {
        return new ColumnOperator(rows, copyColumns(chosen));
    }

    /** Columns never change, so they are shared. */
    @Override
    public StoredColumn[] copyColumns(int[] chosen) {
        StoredColumn[] some = new StoredColumn[chosen.length];
        for (int k = 0; k < some.length; k++) {
            some[k] = columns[chosen[k]];
        }
        return some;
    }
}
