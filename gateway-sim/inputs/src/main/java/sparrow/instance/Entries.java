package sparrow.instance;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import sparrow.central.Operator;

/** Gathers the nonzeros of a sparse matrix. */
final class Entries {
    /** What an entry takes at the peak: here, on its way, and twice in the operator. */
    static final int BYTES_EACH = 80;

    private final IntStream.Builder rows = IntStream.builder();
    private final IntStream.Builder columns = IntStream.builder();
    private final DoubleStream.Builder values = DoubleStream.builder();

    void add(int row, int column, double value) {
        if (value != 0) {
            rows.add(row);
            columns.add(column);
            values.add(value);
        }
    }

    Operator toOperator(int m, int n) {
        return Operator.sparse(
                m,
                n,
                rows.build().toArray(),
                columns.build().toArray(),
                values.build().toArray());
    }
}
