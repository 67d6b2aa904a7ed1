package sparrow.numeric;

/**
 * Sums over whole vectors, in a form that the JIT compiler turns into vector instructions. It will not reorder a sum
 * in a variable, so each term is added to the running sum 64 places back in an array. The order is fixed, and every CPU
 * gives the same bits.
 */
public final class LaneSums {
    private static final int LANES = 64;

    /** Starts with a zero for each lane. */
    private final double[] running;

    /** For vectors of at most that length. */
    public LaneSums(int length) {
        running = new double[LANES + length];
    }

    /** The longest vector that it takes. */
    public int capacity() {
        return running.length - LANES;
    }

    /** Returns ‖a‖². */
    public double squaredNorm(double[] a) {
        double[] sums = running;
        for (int i = 0; i < a.length; i++) {
            sums[i + LANES] = sums[i] + a[i] * a[i];
        }
        return total(a.length);
    }

    /** Returns ‖a − b‖². */
    public double squaredDistance(double[] a, double[] b) {
        double[] sums = running;
        for (int i = 0; i < a.length; i++) {
            double difference = a[i] - b[i];
            sums[i + LANES] = sums[i] + difference * difference;
        }
        return total(a.length);
    }

    /** Returns the largest |aᵢ|, or NaN if any is. */
    public double maxAbs(double[] a) {
        double[] largest = running;
        for (int i = 0; i < a.length; i++) {
            largest[i + LANES] = Math.max(largest[i], Math.abs(a[i]));
        }
        return Vectors.maxAbs(largest, a.length, a.length + LANES);
    }

    private double total(int length) {
        double sum0 = 0;
        double sum1 = 0;
        for (int i = length; i < length + LANES; i += 4) {
            sum0 += running[i] + running[i + 1];
            sum1 += running[i + 2] + running[i + 3];
        }
        return sum0 + sum1;
    }
}
