package sparrow.papers;

import java.util.Arrays;
import sparrow.algorithm.Iteration;
import sparrow.api.AllReduce;
import sparrow.api.ColumnBlock;
import sparrow.api.Neighbourhood;
import sparrow.api.NodeSetup;
import sparrow.api.Options;
import sparrow.api.Port;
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
    final Pieces pieces;

    @SuppressWarnings("NullAway.Init") // Set by start.
    Neighbourhood network;

    /** For the methods that have a hub. */
    Star star = new Star();

    /** The root mean square length of a column, over the live nodes. Like the next two, it is 1 in place of 0. */
    double columnNorm;

    double meanWeight;
    double readingsNorm;

    private final AllReduce sizes = new AllReduce(3, Double::sum);
    private boolean sized;

    ByColumns(NodeSetup node) {
        block = node.columns();
        options = node.options();
        columns = new double[block.columns().length][block.rows()];
        b = new double[block.rows()];
        pieces = new Pieces(block.unknowns());
    }

    /** Starts from zero, once the sizes are known. */
    abstract void begin();

    /** Goes on with this round as far as the messages at hand allow; true when it is complete. */
    abstract boolean advance(Port port);

    @Override
    public int maxDirectBytes() {
        return pieces.maxBytes() + vectorBytes();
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
        pieces.start();
        star = new Star();
        sizes.begin(columns.length, squares, Vectors.sum(block.weights()));
        sized = false;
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
        if (!sized) {
            if (!sizes.complete(port, network)) {
                return false;
            }
            columnNorm = orOne(Math.sqrt(sizes.total(1) / sizes.total(0)));
            meanWeight = orOne(sizes.total(2) / sizes.total(0));
            readingsNorm = orOne(Math.sqrt(Vectors.squaredNorm(b)));
            port.countWork(2L * b.length * (columns.length + 1));
            begin();
            sized = true;
        }
        return advance(port);
    }

    @Override
    public double disagreement() {
        return Double.NaN;
    }

    @Override
    public boolean conclude(Port port) {
        return pieces.join(port, network);
    }

    @Override
    public final double[] estimate() {
        return pieces.whole;
    }

    /** Puts the node's own piece of x in its estimate. */
    final void publish(double[] piece) {
        System.arraycopy(piece, 0, pieces.whole, block.first(), piece.length);
    }

    /** The length of a message that holds one number for each row, and a few sizes. */
    final int vectorBytes() {
        return b.length * Double.BYTES + SPARE_BYTES;
    }

    private static double orOne(double size) {
        return size > 0 ? size : 1;
    }
}
