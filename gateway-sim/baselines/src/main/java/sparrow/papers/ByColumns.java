package sparrow.papers;

import java.util.Arrays;
import java.util.function.Consumer;
import sparrow.algorithm.Iteration;
import sparrow.api.AllReduce;
import sparrow.api.Codec;
import sparrow.api.ColumnBlock;
import sparrow.api.Convergecast;
import sparrow.api.Neighbourhood;
import sparrow.api.NodeSetup;
import sparrow.api.Options;
import sparrow.api.Port;
import sparrow.baseline.Message;
import sparrow.baseline.Steps;
import sparrow.codec.CodecKind;
import sparrow.numeric.Vectors;

/**
 * What the methods by columns share. A node holds its own columns and all of b. Before the first round the nodes sum
 * the sizes that their parameters scale with, and after the last they join their pieces of x.
 */
abstract class ByColumns implements Iteration {
    /** Room in a message for a few sizes and flags beside a vector. */
    static final int SPARE_BYTES = 16;

    final ColumnBlock block;
    final Options options;
    /** The node's columns and the readings, with zeros in the rows that have no reading. */
    final double[][] columns;

    final double[] b;

    /** All of x as a message, which replaces its reader's. Only nonzeros travel. */
    final Message allOfX;

    @SuppressWarnings("NullAway.Init") // Set by start.
    Neighbourhood network;

    /** The root mean square length of a column, over the live nodes. Like the next two, it is 1 in place of 0. */
    double columnNorm;

    double meanWeight;
    double readingsNorm;

    /** All of x, which is zero where this node knows no better. */
    private final double[] whole;

    private final Codec codec;
    private final Message pieces;
    private Steps round = new Steps();
    private Steps joining = new Steps();

    ByColumns(NodeSetup node) {
        block = node.columns();
        options = node.options();
        columns = new double[block.columns().length][block.rows()];
        b = new double[block.rows()];
        whole = new double[block.unknowns()];
        codec = CodecKind.SPARSE.create(whole.length, 1);
        double[] sent = new double[whole.length];
        pieces = new Message(out -> codec.encode(whole, sent, out), in -> codec.addTo(whole, 0, in));
        allOfX = new Message(out -> {}, in -> Arrays.fill(whole, 0)).followedBy(pieces);
    }

    /** Starts from zero, once the sizes are known, and returns the steps of a round. */
    abstract Steps begin();

    @Override
    public int maxDirectBytes() {
        return codec.maxBytes() + vectorBytes();
    }

    @Override
    public final void start(Neighbourhood liveNetwork, double[] readings, boolean warm) {
        network = liveNetwork;
        Arrays.setAll(b, r -> Double.isNaN(readings[r]) ? 0 : readings[r]);
        double squares = 0;
        for (int j = 0; j < columns.length; j++) {
            double[] given = block.columns()[j];
            Arrays.setAll(columns[j], r -> Double.isNaN(readings[r]) ? 0 : given[r]);
            squares += Vectors.squaredNorm(columns[j]);
        }
        Arrays.fill(whole, 0);
        joining = new Steps().gather(network, pieces).spread(network, allOfX);
        var sizes = new AllReduce(3, Double::sum);
        sizes.begin(columns.length, squares, Vectors.sum(block.weights()));
        round = new Steps().await(port -> sizes.complete(port, network)).await(port -> {
            columnNorm = orOne(Math.sqrt(sizes.total(1) / sizes.total(0)));
            meanWeight = orOne(sizes.total(2) / sizes.total(0));
            readingsNorm = orOne(Math.sqrt(Vectors.squaredNorm(b)));
            port.countWork(2L * b.length * (columns.length + 1));
            round = begin();
            return round.advance(port);
        });
    }

    @Override
    public final boolean isByRows() {
        return false;
    }

    /** These methods read their penalty from the options, or work it out from the sizes. */
    @Override
    public final void setPenalty(double rho) {}

    @Override
    public final boolean round(Port port) {
        return round.advance(port);
    }

    @Override
    public double disagreement() {
        return Double.NaN;
    }

    @Override
    public boolean conclude(Port port) {
        return joining.advance(port);
    }

    @Override
    public final double[] estimate() {
        return whole;
    }

    /** Puts the node's own piece of x in its estimate. */
    final void publish(double[] piece) {
        System.arraycopy(piece, 0, whole, block.first(), piece.length);
    }

    /** The length of a message that holds one number for each row, and a few sizes. */
    final int vectorBytes() {
        return b.length * Double.BYTES + SPARE_BYTES;
    }

    /** Whether this node is the middle of a star. */
    final boolean isHub() {
        return network.size() <= 2 ? network.isRoot() : network.degree() > 1;
    }

    /**
     * Hands the hub's question to the leaves, lets every node respond, and merges the leaves' answers into the hub's.
     * The hub broadcasts, so it pays once for all its leaves.
     */
    final Steps poll(Message question, Consumer<Port> respond, Convergecast.Content answer) {
        return isHub()
                ? new Steps().broadcast(question::write).then(respond).hear(network, (in, leaf) -> answer.read(in))
                : new Steps()
                        .hear(network, (in, hub) -> question.read(in))
                        .then(respond)
                        .broadcast(answer::write);
    }

    private static double orOne(double size) {
        return size > 0 ? size : 1;
    }
}
