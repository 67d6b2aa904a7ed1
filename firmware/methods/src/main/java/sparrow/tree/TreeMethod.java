package sparrow.tree;

import java.util.Arrays;
import sparrow.api.BitReader;
import sparrow.api.Neighbourhood;
import sparrow.api.NodeSetup;
import sparrow.tree.Order.Kind;

/**
 * The tree method: the root solves on a growing set of columns, and proves the answer with a dual certificate. If the
 * set outgrows the root's memory, it gives the solve up. Every node sends its readings, the entries that the root asks
 * for, and sums. docs/internals/tree.md describes it.
 */
public final class TreeMethod extends TreeNode<ColumnLeader> {
    /** Longer messages would save little, and a board sets aside eight for each neighbour. */
    private static final int FRAMES = 6;

    /** For a caller that has yet to create the algorithm. */
    public static final int MAX_DIRECT_BYTES = Streams.maxBodyBytes(FRAMES);

    /** For each entry of a pass, beside three for each row. */
    private static final int SUM_FLOPS = 8;

    private final RowFacts[] facts = Arrays.stream(rows).map(RowFacts::of).toArray(RowFacts[]::new);
    private final double[] weights = node.data().weights();
    private final boolean[] summed = new boolean[weights.length];
    private final Precision precision = new Precision(order);
    private final Prices prices = new Prices(node.networkRows(), weights.length);
    private final int capacity = HeldColumns.capacity(node);

    private boolean introduced;
    private int row;
    private int column;

    /** A board may become the root after a death, so it takes that memory now. A virtual node waits until it does. */
    public TreeMethod(NodeSetup node) {
        super(node, FRAMES, false);
        if (node.isBoard()) {
            leader();
        }
    }

    /**
     * Begins a cold solve in place of another method, whose rounds count towards the cap.
     *
     * @param support at the root, the columns to fetch first
     */
    public void takeOver(Neighbourhood liveNetwork, double[] rowReadings, int rounds, boolean[] support) {
        start(liveNetwork, rowReadings, false);
        round = rounds;
        if (network.isRoot()) {
            leader().suggest(support);
        }
    }

    @Override
    public boolean isProved() {
        return hasAnswer() && order.proved && node.options().ownStop();
    }

    /** At the root, how many columns of the answer the solve did not begin with. */
    public int addedColumns() {
        return hasAnswer() && network.isRoot() ? leader().addedColumns : 0;
    }

    /** Whether the estimate is this solve's answer, which comes in its last round. */
    public boolean hasAnswer() {
        return order.kind == Kind.ANSWER;
    }

    @Override
    protected ColumnLeader newLeader() {
        return new ColumnLeader(node, order, prices, capacity);
    }

    @Override
    protected void begin(boolean warm) {
        introduced = warm;
        if (warm) {
            return;
        }
        precision.clear();
        prices.start(network);
        int level =
                capacity == weights.length ? prices.openingLevel(node.options().tolerance()) : 0;
        for (int j = 0; j < weights.length && level > 0; j++) {
            order.list(j, level);
        }
        if (level == 0) {
            rescale();
        }
    }

    @Override
    protected boolean knows(Kind kind) {
        return kind != Kind.REFINE;
    }

    @Override
    protected void obey() {
        row = -1;
        column = weights.length - 1;
        if (order.kind == Kind.SUMS) {
            beginSums();
        } else if (order.kind == Kind.RESCALE) {
            BitReader.require(order.isEmpty());
            rescale();
        } else {
            precision.raise();
        }
    }

    /** A reply goes row by row: what is asked about the row itself, then its entries in the listed columns. */
    @Override
    protected boolean writeNext(Coder out) {
        column = order.after(column);
        if (column < weights.length) {
            facts[row].codeEntry(out, rows[row][column], precision.bitsBefore(column), precision.bits(column));
        } else if (++row < rows.length) {
            column = -1;
            facts[row].codeHead(out, order, introduced, readings[row]);
        }
        return row < rows.length;
    }

    private void rescale() {
        for (int j = 0; j < summed.length; j++) {
            summed[j] = weights[j] > 0 && precision.level(j) == 0;
        }
        for (int r = 0; r < rows.length; r++) {
            facts[r].measure(rows[r], weights, summed);
        }
        Arrays.fill(sums.carry, 0);
        flops += 6L * rows.length * summed.length;
    }

    private void beginSums() {
        if (order.fresh) {
            Arrays.fill(sums.carry, 0);
        }
        for (int r = 0; r < rows.length; r++) {
            sums.add(rows[r], facts[r].change(changes[r], order.unit), weights, summed);
        }
        flops += (3L * rows.length + SUM_FLOPS) * weights.length;
        sums.rewind();
    }
}
