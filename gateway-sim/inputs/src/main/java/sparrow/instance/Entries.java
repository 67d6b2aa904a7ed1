package sparrow.instance;

import java.util.Arrays;
import java.util.BitSet;
import sparrow.central.Operator;

/** Gathers the nonzeros of a sparse matrix. */
final class Entries {
    /** What an entry takes at the peak: here, with room to grow, and twice in the operator. */
    static final int BYTES_EACH = 64;

    private int[] rows = new int[16];
    private int[] columns = new int[16];
    private double[] values = new double[16];
    private int count;

    void add(int row, int column, double value) {
        if (value == 0) {
            return;
        }
        if (count == values.length) {
            resize(count + count / 2 + 1);
        }
        rows[count] = row;
        columns[count] = column;
        values[count++] = value;
    }

    int count() {
        return count;
    }

    /** Renumbers the rows so that none is empty but among the first few, and returns how many there are. */
    int closeUpRows(int fixed) {
        BitSet used = new BitSet();
        used.set(0, fixed);
        for (int k = 0; k < count; k++) {
            used.set(rows[k]);
        }
        long[] words = used.toLongArray();
        int[] usedBefore = new int[words.length + 1];
        for (int word = 0; word < words.length; word++) {
            usedBefore[word + 1] = usedBefore[word] + Long.bitCount(words[word]);
        }
        for (int k = 0; k < count; k++) {
            int word = rows[k] / Long.SIZE;
            rows[k] = usedBefore[word] + Long.bitCount(words[word] & ((1L << rows[k]) - 1));
        }
        return usedBefore[words.length];
    }

    Operator toOperator(int rowCount, int columnCount) {
        resize(count);
        return Operator.sparse(rowCount, columnCount, rows, columns, values);
    }

    private void resize(int capacity) {
        rows = Arrays.copyOf(rows, capacity);
        columns = Arrays.copyOf(columns, capacity);
        values = Arrays.copyOf(values, capacity);
    }
}
