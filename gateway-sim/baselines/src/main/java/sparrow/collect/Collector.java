package sparrow.collect;

import java.util.Arrays;
import sparrow.api.NodeSetup;
import sparrow.tree.Coder;
import sparrow.tree.Order.Kind;
import sparrow.tree.TreeNode;

/**
 * The baselines that send everything to the root, solve there, and spread the answer. For each row a node sends the
 * reading, then what the root lacks of the row. Where the root knows the matrix, the node's number stands once in place
 * of its rows. They are not flashed, so a node takes the memory for the whole matrix only when it becomes the root.
 */
public final class Collector extends TreeNode<CollectorLeader> {
    /** Long messages spread the cost of headers and receipts; a large network gets shorter ones, to fit the heap. */
    private static final int MOST_FRAMES = 32;

    private static final int LEAST_FRAMES = 4;
    private static final int FRAMES_IN_NETWORK = 32_000;

    private final boolean sendsRows;
    private final Quantiser quantiser;
    private final RowCode[] codes;

    private boolean introduced;
    private int level;
    private int row;

    /** Sends every row and reading, or only the readings to a root that knows the matrix. */
    public Collector(NodeSetup node, boolean sendsRows) {
        super(node, frames(node, sendsRows), goesOneWay(node, sendsRows));
        this.sendsRows = sendsRows;
        quantiser =
                new Quantiser(goesOneWay(node, sendsRows) ? 0 : node.options().tolerance());
        codes = new RowCode[rows.length];
    }

    private static int frames(NodeSetup node, boolean sendsRows) {
        return Math.max(LEAST_FRAMES, sendsRows ? Math.min(MOST_FRAMES, FRAMES_IN_NETWORK / node.networkSize()) : 0);
    }

    /** Exact readings cost less than the order that would say whether rounded ones will do. */
    private static boolean goesOneWay(NodeSetup node, boolean sendsRows) {
        return !sendsRows && node.options().answerAtRootOnly();
    }

    @Override
    protected CollectorLeader newLeader() {
        return new CollectorLeader(node, order, new Collected(node, quantiser, sendsRows));
    }

    @Override
    protected void begin(boolean warm) {
        introduced = warm || sendsRows;
        if (!warm) {
            level = quantiser.clamp(0);
            Arrays.setAll(codes, r -> new RowCode(quantiser, rows[r], sendsRows));
        }
    }

    @Override
    protected boolean knows(Kind kind) {
        return kind == Kind.REFINE || kind == Kind.ANSWER;
    }

    @Override
    protected void obey() {
        level = order.kind == Kind.REFINE ? order.precision : level;
        row = -1;
        for (int r = 0; r < rows.length; r++) {
            flops += codes[r].isDue(readings[r], level) ? 8L * rows[r].length : 8;
        }
    }

    @Override
    protected boolean writeNext(Coder out) {
        if (row >= 0 && codes[row].hasEntry()) {
            codes[row].codeEntry(out);
        } else if (++row < rows.length) {
            out.field(network.number(), introduced ? 0 : Collected.numberBits(node));
            introduced = true;
            codes[row].codeHead(out, readings[row], level);
        }
        return row < rows.length;
    }
}
