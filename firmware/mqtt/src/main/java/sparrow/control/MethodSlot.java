package sparrow.control;

import org.jspecify.annotations.Nullable;
import sparrow.api.Algorithm;
import sparrow.failure.BadInputException;
import sparrow.protocol.Node;
import sparrow.protocol.NodeConfig;
import sparrow.protocol.Storage;
import sparrow.protocol.Timing;
import sparrow.screening.Screen;

/** Holds a node under one plan at a time, so a board needs room for only one method. */
final class MethodSlot {
    /** What must stay free beside the method and its queues: for the calls, the broker's client and the hardware. */
    private static final long SPARE_BYTES = 1 << 20;

    /** A link's windows hold six messages; the rest is for repeats, and for what is overheard. */
    private static final int QUEUED_PER_LINK = 8;

    /** About what a queued message takes beside its payload. */
    private static final int QUEUE_ENTRY_BYTES = 128;

    private final HostedNode member;
    private @Nullable Node node;
    private int longestMessageBytes;
    private long queueBytes;
    private String refusal = "";

    MethodSlot(HostedNode member) {
        this.member = member;
    }

    /** Null before the first plan, and after a refusal. */
    @Nullable
    Node node() {
        return node;
    }

    /** Why it cannot follow the last plan, or nothing. */
    String refusal() {
        return refusal;
    }

    int longestMessageBytes() {
        return longestMessageBytes;
    }

    /** The most that may wait in a queue on this node's account. */
    long queueBytes() {
        return queueBytes;
    }

    /**
     * Takes that place in the plan, or refuses it. An algorithm takes its memory as it is made, and a plug-in cannot
     * say beforehand how much that will be.
     *
     * @param onFullHeap run if the heap ran out, which another thread may have died of
     */
    void take(Plan plan, NodeConfig config, Runnable onFullHeap) {
        if (node != null && node.config().fingerprint() == config.fingerprint()) {
            return;
        }
        node = null;
        try {
            build(plan, config);
            refusal = hasFree(SPARE_BYTES + queueBytes) ? "" : tooLarge();
        } catch (OutOfMemoryError e) {
            refusal = tooLarge();
            onFullHeap.run();
        } catch (BadInputException e) {
            refusal = String.valueOf(e.getMessage());
        } catch (RuntimeException e) {
            refusal = "the algorithm could not be set up with these options (" + e + ")";
        }
        if (!refusal.isEmpty()) {
            node = null;
            longestMessageBytes = 0;
            queueBytes = 0;
        }
    }

    private void build(Plan plan, NodeConfig config) {
        MethodSpec method = MethodSpec.of(plan.options());
        Algorithm algorithm = member.algorithms().create(method, plan, config.number());
        Screen screen = member.screens().create(method, plan, config.number());
        long deadAfterNanos = plan.deadAfterNanos();
        longestMessageBytes = Node.maxMessageBytes(algorithm, screen);
        queueBytes = (long) QUEUED_PER_LINK * config.neighbours().length * (longestMessageBytes + QUEUE_ENTRY_BYTES)
                + 2 * Report.maxBytes(algorithm.estimate().length);
        var timing = new Timing(BrokerLiveness.heartbeatNanos(deadAfterNanos), deadAfterNanos);
        node = new Node(config, timing, algorithm, screen, Storage.RESERVED);
    }

    private static boolean hasFree(long bytes) {
        if (freeBytes() < bytes) {
            System.gc(); // The last method may still lie on the heap.
        }
        return freeBytes() >= bytes;
    }

    private static long freeBytes() {
        Runtime runtime = Runtime.getRuntime();
        return runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory();
    }

    private static String tooLarge() {
        return "the method does not fit its " + (Runtime.getRuntime().maxMemory() >> 20)
                + " MB of memory; lower --max-columns, use --finish estimate, or raise -Xmx in its JAVA_OPTS";
    }
}
