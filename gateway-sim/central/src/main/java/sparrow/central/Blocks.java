package sparrow.central;

import java.util.stream.IntStream;
import sparrow.numeric.Vectors;

/** Shares long loops among the cores. The cuts depend on the length alone, so sums do not depend on the threads. */
final class Blocks {
    private static final int VECTOR_BLOCK = 1 << 16;

    /** Less work than this, in multiply-adds, does not pay for waking another thread. */
    private static final long WORTH_SHARING = 1 << 21;

    /** The body of a loop over the indices from one bound up to, but not including, the other. */
    interface Loop {
        void run(int from, int to);
    }

    /** A loop that returns its share of a sum. */
    interface Sum {
        double over(int from, int to);
    }

    private Blocks() {}

    /** Runs a loop that does a few operations for each index. */
    static void each(int length, Loop loop) {
        each(length, VECTOR_BLOCK, 8L * length, loop);
    }

    /** Runs a loop of that many operations in all, in blocks of that many indices. */
    static void each(int length, int block, long operations, Loop loop) {
        if (operations < WORTH_SHARING) {
            loop.run(0, length);
        } else {
            IntStream.range(0, count(length, block))
                    .parallel()
                    .forEach(k -> loop.run(k * block, end(k, block, length)));
        }
    }

    static double sum(int length, Sum sum) {
        if (8L * length < WORTH_SHARING) {
            return sum.over(0, length);
        }
        double[] shares = IntStream.range(0, count(length, VECTOR_BLOCK))
                .parallel()
                .mapToDouble(k -> sum.over(k * VECTOR_BLOCK, end(k, VECTOR_BLOCK, length)))
                .toArray();
        return Vectors.sum(shares);
    }

    static double dot(double[] a, double[] b) {
        return dotAfter((from, to) -> {}, a, b);
    }

    /** aᵀb after a loop that writes in them. Each block is summed while it is still in the cache. */
    static double dotAfter(Loop loop, double[] a, double[] b) {
        return sum(a.length, (from, to) -> {
            loop.run(from, to);
            return dot(a, b, from, to);
        });
    }

    private static double dot(double[] a, double[] b, int from, int to) {
        double even = 0;
        double odd = 0;
        int j = from;
        for (; j + 1 < to; j += 2) {
            even += a[j] * b[j];
            odd += a[j + 1] * b[j + 1];
        }
        return even + odd + (j < to ? a[j] * b[j] : 0);
    }

    static double norm(double[] values) {
        return Math.sqrt(Vectors.squaredNorm(values));
    }

    private static int count(int length, int block) {
        return (length - 1) / block + 1;
    }

    private static int end(int index, int block, int length) {
        return (int) Math.min(length, (index + 1L) * block);
    }
}
