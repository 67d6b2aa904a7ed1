package sparrow.api;

import java.util.Arrays;

/**
 * The exchange of one vector a round with all neighbours. It keeps the node's public copy x̂ and the sum Σ x̂ⱼ of
 * theirs.
 */
public final class Exchange {
    /** Who speaks when. */
    public enum Order {
        /** Neighbours of lower colour speak earlier (Gauss–Seidel). */
        BY_COLOUR,
        /** Nobody speaks earlier (Jacobi). */
        AT_ONCE
    }

    /** A node's turn in a round. */
    public interface Move {
        /** Works out the vector to send, and charges the work. */
        double[] next(Port port);
    }

    private static final int FLOPS_PER_ENTRY = 8;

    /** Changes come packed in about two bits an entry, and each takes some eight operations to unpack and add. */
    private static final int FLOPS_PER_PACKED_BYTE = 32;

    private final Codec codec;
    private final Order order;
    private final double[] publicCopy;
    private final double[] neighbourSum;

    // Where a message replaces the last, the two groups are summed apart, as they are replaced at different times.
    private final double[] earlierSum;
    private final double[] laterSum;

    @SuppressWarnings("NullAway.Init") // Set by start.
    private Neighbourhood network;

    private boolean spoke;

    /** For vectors of that length. */
    public Exchange(Codec codec, int length, Order order) {
        this.codec = codec;
        this.order = order;
        publicCopy = new double[length];
        neighbourSum = new double[length];
        earlierSum = codec.sendsChanges() ? neighbourSum : new double[length];
        laterSum = codec.sendsChanges() ? neighbourSum : new double[length];
    }

    /** The longest body that it broadcasts. */
    public int maxBroadcastBytes() {
        return codec.maxBytes();
    }

    /** Begins a solve, with all public copies at zero unless it is warm. */
    public void start(Neighbourhood liveNetwork, boolean warm) {
        network = liveNetwork;
        spoke = false;
        if (!warm) {
            codec.reset();
            Arrays.fill(publicCopy, 0);
            Arrays.fill(neighbourSum, 0);
            Arrays.fill(earlierSum, 0);
            Arrays.fill(laterSum, 0);
        }
    }

    /**
     * Hears the neighbours that speak earlier, moves, broadcasts as much of the result as the codec sends, and hears
     * the rest. It goes as far as the messages at hand allow, and returns true when the round is complete.
     */
    public boolean round(Port port, Move move) {
        if (!spoke) {
            if (!hear(port, true, earlierSum)) {
                return false;
            }
            double[] vector = move.next(port);
            port.countWork((long) FLOPS_PER_ENTRY * vector.length);
            codec.encode(vector, publicCopy, port.beginBroadcast());
            port.send();
        }
        spoke = !hear(port, false, laterSum);
        return !spoke;
    }

    /** x̂, which the caller must not change. */
    public double[] publicCopy() {
        return publicCopy;
    }

    /** Σ x̂ⱼ as last heard, which the caller must not change. */
    public double[] neighbourSum() {
        return neighbourSum;
    }

    /** Writes Σ (x̂ − x̂ⱼ), which sums to zero over the nodes whatever the codec leaves out. */
    public void disagreement(double[] out) {
        double degree = network.degree();
        for (int i = 0; i < out.length; i++) {
            out[i] = degree * publicCopy[i] - neighbourSum[i];
        }
    }

    private boolean hear(Port port, boolean earlier, double[] sum) {
        int speakers = 0;
        int missing = 0;
        for (int j = 0; j < network.degree(); j++) {
            if (speaksEarlier(j) == earlier) {
                speakers++;
                missing += port.hasBroadcast(j) ? 0 : 1;
            }
        }
        port.awaitBroadcasts(missing);
        if (missing > 0 || speakers == 0) {
            return missing == 0;
        }
        if (!codec.sendsChanges()) {
            Arrays.fill(sum, 0);
        }
        for (int j = 0; j < network.degree(); j++) {
            if (speaksEarlier(j) == earlier) {
                BitReader in = port.takeBroadcast(j);
                codec.addTo(sum, j, in);
                port.countWork(
                        codec.sendsChanges()
                                ? (long) FLOPS_PER_PACKED_BYTE * in.bytesRead()
                                : in.bytesRead() / Double.BYTES);
            }
        }
        if (!codec.sendsChanges()) {
            for (int i = 0; i < sum.length; i++) {
                neighbourSum[i] = earlierSum[i] + laterSum[i];
            }
            port.countWork(sum.length);
        }
        return true;
    }

    private boolean speaksEarlier(int neighbour) {
        return order == Order.BY_COLOUR && network.colourOf(neighbour) < network.colour();
    }
}
