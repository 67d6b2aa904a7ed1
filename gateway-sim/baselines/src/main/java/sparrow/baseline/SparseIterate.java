package sparrow.baseline;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import sparrow.api.BitReader;
import sparrow.api.BitWriter;
import sparrow.api.Convergecast;
import sparrow.api.Status;

/** What the root of {@link DistributedIht} floods: a K-sparse x, and whether the solve goes on. */
final class SparseIterate implements Convergecast.Content {
    private static final List<Status> STATUSES = List.of(Status.INTERRUPTED, Status.CONVERGED, Status.ROUND_LIMIT);

    final double[] x;

    /** The entries that may be nonzero, rising. */
    int[] support;

    /** How many bits of a double carry a value. */
    final int valueBits;

    /** {@link Status#INTERRUPTED} while the solve goes on. */
    Status status = Status.INTERRUPTED;

    private boolean supportChanged;

    SparseIterate(int unknowns, int sparsity, double tolerance) {
        x = new double[unknowns];
        support = new int[Math.min(sparsity, unknowns)];
        // The sign and the exponent, the tolerance's bits, and a few to spare.
        valueBits = Math.min(56, 12 - Math.getExponent(tolerance) + 6);
    }

    int maxBytes() {
        return 1 + support.length * (2 * Integer.BYTES + Double.BYTES);
    }

    void clear() {
        Arrays.fill(x, 0);
        Arrays.setAll(support, k -> k);
    }

    /** Becomes the K largest entries of z, as they will travel. */
    void keepLargest(double[] z) {
        int[] largest = IntStream.range(0, z.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -Math.abs(z[i])))
                .limit(support.length)
                .mapToInt(i -> i)
                .sorted()
                .toArray();
        supportChanged = !Arrays.equals(largest, support);
        support = largest;
        Arrays.fill(x, 0);
        Arrays.stream(support).forEach(i -> x[i] = BitWriter.shortened(z[i], valueBits));
    }

    @Override
    public void write(BitWriter out) {
        out.bits(STATUSES.indexOf(status), 2);
        out.flag(supportChanged);
        for (int k = 0; k < support.length; k++) {
            if (supportChanged) {
                out.gamma(support[k] - (k == 0 ? -1 : support[k - 1]));
            }
            out.shortFloat(x[support[k]], valueBits);
        }
    }

    @Override
    public void read(BitReader in) {
        int code = (int) in.bits(2);
        BitReader.require(code < STATUSES.size());
        status = STATUSES.get(code);
        supportChanged = in.flag();
        Arrays.fill(x, 0);
        for (int k = 0; k < support.length; k++) {
            if (supportChanged) {
                long entry = (k == 0 ? -1L : support[k - 1]) + in.gamma();
                BitReader.require(entry < x.length);
                support[k] = (int) entry;
            }
            x[support[k]] = in.shortFloat(valueBits);
        }
    }
}
