package sparrow.central;

import java.util.Arrays;
import java.util.concurrent.ForkJoinPool;
import java.util.function.BiConsumer;
import org.jtransforms.dct.DoubleDCT_1D;
import org.jtransforms.fft.DoubleFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** Pinto's ΦΨ: chosen rows of the orthonormal inverse DCT. */
final class SampledDct implements Operator {
    static {
        // JTransforms' own threads would keep the JVM alive for a minute after main returns.
        ConcurrencyUtils.setThreadPool(ForkJoinPool.commonPool());
    }

    private final int length;
    private final int[] times;
    private final DoubleDCT_1D transform;

    SampledDct(int length, int[] times) {
        Require.that(length > 0 && times.length > 0, "the signal or its samples are empty");
        Require.indices("times", times, length);
        this.length = length;
        this.times = times.clone();
        transform = new DoubleDCT_1D(length);
    }

    @Override
    public int rows() {
        return times.length;
    }

    @Override
    public int columns() {
        return length;
    }

    @Override
    public void multiply(double[] x, double[] out) {
        Require.fit(this, x, out);
        double[] signal = x.clone();
        transform.inverse(signal, true);
        Arrays.setAll(out, i -> signal[times[i]]);
    }

    @Override
    public void multiplyTransposed(double[] y, double[] out) {
        Require.fit(this, out, y);
        Arrays.fill(out, 0);
        for (int i = 0; i < times.length; i++) {
            out[times[i]] += y[i];
        }
        transform.forward(out, true);
    }

    /**
     * By cos²θ = (1 + cos 2θ)/2 they are m/n, the ρ of Fountoulakis's preconditioner, plus a little from term 2k of the
     * sampling pattern's own DCT. The floor keeps a column that nearly vanishes from being scaled up.
     */
    @Override
    public double[] squaredColumnNorms() {
        double[] pattern = new double[length];
        for (int time : times) {
            pattern[time]++;
        }
        transform.forward(pattern, true);
        double mean = (double) times.length / length;
        double[] squares = new double[length];
        squares[0] = mean;
        for (int k = 1; k < length; k++) {
            double term = 2 * k == length ? 0 : 2 * k < length ? pattern[2 * k] : -pattern[2 * (length - k)];
            squares[k] = Math.max(mean + term / Math.sqrt(2.0 * length), mean / 4);
        }
        return squares;
    }

    @Override
    public long operationsPerProduct() {
        return 2L * length * (Integer.SIZE - Integer.numberOfLeadingZeros(length));
    }

    /**
     * Pinto's shortcut. Ψ·diag(d)·Ψᵀ is Toeplitz plus Hankel: entry (s, t) is (ω(s − t) + ω(s + t + 1))/n, where
     * ω(l) = Σ dₖ cos(πkl/n) with the term k = 0 halved. One FFT gives ω, and only the sampled entries are formed.
     */
    BiConsumer<double[], double[]> gram() {
        DoubleFFT_1D fourier = new DoubleFFT_1D(2L * length);
        return (d, out) -> {
            double[] spectrum = Arrays.copyOf(d, 2 * length);
            spectrum[0] /= 2;
            fourier.realForward(spectrum);
            int m = times.length;
            for (int i = 0; i < m; i++) {
                for (int j = i; j < m; j++) {
                    double toeplitz = omega(spectrum, Math.abs(times[i] - times[j]));
                    double hankel = omega(spectrum, times[i] + times[j] + 1);
                    out[i * m + j] = (toeplitz + hankel) / length;
                }
            }
        };
    }

    /** ω is even about n, and the packed transform keeps the real part of term n in place 1. */
    private double omega(double[] spectrum, int lag) {
        return lag == length ? spectrum[1] : spectrum[2 * Math.min(lag, 2 * length - lag)];
    }
}
