package sparrow.numeric;

/**
 * Brings arrays into the cache, by reading one entry of each line. Among thousands of virtual nodes, each turn begins
 * with the node's arrays in memory. A loop that computes waits for their lines a few at a time. One that only reads
 * has many on the way at once.
 */
public final class Prefetch {
    private static final int LINE_BYTES = 64;

    /** Further along an array, the processor fetches ahead by itself. */
    private static final int MOST_BYTES = 8192;

    /** Depends on all that was read, or the compiler would drop the reads. */
    @SuppressWarnings("UnusedVariable")
    private long sink;

    /** Takes vectors of one length. */
    public void fetch(double[] a, double[] b, double[] c, double[] d, double[] e, double[] f) {
        double sum = 0;
        int end = Math.min(a.length, MOST_BYTES / Double.BYTES);
        for (int i = 0; i < end; i += LINE_BYTES / Double.BYTES) {
            sum += (a[i] + b[i]) + (c[i] + d[i]) + (e[i] + f[i]);
        }
        sink += Double.doubleToRawLongBits(sum);
    }

    /** Fetches the first {@code count} entries, or as many as there are. */
    public void fetch(int[] array, int count) {
        long sum = 0;
        int end = Math.min(Math.min(array.length, count), MOST_BYTES / Integer.BYTES);
        for (int i = 0; i < end; i += LINE_BYTES / Integer.BYTES) {
            sum += array[i];
        }
        sink += sum;
    }

    /** Takes a value that was read only for the line that it lies in. */
    public void keep(int value) {
        sink += value;
    }
}
