package sparrow.input.array;

/** Takes a sparse matrix entry by entry, counting rows and columns from 0. Repeated entries add up. */
public interface SparseSink {
    /** Hears of the size before any entry, and throws to refuse it. */
    void begin(long rows, long columns, long entries);

    void add(int row, int column, double value);
}
