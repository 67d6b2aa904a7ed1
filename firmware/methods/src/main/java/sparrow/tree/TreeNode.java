package sparrow.tree;

import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sparrow.api.Algorithm;
import sparrow.api.BitReader;
import sparrow.api.Neighbourhood;
import sparrow.api.NodeSetup;
import sparrow.api.Options;
import sparrow.api.Port;
import sparrow.api.Status;
import sparrow.tree.Order.Kind;

/**
 * Runs a method in which the root gives orders. In each round an {@link Order} goes down the spanning tree and the
 * replies come up: each node's own, then its children's in turn, or else their sum.
 */
public class TreeNode<L extends Leader> implements Algorithm {
    private enum Stage {
        DECIDING,
        PAUSING,
        HEARING,
        TELLING,
        MERGING,
        REPLYING,
        RELAYING,
        CLOSING,
        DONE
    }

    private final Member member;
    private final Supplier<L> leaders;
    final Options options;
    private final boolean oneWay;
    private final int messageBytes;
    final Order order;
    private final Inflow inflow;
    private final Outflow outflow;
    private final long[] changes;

    /** By child, the length of its first reply in a cold solve, which tells how many rows its subtree has. */
    private final long[] introductionBits;

    @SuppressWarnings("NullAway.Init") // Set by start.
    Neighbourhood network;

    private @Nullable L leader;
    private Stage stage = Stage.DONE;
    private boolean cold;
    private boolean begun;
    private int child;
    private int changesDone;
    private int nextRow;
    int round;

    /**
     * The supplier is asked once, when this node first becomes the root.
     *
     * @param oneWay whether the first reply is all that the root needs, and no other node needs the answer
     */
    public TreeNode(Member member, Supplier<L> leaders, NodeSetup node, int frames, boolean oneWay) {
        this.oneWay = oneWay;
        this.member = member;
        this.leaders = leaders;
        options = node.options();
        messageBytes = Outflow.bytesInFrames(frames);
        order = new Order(node.data().unknowns(), !options.answerAtRootOnly());
        inflow = new Inflow(messageBytes);
        outflow = new Outflow(messageBytes);
        changes = new long[member.rows.length];
        introductionBits = new long[node.neighbours()];
    }

    @Override
    public int maxBroadcastBytes() {
        return 0;
    }

    @Override
    public int maxDirectBytes() {
        return Outflow.maxBodyBytes(messageBytes);
    }

    @Override
    public void start(Neighbourhood liveNetwork, double[] readings, boolean warm) {
        network = liveNetwork;
        // An answer forced by the cap on rounds takes the place of an order that the root had already booked.
        cold = !warm || order.kind != Kind.ANSWER || order.status == Status.ROUND_LIMIT;
        if (cold) {
            Arrays.fill(order.answer, 0);
            Arrays.fill(introductionBits, 0);
        }
        round = 0;
        System.arraycopy(readings, 0, member.readings, 0, member.readings.length);
        order.begin(Kind.READINGS);
        member.start(network, !cold, order);
        if (network.isRoot()) {
            leader().start(network, !cold, order);
        }
        beginReply();
    }

