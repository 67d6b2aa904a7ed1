package sparrow.numeric;

/**
 * Sums over whole vectors, in a form that the JIT compiler turns into vector instructions. It will not reorder a sum
 * in a variable, so each term is added to the running sum 64 places back in a scratch array, which is at least as long
 * as the vector. The order is fixed, and every CPU gives the same bits.
 */
public final class LaneSums {
    private static final int LANES = 64;

    private LaneSums() {}

    /** Returns ‖a‖². */
    public static double squaredNorm(double[] a, double[] running) {
        for (int i = 0; i < Math.min(LANES, a.length); i++) {
            running[i] = a[i] * a[i];
        }
        for (int i = LANES; i < a.length; i++) {
            running[i] = running[i - LANES] + a[i] * a[i];
        }
        return total(running, a.length);
    }

    /** Returns ‖a − b‖². */
    public static double squaredDistance(double[] a, double[] b, double[] running) {
        for (int i = 0; i < Math.min(LANES, a.length); i++) {
            running[i] = Vectors.square(a[i] - b[i]);
        }
        for (int i = LANES; i < a.length; i++) {
            running[i] = running[i - LANES] + Vectors.square(a[i] - b[i]);
        }
        return total(running, a.length);
    }

    /** Returns the largest |aᵢ|, or NaN if any is. */
    public static double maxAbs(double[] a, double[] running) {
        System.arraycopy(a, 0, running, 0, Math.min(LANES, a.length));
        for (int i = LANES; i < a.length; i++) {
            running[i] = Math.max(Math.abs(running[i - LANES]), Math.abs(a[i]));
        }
        return Vectors.maxAbs(running, Math.max(0, a.length - LANES), a.length);
    }

    private static double total(double[] running, int length) {
        double sum = 0;
        for (int i = Math.max(0, length - LANES); i < length; i++) {
            sum += running[i];
        }
        return sum;
    }
}
