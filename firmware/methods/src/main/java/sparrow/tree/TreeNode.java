package sparrow.tree;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import sparrow.api.Algorithm;
import sparrow.api.BitReader;
import sparrow.api.Neighbourhood;
import sparrow.api.NodeSetup;
import sparrow.api.Port;
import sparrow.api.Status;
import sparrow.tree.Order.Kind;

/**
 * A node of a method in which the root's {@link Leader} gives orders. In each round an {@link Order} goes down the
 * spanning tree and the replies come up: each node's own, then its children's in turn, or else their sum.
 *
 * <p>In a long solve the root pauses, sends a child an empty stream and waits for its echo. Meanwhile it hears and
 * answers those who ask if it lives.
 */
public abstract class TreeNode<L extends Leader> implements Algorithm {
    private enum Stage {
        DECIDING,
        PAUSING,
        RESUMING,
        WAITING,
        ECHOING,
        HEARING,
        TAKING_CHANGES,
        TELLING,
        MERGING,
        REPLYING,
        RELAYING,
        CLOSING,
        DONE
    }

    protected final NodeSetup node;
    protected final Order order;
    protected final double[][] rows;
    protected final double[] readings;

    @SuppressWarnings("NullAway.Init") // Set by start.
    protected Neighbourhood network;

    /** The operations that have yet to be charged. */
    protected long flops;

    final RunningSums sums;

    /** Under an order for sums, the changes to the multipliers of the node's rows. */
    final long[] changes;

    int round;

    private final int frames;
    private final boolean oneWay;
    private final Streams streams;

    /** By child, the length of its first reply in a cold solve, which tells how many rows its subtree has. */
    private final long[] introductionBits;

    private @Nullable L leader;
    private Stage stage = Stage.DONE;
    private boolean cold;
    private int child;
    private int changesDone;

    /** It goes one way if the first reply is all that the root needs, and no other node needs the answer. */
    protected TreeNode(NodeSetup node, int frames, boolean oneWay) {
        this.node = node;
        this.frames = frames;
        this.oneWay = oneWay;
        rows = node.data().rows();
        readings = new double[rows.length];
        changes = new long[rows.length];
        order = new Order(node.data().unknowns(), !node.options().answerAtRootOnly());
        sums = new RunningSums(order);
        streams = new Streams(frames);
        introductionBits = new long[node.neighbours()];
    }

    /** Called once, when this node first becomes the root. */
    protected abstract L newLeader();

    /** Begins a solve, and lists any columns in its first order. If it is warm, the root holds all that it was sent. */
    protected abstract void begin(boolean warm);

    /** Whether this method's root ever gives that order. */
    protected abstract boolean knows(Kind kind);

    /** Makes ready to reply to the order. */
    protected abstract void obey();

    /** Writes the next item of the node's own reply, unless that is sums; or returns false if none is left. */
    protected abstract boolean writeNext(Coder out);

    @Override
    public int maxBroadcastBytes() {
        return 0;
    }

    @Override
    public int maxDirectBytes() {
        return Streams.maxBodyBytes(frames);
    }

    @Override
    public void start(Neighbourhood liveNetwork, double[] rowReadings, boolean warm) {
        network = liveNetwork;
        // An answer forced by the cap on rounds takes the place of an order that the root had already booked.
        cold = !warm || order.kind != Kind.ANSWER || order.status == Status.ROUND_LIMIT;
        if (cold) {
            Arrays.fill(order.answer, 0);
            Arrays.fill(introductionBits, 0);
        }
        round = 0;
        System.arraycopy(rowReadings, 0, readings, 0, readings.length);
        streams.clear();
        order.begin(Kind.READINGS);
        begin(!cold);
        if (network.isRoot()) {
            leader().start(network, !cold);
        }
        beginReply();
    }

    @Override
    public void advance(Port port) {
        boolean moved = true;
        while (moved) {
            int parent = network.parent();
            moved = switch (stage) {
                case DECIDING -> decide(port);
                case PAUSING -> streams.endSending(port, network.child(0)) && enter(Stage.RESUMING);
                case RESUMING -> streams.endReceiving(port, network.child(0)) && enter(Stage.DECIDING);
                case WAITING ->
                    streams.isReady(port, parent) && enter(streams.in.size() > 0 ? Stage.HEARING : Stage.ECHOING);
                case ECHOING ->
                    streams.endSending(port, parent) && streams.endReceiving(port, parent) && enter(Stage.WAITING);
                case HEARING -> hear(port) && enter(Stage.TAKING_CHANGES);
                case TAKING_CHANGES -> takeChanges(port) && enter(Stage.TELLING);
                case TELLING ->
                    tellChildren(port) && (network.isRoot() || streams.endReceiving(port, parent)) && follow(port);
                case MERGING -> merge(port) && enter(Stage.REPLYING);
                case REPLYING -> writeReply(port) && enter(order.kind == Kind.SUMS ? Stage.CLOSING : Stage.RELAYING);
                case RELAYING -> relay(port) && enter(Stage.CLOSING);
                case CLOSING -> close(port);
                case DONE -> false;
            };
            port.countWork(flops + streams.in.takeFlops() + streams.out.takeFlops());
            flops = 0;
        }
    }

