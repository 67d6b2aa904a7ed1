package sparrow.central;

import java.util.Arrays;
import java.util.function.IntFunction;
import sparrow.ranks.Blocks;

/** A matrix stored by columns, which are some of a larger one's. */
record ColumnOperator(int rows, StoredColumn[] stored, long operationsPerProduct) implements StoredOperator {
    private static final int COLUMN_BLOCK = 64;

    static ColumnOperator of(int rows, int[] chosen, IntFunction<StoredColumn> column) {
        StoredColumn[] stored = new StoredColumn[chosen.length];
        long entries = 0;
        for (int k = 0; k < stored.length; k++) {
            stored[k] = column.apply(chosen[k]);
            entries += stored[k].size();
        }
        return new ColumnOperator(rows, stored, entries);
    }

    @Override
    public int columns() {
        return stored.length;
    }

    @Override
    public StoredColumn column(int j) {
        return stored[j];
    }

    @Override
    public void multiply(double[] x, double[] out) {
        Require.fit(this, x, out);
        Arrays.fill(out, 0);
        for (int j = 0; j < x.length; j++) {
            if (x[j] != 0) {
                stored[j].addTo(x[j], out);
            }
        }
    }

    @Override
    public void multiplyTransposed(double[] y, double[] out) {
        Require.fit(this, out, y);
        Blocks.each(stored.length, COLUMN_BLOCK, operationsPerProduct, (from, to) -> {
            for (int j = from; j < to; j++) {
                out[j] = stored[j].dot(y);
            }
        });
    }
}
