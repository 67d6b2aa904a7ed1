package sparrow.baseline;

import java.util.Arrays;
import sparrow.api.BitReader;
import sparrow.api.BitWriter;
import sparrow.api.Codec;
import sparrow.api.NodeSetup;

/**
 * Wraps a codec so that each neighbour's vector enters the sum with a weight of its own, and so that a node may leave
 * its public copy as it is. A message starts with a flag that says whether it moves that copy.
 */
final class NeighbourCodec implements Codec {
    /** By neighbour. */
    final double[] weights;

    /** A vector that is nearer than this to the public copy is not sent. */
    double threshold;

    private final Codec codec;
    private final double[][] copies;

    NeighbourCodec(NodeSetup node) {
        codec = node.newCodec(node.data().unknowns());
        copies = new double[node.neighbours()][node.data().unknowns()];
        weights = new double[node.neighbours()];
        Arrays.fill(weights, 1);
    }

    @Override
    public int maxBytes() {
        return 1 + codec.maxBytes();
    }

    @Override
    public boolean sendsChanges() {
        return true;
    }

    @Override
    public void reset() {
        codec.reset();
        for (double[] copy : copies) {
            Arrays.fill(copy, 0);
        }
    }

    @Override
    public void encode(double[] x, double[] publicCopy, BitWriter out) {
        boolean sends = Algebra.squaredDistance(x, publicCopy) > threshold * threshold;
        out.flag(sends);
        if (sends) {
            codec.encode(x, publicCopy, out);
        }
    }

    @Override
    public void addTo(double[] sum, int neighbour, BitReader in) {
        if (in.flag()) {
            Algebra.addMultiple(-weights[neighbour], copies[neighbour], sum);
            if (!codec.sendsChanges()) {
                Arrays.fill(copies[neighbour], 0);
            }
            codec.addTo(copies[neighbour], neighbour, in);
            Algebra.addMultiple(weights[neighbour], copies[neighbour], sum);
        }
    }
}
