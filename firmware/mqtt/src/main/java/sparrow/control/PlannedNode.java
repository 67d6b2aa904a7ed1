package sparrow.control;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sparrow.api.Algorithm;
import sparrow.energy.LosslessCharge;
import sparrow.energy.LosslessCharge.Part;
import sparrow.energy.Reach;
import sparrow.protocol.Datagram;
import sparrow.protocol.Node;
import sparrow.protocol.NodeConfig;
import sparrow.protocol.ProofReport;
import sparrow.protocol.Start;
import sparrow.protocol.Storage;
import sparrow.protocol.Timing;
import sparrow.screening.Screen;
import sparrow.screening.Screening;

/** A node under one plan. In each solve it passes messages in and out, charges the ledger, and reports. */
final class PlannedNode {
    /** What must stay free beside the method and its queues: for the calls, the broker's client and the hardware. */
    private static final long SPARE_BYTES = 1 << 20;

    /** A link's windows hold six messages; the rest is for repeats, and for what is overheard. */
    private static final int QUEUED_PER_LINK = 8;

    /** About what a queued message takes beside its payload. */
    private static final int QUEUE_ENTRY_BYTES = 128;

    final Node node;

    /** Its neighbours' numbers, by their topics. */
    final Map<String, Integer> senders = new LinkedHashMap<>();

    /** The most that may wait in a queue on this node's account. */
    final long queueBytes;

    private final NodeGroup.Surroundings around;
    private final Station station;
    private final Sampler sampler;
    private final Reach reach;
    private final boolean byColumns;
    private final String neighbours;
    private final String reports;
    private final Datagram datagram;
    private final FloatBuffer trace = FloatBuffer.allocate(Report.TRACE_COLUMNS * Report.MOST_TRACE_ROUNDS);
    private Sample sample = Sample.NONE;
    private long session;
    private long serial;
    private long startNanos;
    private boolean crashed;
    private boolean reportedFinished;
    private int reportedEpoch;

    /** An algorithm takes its memory as it is made, and a plug-in cannot say beforehand how much that will be. */
    PlannedNode(NodeGroup.Surroundings around, HostedNode member, Sampler sampler, Plan plan, NodeConfig place) {
        this.around = around;
        this.sampler = sampler;
        station = member.station();
        reach = plan.reach(place.number());
        byColumns = "columns".equals(plan.options().get("partition"));
        neighbours = around.topics().node(member.id());
        reports = around.topics().report(member.id());
        for (int sender : place.neighbours()) {
            senders.put(around.topics().node(plan.ids().get(sender)), sender);
        }
        Screening screening = plan.settings().screening();
        Algorithm algorithm = member.algorithms().apply(plan, place.number());
        int room = member.reservesRoom() ? plan.networkRows() : 0;
        var screen = new Screen(screening, place.number(), member.share().rows(), room);
        int longestBytes = Node.maxMessageBytes(algorithm, screen);
        datagram = new Datagram(longestBytes);
        queueBytes = (long) QUEUED_PER_LINK * senders.size() * (longestBytes + QUEUE_ENTRY_BYTES)
                + 2 * Report.maxBytes(algorithm.estimate().length);
        var timing = new Timing(BrokerLiveness.heartbeatNanos(plan.deadAfterNanos()), plan.deadAfterNanos());
        node = new Node(place, timing, algorithm, screen, Storage.RESERVED);
        node.observe(this::roundEnded);
    }

    /** Whether the heap has room for its queues. */
    boolean fits() {
        if (freeBytes() < SPARE_BYTES + queueBytes) {
            System.gc(); // The last method may still lie on the heap.
        }
        return freeBytes() >= SPARE_BYTES + queueBytes;
    }