    @Override
    public void advance(Port port) {
        boolean moved = true;
        while (moved) {
            moved = switch (stage) {
                case DECIDING -> decide(port);
                case PAUSING -> pause(port);
                case HEARING -> hear(port);
                case TELLING -> tell(port);
                case MERGING -> merge(port);
                case REPLYING -> writeReply(port);
                case RELAYING -> relay(port);
                case CLOSING -> close(port);
                case DONE -> false;
            };
            port.countWork(member.flops + inflow.bits.flops + outflow.bits.flops);
            member.flops = 0;
            inflow.bits.flops = 0;
            outflow.bits.flops = 0;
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

    private boolean decide(Port port) {
        boolean decided = leader().decide(order, round + 1 >= options.maxRounds());
        port.countWork(leader().takeFlops());
        if (decided) {
            for (nextRow = 0; nextRow < changes.length; nextRow++) {
                changes[nextRow] = leader().change(nextRow);
            }
            enter(Stage.TELLING);
        } else if (network.childCount() > 0 && !oneWay) {
            enter(Stage.PAUSING);
        }
        return true;
    }

    /** Waits for a word from a child, so that in a long solve the root hears and answers those who ask if it lives. */
    private boolean pause(Port port) {
        if (!begun) {
            if (!port.canSendDirect(network.child(0))) {
                return false;
            }
            outflow.open(network.child(0));
            Order.writePause(outflow.bits);
            begun = outflow.close(port);
            inflow.open(network.child(0));
        }
        return inflow.isReady(port) && enter(Stage.DECIDING);
    }

    private boolean hear(Port port) {
        if (!begun) {
            if (!inflow.isReady(port)) {
                return false;
            }
            order.readHead(inflow.bits);
            BitReader.require(member.knows(order.kind));
            begun = true;
        }
        while (order.hasEntry() || changesDone < changesFor(changes.length)) {
            if (!inflow.isReady(port)) {
                return false;
            }
            if (order.hasEntry()) {
                order.readEntry(inflow.bits);
            } else {
                changes[changesDone++] = BitQueue.unfold(inflow.bits.take(order.precision));
            }
        }
        if (order.kind == Kind.PAUSE) {
            outflow.open(network.parent());
            return enter(Stage.CLOSING);
        }
        return enter(Stage.TELLING);
    }

    private boolean tell(Port port) {
        for (; child < network.childCount() && !oneWay; turnTo(child + 1)) {
            if (!begun) {
                outflow.open(network.child(child));
                order.writeHead(outflow.bits);
                begun = true;
            }
            if (!tellChild(port) || !outflow.close(port)) {
                return false;
            }
        }
        // The stream's last message may hold no bits at all, and must be taken too.
        if (!network.isRoot() && !oneWay && !inflow.isReady(port)) {
            return false;
        }
        if (order.kind != Kind.ANSWER && order.kind != Kind.FALL_BACK) {
            return beginReply();
        }
        endRound(port);
        if (order.kind == Kind.ANSWER) {
            port.finish(options.ownStop() ? order.status : Status.ROUND_LIMIT);
        }
        return enter(Stage.DONE);
    }

    private boolean tellChild(Port port) {
        while (order.hasEntry()
                || changesDone < changesFor((int) (introductionBits[child] / ColumnMember.INTRODUCTION_BITS))) {
            if (!outflow.hasRoom(port)) {
                return false;
            }
            if (order.hasEntry()) {
                order.writeEntry(outflow.bits);
            } else if (network.isRoot()) {
                outflow.bits.put(BitQueue.fold(leader().change(nextRow++)), order.precision);
                changesDone++;
            } else if (inflow.isReady(port)) {
                outflow.bits.put(inflow.bits.take(order.precision), order.precision);
                changesDone++;
            } else {
                return false;
            }
        }
        return true;
    }

    private int changesFor(int rows) {
        return order.kind == Kind.SUMS ? rows : 0;
    }

    private boolean beginReply() {
        member.obey(order, changes);
        outflow.open(network.parent());
        return enter(Stage.MERGING);
    }

    private boolean merge(Port port) {
        if (order.kind == Kind.SUMS && member instanceof ColumnMember summing) {
            RunningSums sums = summing.sums;
            for (; child < network.childCount(); turnTo(child + 1)) {
                listenToChild();
                while (sums.hasNext() && inflow.isReady(port)) {
                    sums.mergeNext(inflow.bits);
                }
                if (sums.hasNext() || !inflow.isReady(port)) {
                    return false;
                }
                sums.rewind();
            }
        }
        return enter(Stage.REPLYING);
    }

    private boolean writeReply(Port port) {
        while (hasRoomAbove(port)) {
            if (!member.writeNext(outflow.bits)) {
                return enter(order.kind == Kind.SUMS ? Stage.CLOSING : Stage.RELAYING);
            }
        }
        return false;
    }

    private boolean relay(Port port) {
        for (; child < network.childCount(); turnTo(child + 1)) {
            listenToChild();
            for (int count = 1; count > 0; ) {
                if (!hasRoomAbove(port) || !inflow.isReady(port)) {
                    return false;
                }
                count = Math.min(inflow.bits.size(), Long.SIZE);
                outflow.bits.put(inflow.bits.take(count), count);
                introductionBits[child] += cold && order.kind == Kind.READINGS ? count : 0;
            }
        }
        return enter(Stage.CLOSING);
    }

    private void listenToChild() {
        if (!begun) {
            inflow.open(network.child(child));
            begun = true;
        }
    }

    private boolean close(Port port) {
        if (network.isRoot()) {
            readAtRoot(1);
        } else if (outflow.close(port)) {
            inflow.open(network.parent());
        } else {
            return false;
        }
        if (oneWay && !network.isRoot()) {
            order.announce(order.answer, 1, Status.CONVERGED);
            return enter(Stage.TELLING);
        }
        if (order.kind != Kind.READINGS && order.kind != Kind.PAUSE) {
            endRound(port);
        }
        return enter(network.isRoot() ? Stage.DECIDING : Stage.HEARING);
    }

    /** The root's reply goes no further than its own leader. */
    private boolean hasRoomAbove(Port port) {
        if (!network.isRoot()) {
            return outflow.hasRoom(port);
        }
        readAtRoot(BitQueue.MAX_ITEM_BITS);
        return true;
    }

    private void readAtRoot(int leastBits) {
        while (outflow.bits.size() >= leastBits) {
            leader().read(order, outflow.bits);
        }
    }

    private void endRound(Port port) {
        round++;
        port.countRound(Double.NaN);
    }

    final L leader() {
        if (leader == null) {
            leader = leaders.get();
        }
        return leader;
    }

    private boolean enter(Stage next) {
        stage = next;
        turnTo(0);
        return true;
    }

    private void turnTo(int nextChild) {
        child = nextChild;
        begun = false;
        changesDone = 0;
    }
}
