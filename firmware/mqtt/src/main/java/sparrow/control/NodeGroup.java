package sparrow.control;

import java.util.ArrayList;
import java.util.Arrays;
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
    public record Surroundings(
            Link link, Topics topics, TimeSource time, Radio radio, Board board, Consumer<String> notes) {}

    private final Surroundings around;
    private final List<NodeControl> nodes = new ArrayList<>();

    /** The nodes here that hear each topic. */
    private final Map<String, List<NodeControl>> hearers = new LinkedHashMap<>();

    private BrokerLiveness liveness;
    private long deadAfterNanos = BrokerLiveness.USUAL_DEAD_AFTER_NANOS;
    private long tickedNanos;
    private long excusedNanos;
    private long idleNanos;
    private boolean solving;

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
    public void receive(String topic, byte[] payload, long arrivedNanos) {
        liveness.heard(arrivedNanos);
        if (hearers.containsKey(topic)) {
            hearers.get(topic).forEach(hearer -> hearer.solving().ifPresent(node -> node.receive(topic, payload)));
        } else if (topic.equals(around.topics().gateway())) {
            hearGateway(payload, arrivedNanos);
        } else {
            dropped(1);
        }
    }

    /** What was meant for no node in particular goes on the first one's ledger, so that it is counted once. */
    @Override
    public void dropped(long messages) {
        PlannedNode first = nodes.get(0).planned;
        for (long k = 0; first != null && k < messages; k++) {
            first.node.ledger().countDropped();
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
            node.sampler.tick();
            idleNanos = Math.min(idleNanos, node.sampler.idleNanos());
            if (state != BrokerLiveness.State.LOST) {
                node.solving().ifPresent(planned -> planned.tick(excused));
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
        } else if (Versions.otherVersionOf(payload).isEmpty()) {
            dropped(1);
        } else if (!Arrays.equals(payload, Versions.probe())) {
            note("warning: the gateway "
                    + Versions.mismatch(Versions.otherVersionOf(payload).getAsInt()));
            nodes.forEach(node -> node.greet(0, 0)); // So that it can name these nodes in turn.
        }
    }

    private void obey(Call call, long arrivedNanos) {
        boolean wasSolving = solving;
        boolean current = false;
        solving = false;
        for (NodeControl node : nodes) {
            current |= node.obey(call, arrivedNanos);
            solving |= node.solving().isPresent();
        }
        dropped(current ? 0 : 1);
        if (solving && !wasSolving) {
            liveness = new BrokerLiveness(deadAfterNanos, around.time().nanos());
        }
        idleNanos = 0;
    }

    private void join(Setup setup) {
        Plan plan = setup.plan();
        List<NodeConfig> places = NodeConfig.all(plan.fingerprint(), plan.neighbours(), plan.colours(), plan.parents());
        List<NodeControl> joined =
                nodes.stream().filter(node -> node.join(setup, places)).toList();
        if (!joined.isEmpty()) {
            deadAfterNanos = plan.deadAfterNanos();
            listen();
            String refusal = joined.get(0).refusal;
            note("the gateway calls for " + plan.options() + (refusal.isEmpty() ? "" : "; refused: " + refusal));
        }
    }

    /** Listens to the gateway, and to the neighbours in the plans that the nodes now follow. */
    private void listen() {
        hearers.clear();
        long queueBytes = CALL_QUEUE_BYTES;
        for (NodeControl node : nodes) {
            if (node.planned != null) {
                queueBytes += node.planned.queueBytes;
                for (String topic : node.planned.senders.keySet()) {
                    hearers.computeIfAbsent(topic, any -> new ArrayList<>()).add(node);
                }
            }
        }
        Set<String> topics = new LinkedHashSet<>(hearers.keySet());
        topics.add(around.topics().gateway());
        around.link().listen(topics, queueBytes);
    }

    /** Notes what is not as it was last time. */
    private void note(String news) {
        if (!news.equals(lastNote)) {
            lastNote = news;
            around.notes().accept(ControlMessage.printable(news));
        }
    }
}
