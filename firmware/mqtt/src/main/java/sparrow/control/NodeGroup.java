package sparrow.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import sparrow.energy.Board;
import sparrow.energy.Radio;
import sparrow.protocol.Datagram;
import sparrow.protocol.Node;
import sparrow.protocol.NodeConfig;

/**
 * Nodes of one network that share a link: a board's only node, or hundreds of virtual ones. Every message goes over
 * the link, even between two of these. A platform hands it what arrives, and calls {@link #tick} after each.
 */
public final class NodeGroup implements Endpoint {
    private static final long TICK_NANOS = TimeUnit.MILLISECONDS.toNanos(20);
    private static final long LONGEST_IDLE_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** Room for the plan of a large network. */
    private static final long CALL_QUEUE_BYTES = 4 << 20;

    /**
     * What the nodes have in common. They charge their ledgers by the radio and the board.
     *
     * @param notes takes single lines for a log
     */
    public record Surroundings(Link link, TimeSource time, Radio radio, Board board, Consumer<String> notes) {}

    /** A node here, and its number for one of its neighbours. */
    private record Hearer(NodeControl node, int sender) {}

    private final Surroundings around;
    private final List<NodeControl> nodes = new ArrayList<>();
    private final Map<Channel, List<Hearer>> hearers = new LinkedHashMap<>();
    private Datagram datagram = new Datagram(0);
    private BrokerLiveness liveness;
    private long deadAfterNanos = BrokerLiveness.USUAL_DEAD_AFTER_NANOS;
    private long tickedNanos;
    private long excusedNanos;
    private long idleNanos;
    private boolean solving;
    private boolean namedGateway;
    private String lastNote = "";

    /** Reads the members' cards. The incarnations must differ from those of any other group, now or earlier. */
    public NodeGroup(Surroundings around, List<HostedNode> members, IntSupplier incarnations) {
        this.around = around;
        members.forEach(member -> nodes.add(new NodeControl(around, member, incarnations.getAsInt() >>> 1)));
        tickedNanos = around.time().nanos();
        excusedNanos = tickedNanos;
        liveness = new BrokerLiveness(deadAfterNanos, tickedNanos);
        listen();
    }

    @Override
    public void connected() {
        liveness.reconnected(around.time().nanos());
        nodes.forEach(node -> node.greet(0, 0));
    }

    @Override
    public void receive(Channel channel, byte[] payload, long arrivedNanos) {
        liveness.heard(arrivedNanos);
        if (channel.kind() == Channel.Kind.CALLS) {
            hearGateway(payload, arrivedNanos);
            return;
        }
        for (Hearer hearer : hearers.getOrDefault(channel, List.of())) {
            NodeSolve solve = hearer.node.solve();
            if (solve != null) {
                solve.receive(hearer.sender, payload, datagram);
            }
        }
    }

    /** What was meant for no node in particular goes on the first one's ledger, so that it is counted once. */
    @Override
    public void dropped(long messages) {
        Node first = nodes.get(0).slot().node();
        for (long k = 0; first != null && k < messages; k++) {
            first.ledger().countDropped();
        }
    }

    /** Takes the readings that are due and acts on deadlines. Returns how long it can wait for a message. */
    public long tick() {
        long nowNanos = around.time().nanos();
        if (nowNanos - tickedNanos < idleNanos) {
            return idleNanos - (nowNanos - tickedNanos);
        }
        tickedNanos = nowNanos;
        idleNanos = solving ? TICK_NANOS : LONGEST_IDLE_NANOS;
        BrokerLiveness.State state = liveness.state(nowNanos);
        boolean excused = state == BrokerLiveness.State.SETTLING
                && nowNanos - excusedNanos >= BrokerLiveness.heartbeatNanos(deadAfterNanos);
        excusedNanos = excused ? nowNanos : excusedNanos;
        for (NodeControl node : nodes) {
            node.sampler().tick();
            idleNanos = Math.min(idleNanos, node.sampler().idleNanos());
            NodeSolve solve = node.solve();
            if (solve != null && state != BrokerLiveness.State.LOST) {
                solve.tick(excused, datagram);
            }
        }
        return idleNanos;
    }

    /** Ends any solve under way. */
    public void stop() {
        nodes.forEach(NodeControl::end);
    }

    private void hearGateway(byte[] payload, long arrivedNanos) {
        ControlMessage message = ControlMessage.decode(payload).orElse(null);
        if (message instanceof Call call) {
            obey(call, arrivedNanos);
        } else if (message instanceof Setup setup) {
            join(setup);
        } else if (message instanceof Recall recall) {
            nodes.forEach(node -> node.answer(recall));
        } else if (Versions.otherVersionOf(payload) == 0) {
            dropped(1);
        } else if (!Arrays.equals(payload, Versions.probe())) {
            if (!namedGateway) {
                namedGateway = true;
                note("warning: the gateway " + Versions.mismatch(Versions.otherVersionOf(payload)));
            }
            nodes.forEach(node -> node.greet(0, 0)); // So that it can name these nodes in turn.
        }
    }

    private void obey(Call call, long arrivedNanos) {
        boolean wasSolving = solving;
        boolean current = false;
        solving = false;
        for (NodeControl node : nodes) {
            current |= node.obey(call, arrivedNanos, datagram);
            solving |= node.solve() != null;
        }
        dropped(current ? 0 : 1);
        if (solving && !wasSolving) {
            liveness = new BrokerLiveness(deadAfterNanos, around.time().nanos());
        }
        idleNanos = 0;
    }

    private void join(Setup setup) {
        Plan plan = setup.plan();
        Map<String, NodeConfig> places = new HashMap<>();
        NodeConfig.all(plan.fingerprint(), plan.neighbours(), plan.colours(), plan.parents())
                .forEach(place -> places.put(plan.ids().get(place.number()), place));
        Set<NodeControl> joined = new LinkedHashSet<>(nodes);
        joined.removeIf(node -> !node.join(setup, places));
        if (joined.isEmpty()) {
            return;
        }
        namedGateway = false;
        deadAfterNanos = plan.deadAfterNanos();

        hearers.values().forEach(list -> list.removeIf(hearer -> joined.contains(hearer.node)));
        hearers.values().removeIf(List::isEmpty);
        for (NodeControl member : joined) {
            Node node = member.slot().node();
            for (int sender : node == null ? new int[0] : node.config().neighbours()) {
                hearers.computeIfAbsent(Channel.neighboursOf(plan.ids().get(sender)), any -> new ArrayList<>())
                        .add(new Hearer(member, sender));
            }
        }
        listen();
        String refusal = joined.iterator().next().slot().refusal();
        note("the gateway calls for " + plan.options() + (refusal.isEmpty() ? "" : "; refused: " + refusal));
    }

    /** Sizes the queues and the shared datagram for the methods that the nodes now hold. */
    private void listen() {
        Set<Channel> channels = new LinkedHashSet<>(hearers.keySet());
        channels.add(Channel.CALLS);
        List<MethodSlot> slots = nodes.stream().map(NodeControl::slot).toList();
        datagram = new Datagram(
                slots.stream().mapToInt(MethodSlot::longestMessageBytes).max().orElse(0));
        long queueBytes = slots.stream().mapToLong(MethodSlot::queueBytes).sum();
        around.link().listen(channels, CALL_QUEUE_BYTES + queueBytes);
    }

    /** Notes what is not as it was last time. */
    private void note(String news) {
        if (!news.equals(lastNote)) {
            lastNote = news;
            around.notes().accept(ControlMessage.printable(news));
        }
    }
}
