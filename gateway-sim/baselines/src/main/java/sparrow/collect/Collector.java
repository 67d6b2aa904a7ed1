package sparrow.collect;

import java.util.function.Supplier;
import sparrow.api.Algorithm;
import sparrow.api.LocalData;
import sparrow.api.NodeSetup;
import sparrow.api.Options;
import sparrow.tree.Leader;
import sparrow.tree.TreeNode;

/**
 * The baselines: send everything to the root, solve there, and spread the answer. They are for comparison and are not
 * flashed, so a node takes the memory for the whole matrix only when it becomes the root.
 */
public final class Collector {
    /** Long messages spread the cost of headers and receipts; a large network gets shorter ones, to fit the heap. */
    private static final int MOST_FRAMES = 32;

    private static final int LEAST_FRAMES = 4;
    private static final int FRAMES_IN_NETWORK = 32_000;

    private Collector() {}

    /** Sends every row and reading, or only the readings to a root that knows the matrix. */
    public static Algorithm create(NodeSetup node, boolean sendsRows) {
        Options options = node.options();
        LocalData share = node.data();
        // Exact readings cost less than the order that would say whether rounded ones will do.
        boolean oneWay = !sendsRows && options.answerAtRootOnly();
        var quantiser = new Quantiser(oneWay ? 0 : options.tolerance());
        int numberBits = sendsRows ? CollectorMember.SENDS_ROWS : Collected.numberBits(node.networkSize());
        Supplier<Leader> leader = () -> {
            var collected =
                    new Collected(node.networkRows(), share.unknowns(), quantiser, sendsRows ? null : node.allRows());
            return new CollectorLeader(share.weights(), options, node.networkRows(), quantiser, collected);
        };
        int frames = sendsRows ? Math.min(MOST_FRAMES, FRAMES_IN_NETWORK / node.networkSize()) : 0;
        return new TreeNode<>(
                new CollectorMember(share.rows(), quantiser, numberBits),
                leader,
                node,
                Math.max(LEAST_FRAMES, frames),
                oneWay);
    }
}
