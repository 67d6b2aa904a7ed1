package sparrow.numeric;

/**
 * Small vector kernels. Sums run in four interleaved lanes, added up as (0 + 1) + (2 + 3): the order is fixed, so every
 * CPU gives the same bits, and the lanes hide the latency of an addition.
 */
public final class Vectors {
    private Vectors() {}

    /** Returns aᵀb. */
    public static double dot(double[] a, double[] b) {
        return dot(a, b, a.length);
    }

    /** Returns aᵀb over the first {@code length} entries. */
    public static double dot(double[] a, double[] b, int length) {
        double sum0 = 0;
        double sum1 = 0;
        double sum2 = 0;
        double sum3 = 0;
        int i = 0;
        for (; i < length - 3; i += 4) {
            sum0 += a[i] * b[i];
            sum1 += a[i + 1] * b[i + 1];
            sum2 += a[i + 2] * b[i + 2];
            sum3 += a[i + 3] * b[i + 3];
        }
        for (; i < length; i++) {
            sum0 += a[i] * b[i];
        }
        return (sum0 + sum1) + (sum2 + sum3);
    }

    /** Returns Σ aᵢ, added from first to last. */
    public static double sum(double[] a) {
        double sum = 0;
        for (double value : a) {
            sum += value;
        }
        return sum;
    }

    /** Returns ‖a‖². */
    public static double squaredNorm(double[] a) {
        return dot(a, a, a.length);
    }

    /** Returns ‖a‖ over the first {@code length} entries, even where their squares overflow or underflow. */
    public static double norm(double[] a, int length) {
        double squares = dot(a, a, length);
        if (squares > 0x1p-900 && squares < Double.POSITIVE_INFINITY) {
            return Math.sqrt(squares);
        }
        double scale = squares > 1 ? 0x1p-600 : 0x1p600;
        squares = 0;
        for (int i = 0; i < length; i++) {
            squares += square(scale * a[i]);
        }
        return Math.sqrt(squares) / scale;
    }

    /** Returns Σ wᵢaᵢ² over the first {@code length} entries. */
    public static double weightedSquaredNorm(double[] w, double[] a, int length) {
        double sum0 = 0;
        double sum1 = 0;
        double sum2 = 0;
        double sum3 = 0;
        int i = 0;
        for (; i < length - 3; i += 4) {
            sum0 += w[i] * a[i] * a[i];
            sum1 += w[i + 1] * a[i + 1] * a[i + 1];
            sum2 += w[i + 2] * a[i + 2] * a[i + 2];
            sum3 += w[i + 3] * a[i + 3] * a[i + 3];
        }
        for (; i < length; i++) {
            sum0 += w[i] * a[i] * a[i];
        }
        return (sum0 + sum1) + (sum2 + sum3);
    }

    /** Returns ‖a − b‖². */
    public static double squaredDistance(double[] a, double[] b) {
        double sum0 = 0;
        double sum1 = 0;
        double sum2 = 0;
        double sum3 = 0;
        int i = 0;
        for (; i < a.length - 3; i += 4) {
            sum0 += square(a[i] - b[i]);
            sum1 += square(a[i + 1] - b[i + 1]);
            sum2 += square(a[i + 2] - b[i + 2]);
            sum3 += square(a[i + 3] - b[i + 3]);
        }
        for (; i < a.length; i++) {
            sum0 += square(a[i] - b[i]);
        }
        return (sum0 + sum1) + (sum2 + sum3);
    }

    /** Returns the largest |aᵢ|, or 0 for an empty vector. */
    public static double maxAbs(double[] a) {
        return maxAbs(a, a.length);
    }

    /** Returns the largest |aᵢ| among the first {@code length} entries. */
    public static double maxAbs(double[] a, int length) {
        return maxAbs(a, 0, length);
    }

    static double maxAbs(double[] a, int from, int to) {
        // Without its sign, a double's bits rise with its size, and NaN comes last.
        long largest = 0;
        for (int i = from; i < to; i++) {
            long bits = Double.doubleToRawLongBits(a[i]) & Long.MAX_VALUE;
            if (bits > largest) {
                largest = bits;
            }
        }
        return Double.longBitsToDouble(largest);
    }

    /** Adds factor · x to y. */
    public static void axpy(double factor, double[] x, double[] y) {
        axpy(factor, x, y, y.length);
    }

    /** Adds factor · x to the first {@code length} entries of y. */
    public static void axpy(double factor, double[] x, double[] y, int length) {
        for (int i = 0; i < length; i++) {
            y[i] += factor * x[i];
        }
    }

    /** Writes factor · x into out, which may be x itself. */
    public static void scale(double factor, double[] x, double[] out) {
        scale(factor, x, out, out.length);
    }

    /** Writes factor · x into the first {@code length} entries of out. */
    public static void scale(double factor, double[] x, double[] out, int length) {
        for (int i = 0; i < length; i++) {
            out[i] = factor * x[i];
        }
    }

    /** Returns u moved towards zero by the threshold, and +0 if it would cross. */
    public static double soft(double u, double threshold) {
        return positivePart(u - threshold) - positivePart(-u - threshold);
    }

    /** Returns max(value, 0) exactly, in a form that has no branch and is cheaper than {@link Math#max}. */
    public static double positivePart(double value) {
        return 0.5 * (value + Math.abs(value));
    }

    public static double square(double value) {
        return value * value;
    }
}