    void start(Call call) {
        // By columns each node replays every reading, and they must all have the same.
        sample = call.sampledMillis() == Call.NOW || byColumns
                ? station.read(call.row())
                : sampler.at(call.sampledMillis(), call.row());
        session = call.session();
        serial = call.serial();
        startNanos = around.time().nanos();
        reportedFinished = false;
        trace.clear();
        station.begin();
        crashed = station.crashesAfter(0);
        int[] absent = IntStream.range(0, node.config().size())
                .filter(number -> !call.named().get(number))
                .toArray();
        // The neighbours' messages are checked against this number, so none of another session's can pass.
        long solve = Long.rotateLeft(session, Integer.SIZE) + call.solve();
        node.start(clockNanos(), new Start(solve, call.warm(), absent), sample.values());
        drain();
    }

    /** Whether it has played dead, as {@link Station#crashesAfter} asks. */
    boolean hasCrashed() {
        return crashed;
    }

    void answer(Call call) {
        serial = call.serial();
        report(call.kind() == Call.Kind.COLLECT);
    }

    void receive(String topic, byte[] payload) {
        int sender = Objects.requireNonNull(senders.get(topic));
        Part part = node.receive(clockNanos(), sender, payload, payload.length);
        LosslessCharge.charge(node.ledger(), around.radio(), part, payload.length, reach.metresTo(sender));
        drain();
    }

    /** Acts on deadlines; if excused, the node first forgives its neighbours their silence. */
    void tick(boolean excused) {
        long nowNanos = clockNanos();
        if (excused) {
            node.reconnected(nowNanos);
        }
        if (node.deadlineNanos() <= nowNanos) {
            node.tick(nowNanos);
            drain();
        }
    }

    String fault() {
        return Stream.concat(Stream.of(sample.fault(), station.meterFault()), sampler.faults())
                .filter(fault -> !fault.isEmpty())
                .collect(Collectors.joining(". "));
    }

    private void roundEnded(double disagreement) {
        trace.put((float) station.errorOf(node.estimate()));
        trace.put((float) disagreement);
        trace.put((float) node.ledger().trafficJoules(around.radio()));
        trace.put(1e-9f * clockNanos());
        boolean crashes = station.crashesAfter(node.rounds());
        if (!trace.hasRemaining() || crashes) {
            report(false);
        }
        crashed |= crashes;
    }

    private void drain() {
        while (!crashed && node.pollTransmit(clockNanos(), datagram)) {
            Part part = datagram.addressee() == Datagram.EVERYONE ? Part.SENT_BROADCAST : Part.SENT_UNICAST;
            double metres = reach.metresTo(datagram.addressee());
            LosslessCharge.charge(node.ledger(), around.radio(), part, datagram.length(), metres);
            around.link().publish(neighbours, Arrays.copyOf(datagram.bytes(), datagram.length()));
        }
        if (node.isFinished() != reportedFinished || (reportedFinished && node.epoch() != reportedEpoch)) {
            report(false);
        }
    }

    private void report(boolean withAnswer) {
        reportedFinished = node.isFinished();
        reportedEpoch = node.epoch();
        Optional<Report.Answer> answer = withAnswer
                ? Optional.of(
                        new Report.Answer(sample.values(), node.qualities(), node.estimate(), station.measuredJoules()))
                : Optional.empty();
        ProofReport proof = node.proof(around.radio());
        var report = new Report(
                session,
                serial,
                node.status(),
                node.epoch(),
                node.rounds(),
                node.networkSize(),
                node.ledger().close(clockNanos(), around.board()),
                Arrays.copyOf(trace.array(), trace.position()),
                fault(),
                withAnswer ? proof : new ProofReport(false, proof.finishRounds(), proof.finishJoules(), Map.of()),
                answer);
        trace.clear();
        if (!crashed) {
            around.link().publish(reports, report.encode());
        }
    }

    /** From the start of the solve, since a node's clock must not be negative and the steady one may be. */
    private long clockNanos() {
        return around.time().nanos() - startNanos;
    }

    private static long freeBytes() {
        Runtime runtime = Runtime.getRuntime();
        return runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory();
    }
}
