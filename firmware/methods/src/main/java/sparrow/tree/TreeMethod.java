package sparrow.tree;

import sparrow.api.Neighbourhood;
import sparrow.api.NodeSetup;

/**
 * The tree method: the root solves on a growing set of columns, and proves the answer with a dual certificate. If the
 * set outgrows the root's memory, it gives the solve up. docs/internals/tree.md describes it.
 */
public final class TreeMethod extends TreeNode<ColumnLeader> {
    /** The root's columns and their factors get 15 MiB, which keeps a board under 80 MB in all. */
    private static final long ROOT_DOUBLES = (15L << 20) / Double.BYTES;

    /** What the root keeps for a column, beside its entries. */
    private static final int DOUBLES_PER_SLOT = 14;

    private static final int COLUMNS_PER_ROW = 8;

    /** Longer messages would save little, and a board sets aside eight for each neighbour. */
    private static final int FRAMES = 6;

    /** A board may become the root after a death, so it takes that memory now. A virtual node waits until it does. */
    public TreeMethod(NodeSetup node) {
        super(
                new ColumnMember(node, capacity(node) == node.data().unknowns()),
                () -> newLeader(node),
                node,
                FRAMES,
                false);
        if (node.isBoard()) {
            leader();
        }
    }

    /**
     * Begins a cold solve in place of another method, whose rounds count towards the cap.
     *
     * @param support at the root, the columns to fetch first
     */
    public void takeOver(Neighbourhood network, double[] readings, int rounds, boolean[] support) {
        start(network, readings, false);
        round = rounds;
        if (network.isRoot()) {
            leader().suggest(support);
        }
    }

    @Override
    public boolean isProved() {
        return hasAnswer() && order.proved && options.ownStop();
    }

    /** At the root, how many columns of the answer the solve did not begin with. */
    public int addedColumns() {
        return hasAnswer() && network.isRoot() ? leader().addedColumns() : 0;
    }

    /** Whether the estimate is this solve's answer, which comes in its last round. */
    public boolean hasAnswer() {
        return order.kind == Order.Kind.ANSWER;
    }

    private static ColumnLeader newLeader(NodeSetup node) {
        return new ColumnLeader(node.data().weights(), node.options(), node.networkRows(), capacity(node));
    }

    /** Every column if all fit beside their factors; otherwise as many as do, up to what a search comes to hold. */
    private static int capacity(NodeSetup node) {
        long rows = node.networkRows();
        int unknowns = node.data().unknowns();
        int given = (int) node.options().number("max-columns");
        if (given > 0) {
            return Math.min(given, unknowns);
        }
        int columns = fits(rows, unknowns) ? unknowns : (int) Math.min(unknowns, COLUMNS_PER_ROW * (rows + 8));
        while (columns > 1 && !fits(rows, columns)) {
            columns--;
        }
        return columns;
    }

    private static boolean fits(long rows, int columns) {
        long active = Math.min(rows, columns);
        return (rows + DOUBLES_PER_SLOT) * columns + active * (rows + active) <= ROOT_DOUBLES;
    }
}