    @Override
    public double[] estimate() {
        return order.answer;
    }

    /** Whether the root has given the solve up to another method, which the caller is to start. */
    public boolean gaveUp() {
        return stage == Stage.DONE && order.kind == Kind.FALL_BACK;
    }

    /** The rounds of this solve, with those of a method that it took over from. */
    public int rounds() {
        return round;
    }

    final L leader() {
        if (leader == null) {
            leader = newLeader();
        }
        return leader;
    }

    private boolean decide(Port port) {
        if (leader().work(port, round + 1 >= node.options().maxRounds())) {
            return oneWay ? follow(port) : enter(Stage.TAKING_CHANGES);
        }
        return enter(network.childCount() > 0 && !oneWay ? Stage.PAUSING : Stage.DECIDING);
    }

    private boolean hear(Port port) {
        while (order.hasNext() && streams.isReady(port, network.parent())) {
            order.codeNext(streams.in.reader);
            BitReader.require(knows(order.kind));
        }
        return !order.hasNext();
    }

    /** The changes follow the order's list: first the node's own, then those for each child's subtree. */
    private boolean takeChanges(Port port) {
        while (needsChange(changes.length) && hasChange(port)) {
            changes[changesDone++] = nextChange();
        }
        return !needsChange(changes.length);
    }

    private boolean tellChildren(Port port) {
        for (; child < network.childCount(); turnTo(child + 1)) {
            while (order.hasNext() || needsChange(introductionBits[child] / RowFacts.INTRODUCTION_BITS)) {
                if (!streams.hasRoom(port, network.child(child)) || !(order.hasNext() || hasChange(port))) {
                    return false;
                }
                if (order.hasNext()) {
                    order.codeNext(streams.out.writer);
                } else {
                    streams.out.put(Coder.fold(nextChange()), order.precision);
                    changesDone++;
                }
            }
            if (!streams.endSending(port, network.child(child))) {
                return false;
            }
        }
        return true;
    }

    private boolean needsChange(long rowCount) {
        return order.kind == Kind.SUMS && changesDone < rowCount;
    }

    private boolean hasChange(Port port) {
        return network.isRoot() || streams.isReady(port, network.parent());
    }

    private long nextChange() {
        return network.isRoot() ? leader().nextChange() : Coder.unfold(streams.in.take(order.precision));
    }

    /** Acts on an order that has been passed on. */
    private boolean follow(Port port) {
        if (order.kind != Kind.ANSWER && order.kind != Kind.FALL_BACK) {
            return beginReply();
        }
        endRound(port);
        if (order.kind == Kind.ANSWER) {
            port.finish(node.options().ownStop() ? order.status : Status.ROUND_LIMIT);
        }
        return enter(Stage.DONE);
    }

    private boolean beginReply() {
        obey();
        return enter(order.kind == Kind.SUMS ? Stage.MERGING : Stage.REPLYING);
    }

    private boolean merge(Port port) {
        for (; child < network.childCount(); child++) {
            while (sums.hasNext() && streams.isReady(port, network.child(child))) {
                sums.codeNext(streams.in.reader);
            }
            if (sums.hasNext() || !streams.endReceiving(port, network.child(child))) {
                return false;
            }
            sums.rewind();
        }
        return true;
    }

    private boolean writeReply(Port port) {
        while (hasRoomAbove(port)) {
            if (order.kind == Kind.SUMS && sums.hasNext()) {
                sums.codeNext(streams.out.writer);
            } else if (order.kind == Kind.SUMS || !writeNext(streams.out.writer)) {
                return true;
            }
        }
        return false;
    }

    private boolean relay(Port port) {
        while (child < network.childCount() && hasRoomAbove(port) && streams.isReady(port, network.child(child))) {
            int count = Math.min(streams.in.size(), Long.SIZE);
            streams.out.put(streams.in.take(count), count);
            introductionBits[child] += cold && order.kind == Kind.READINGS ? count : 0;
            child += count == 0 && streams.endReceiving(port, network.child(child)) ? 1 : 0;
        }
        return child == network.childCount();
    }

    private boolean close(Port port) {
        if (network.isRoot()) {
            readAtRoot(1);
        } else if (!streams.endSending(port, network.parent())) {
            return false;
        } else if (oneWay) {
            order.announce(1, Status.CONVERGED);
            return follow(port);
        }
        if (order.kind != Kind.READINGS) {
            endRound(port);
        }
        return enter(network.isRoot() ? Stage.DECIDING : Stage.WAITING);
    }

    /** The root's reply goes no further than its own leader. */
    private boolean hasRoomAbove(Port port) {
        if (network.isRoot()) {
            readAtRoot(BitQueue.MAX_ITEM_BITS);
        }
        return network.isRoot() || streams.hasRoom(port, network.parent());
    }

    private void readAtRoot(int leastBits) {
        while (streams.out.size() >= leastBits) {
            leader().readNext(streams.out.reader);
        }
    }

    private void endRound(Port port) {
        round++;
        port.countRound(Double.NaN);
    }

    private boolean enter(Stage next) {
        stage = next;
        turnTo(0);
        return true;
    }

    private void turnTo(int nextChild) {
        child = nextChild;
        changesDone = 0;
        order.rewind();
    }
}
