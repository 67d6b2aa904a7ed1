package sparrow.tree;

import sparrow.api.Neighbourhood;
import sparrow.api.NodeSetup;
import sparrow.api.Status;
import sparrow.setup.Settings;

/**
 * The tree method: the root solves on a growing set of columns, and proves the answer with a dual certificate. If the
 * set outgrows the root's memory, it gives the solve up. docs/internals/tree.md describes it.
 */
public final class TreeMethod extends TreeNode<ColumnLeader> {
    /** The root's columns and their factors get 20 MiB, which keeps a board under 80 MB in all. */
    private static final long ROOT_DOUBLES = (20L << 20) / Double.BYTES;

    private static final int FRAMES = 6;

    /** A board may become the root after a death, so it takes that memory now. A virtual node waits until it does. */
    public TreeMethod(NodeSetup node) {
        super(new ColumnMember(node.data()), () -> newLeader(node), node, FRAMES);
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
        return hasAnswer() && order.status == Status.CONVERGED && settings.ownStop();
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
        Settings settings = Settings.from(node.options());
        int unknowns = node.data().unknowns();
        int capacity = settings.maxColumns() > 0
                ? Math.min(settings.maxColumns(), unknowns)
                : capacity(node.networkRows(), unknowns);
        return new ColumnLeader(node.data().weights(), settings, node.networkRows(), capacity);
    }

    /** The most columns that fit beside their factors. Eight for each row are more than a solve comes to hold. */
    private static int capacity(long rows, int unknowns) {
        int columns = (int) Math.min(unknowns, 8 * rows + 64);
        while (columns > 1
                && rows * columns + Math.min(rows, columns) * (rows + Math.min(rows, columns)) > ROOT_DOUBLES) {
            columns--;
        }
        return columns;
    }
}
