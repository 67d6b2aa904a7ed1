package sparrow.input;

import java.util.Locale;
import sparrow.failure.BadInputException;

/** The largest inputs taken. Each is checked before the memory for it is. */
public final class Limits {
    public static final long FILE_BYTES = 1L << 30;
    static final long SIDE = 10_000_000;
    static final long ENTRIES = 250_000_000;

    private static final long MEBIBYTE = 1 << 20;
    private static final long ARRAY_OVERHEAD_BYTES = 24;

    private Limits() {}

    /** Refuses a dense matrix that is empty, past the limits or too large for Java's heap. */
    public static void checkMatrix(String source, long rows, long columns) {
        String size = rows + " x " + columns;
        if (rows < 1 || columns < 1) {
            throw new BadInputException(source + ": a " + size + " matrix holds no numbers");
        }
        if (rows > SIDE || columns > SIDE || rows * columns > ENTRIES) {
            String limit = String.format(Locale.ROOT, "%,d rows or columns and %,d entries", SIDE, ENTRIES);
            throw new BadInputException(
                    source + ": a " + size + " matrix is past the limit of " + limit + ", zeros included");
        }
        checkHeap(source, rows * (columns * Double.BYTES + ARRAY_OVERHEAD_BYTES));
    }

    public static void checkRows(String source, long rows) {
        if (rows > SIDE) {
            throw new BadInputException(String.format(Locale.ROOT, "%s: is past the limit of %,d rows", source, SIDE));
        }
    }

    public static void checkFile(String source, long bytes) {
        if (bytes > FILE_BYTES) {
            throw new BadInputException(source + ": is past the limit of " + FILE_BYTES / MEBIBYTE + " MiB for a file");
        }
    }

    public static void checkUnpacked(String source, long bytes) {
        if (bytes > FILE_BYTES) {
            throw new BadInputException(
                    source + ": unpacks to more than the limit of " + FILE_BYTES / MEBIBYTE + " MiB for a file");
        }
    }

    /** Half of the heap is left for what is already loaded and for the solve. */
    public static void checkHeap(String source, long bytes) {
        long heapBytes = Runtime.getRuntime().maxMemory();
        if (2 * bytes > heapBytes) {
            throw new BadInputException(source + ": needs about " + 2 * bytes / MEBIBYTE
                    + " MiB of memory, but Java may use " + heapBytes / MEBIBYTE + " MiB; set JAVA_OPTS=-Xmx"
                    + (3 * bytes / (1024 * MEBIBYTE) + 1) + "g");
        }
    }
}
