package sparrow.mqtt;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import sparrow.api.Algorithm;
import sparrow.energy.Reach;
import sparrow.failure.BadInputException;
import sparrow.protocol.Node;
import sparrow.protocol.NodeConfig;
import sparrow.protocol.Storage;
import sparrow.protocol.Timing;
import sparrow.screening.Screen;

/** Holds a node with its present method. It holds one method at a time, so a board needs room for only one. */
final class MethodSlot {
    /** What must stay free beside the method and its queues: for the calls, the broker's client and the hardware. */
    static final long SPARE_BYTES = 1 << 20;

    /** A link's windows hold six messages; the rest is for repeats, and for what is overheard. */
    private static final int QUEUED_PER_LINK = 8;

    /** What a roll asks for. The fingerprint is that of the network under that method and detour. */
    record Setup(Map<String, String> options, Detour detour, long fingerprint) {}

    private final HostedNode member;
    private final Setup own;
    private Setup present;
    private @Nullable Setup refused;
    private String refusal = "";
    private NodeConfig config;
    private Screen screen = Screen.off();
    private Reach reach;
    private long deadAfterNanos = BrokerLiveness.USUAL_DEAD_AFTER_NANOS;
    private boolean ranOutOfMemory;
    private @Nullable Algorithm algorithm;
    private @Nullable Node node;

    MethodSlot(HostedNode member) {
        this.member = member;
        config = member.config();
        reach = member.reach();
        own = new Setup(member.method().options(), Detour.NONE, config.fingerprint());
        present = own;
        build(member.method(), own);
    }

    Node node() {
        return Objects.requireNonNull(node);
    }

    /** That of the network under the present method. */
    long fingerprint() {
        return present.fingerprint();
    }

    Reach reach() {
        return reach;
    }

    boolean isNeighbour(int number) {
        return Arrays.binarySearch(config.neighbours(), number) >= 0;
    }

    long deadAfterNanos() {
        return deadAfterNanos;
    }

    boolean holdsOwnMethod() {
        return present.equals(own);
    }

    int longestMessageBytes() {
        return Node.maxMessageBytes(Objects.requireNonNull(algorithm), screen);
    }

    /** The most that may wait in a queue on this node's account. */
    long queueBytes() {
        return (long) QUEUED_PER_LINK * config.neighbours().length * (longestMessageBytes() + Mailbox.OVERHEAD_BYTES)
                + 2L * Report.maxBytes(node().estimate().length);
    }

    /** The node forgets its last solve if this is a change. */
    void setDeadAfter(long nanos) {
        if (nanos != deadAfterNanos) {
            deadAfterNanos = nanos;
            wrap(Objects.requireNonNull(algorithm));
        }
    }

    /** Goes back to the method that the node was set up with. */
    String takeOwn() {
        return take(own);
    }

    /** Changes to that method and returns nothing, or keeps the present one and returns the reason. */
    String take(Setup wanted) {
        if (wanted.equals(present)) {
            return "";
        }
        if (wanted.equals(refused)) {
            return refusal;
        }
        String reason = tryToBuild(wanted);
        if (reason.isEmpty()) {
            present = wanted;
            refused = null;
        } else {
            refused = wanted;
            refusal = reason;
            build(Method.of(present.options()), present);
        }
        return reason;
    }

    /** Whether the heap has been full since this was last asked. Another thread may have died of it. */
    boolean takeRanOutOfMemory() {
        boolean did = ranOutOfMemory;
        ranOutOfMemory = false;
        return did;
    }

    /** An algorithm takes its memory as it is made, and a plug-in cannot say beforehand how much that will be. */
    private String tryToBuild(Setup wanted) {
        try {
            build(Method.of(wanted.options()), wanted);
            return wanted.equals(own) || hasFree(SPARE_BYTES + queueBytes()) ? "" : tooLarge();
        } catch (OutOfMemoryError e) {
            ranOutOfMemory = true;
            algorithm = null;
            return tooLarge();
        } catch (BadInputException e) {
            return String.valueOf(e.getMessage());
        } catch (RuntimeException e) {
            return "the algorithm could not be set up with these options (" + e + ")";
        }
    }

    private void build(Method method, Setup setup) {
        node = null;
        algorithm = null;
        config = member.configWith(setup.detour(), setup.fingerprint());
        reach = member.reachWith(setup.detour());
        algorithm = member.algorithms().apply(method, setup.detour());
        screen = member.screens().apply(method);
        wrap(algorithm);
    }

    private void wrap(Algorithm made) {
        node = null;
        node = new Node(
                config,
                new Timing(BrokerLiveness.beatNanos(deadAfterNanos), deadAfterNanos),
                made,
                screen,
                Storage.RESERVED);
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
