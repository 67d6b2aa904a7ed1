package sparrow.ranks;

import java.util.stream.IntStream;
import sparrow.numeric.Vectors;

/** Shares long loops among the cores. The cuts depend on the length alone, so sums do not depend on the threads. */
public final class Blocks {
    private static final int VECTOR_BLOCK = 1 << 16;

    /** Less work than this, in multiply-adds, does not pay for waking another thread. */
    private static final long WORTH_SHARING = 1 << 21;

    /** The body of a loop over the indices from one bound up to, but not including, the other. */
    public interface Loop {
        void run(int from, int to);
    }

    /** A loop that returns its share of a sum. */
    public interface Sum {
        double over(int from, int to);
    }

    private Blocks() {}

    /** Runs a loop that does a few operations for each index. */
    public static void each(int length, Loop loop) {
        each(length, VECTOR_BLOCK, 8L * length, loop);
    }

    /** Runs a loop of that many operations in all, in blocks of that many indices. */
    public static void each(int length, int block, long operations, Loop loop) {
        if (operations < WORTH_SHARING) {
            loop.run(0, length);
        } else {
            IntStream.rangeClosed(0, (length - 1) / block)
                    .parallel()
                    .forEach(k -> loop.run(k * block, (int) Math.min(length, (k + 1L) * block)));
        }
    }

    public static double sum(int length, Sum sum) {
        double[] shares = new double[length / VECTOR_BLOCK + 1];
        each(length, (from, to) -> shares[from / VECTOR_BLOCK] = sum.over(from, to));
        return Vectors.sum(shares);
    }

    public static double dot(double[] a, double[] b) {
        return sum(a.length, (from, to) -> dot(a, b, from, to));
    }

    /** One block's share, for a loop that has just written it and so has it in the cache. */
    public static double dot(double[] a, double[] b, int from, int to) {
        double even = 0;
        double odd = 0;
        int j = from;
        for (; j + 1 < to; j += 2) {
            even += a[j] * b[j];
            odd += a[j + 1] * b[j + 1];
        }
        return even + odd + (j < to ? a[j] * b[j] : 0);
    }
}
