package sparrow.control;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sparrow.energy.LosslessCharge;
import sparrow.energy.LosslessCharge.Part;
import sparrow.energy.Reach;
import sparrow.protocol.Datagram;
import sparrow.protocol.Node;
import sparrow.protocol.ProofReport;
import sparrow.protocol.Start;

/** One node in one solve: it passes messages in and out, charges the ledger, and reports. */
final class NodeSolve {
    private final NodeGroup.Surroundings around;
    private final Node node;
    private final Station station;
    private final Reach reach;
    private final Channel neighbours;
    private final Channel reports;
    private final Sample sample;
    private final Supplier<Stream<String>> cardFaults;
    private final long startNanos;
    private final float[] trace = new float[Report.TRACE_COLUMNS * Report.MOST_TRACE_ROUNDS];
    private Call call;
    private int traceLength;
    private boolean crashed;
    private boolean reportedFinished;
    private int reportedEpoch;

    NodeSolve(
            NodeGroup.Surroundings around,
            HostedNode member,
            Node node,
            Reach reach,
            Call call,
            Sample sample,
            Supplier<Stream<String>> cardFaults) {
        this.around = around;
        this.node = node;
        this.reach = reach;
        this.call = call;
        this.sample = sample;
        this.cardFaults = cardFaults;
        station = member.station();
        neighbours = Channel.neighboursOf(member.id());
        reports = Channel.reportsOf(member.id());
        startNanos = around.time().nanos();
    }

    void start(Datagram datagram) {
        node.observe((observed, disagreement) -> roundEnded(disagreement));
        station.begin();
        crashed = station.crashesAfter(0);
        int[] absent = IntStream.range(0, node.config().shape().size())
                .filter(number -> !call.named().get(number))
                .toArray();
        // The neighbours' messages are checked against this number, so none of another session's can pass.
        long solve = Long.rotateLeft(call.session(), Integer.SIZE) + call.solve();
        node.start(clockNanos(), new Start(solve, call.warm(), absent), sample.values());
        drain(datagram);
    }

    /** Whether it has played dead, as {@link Station#crashesAfter} asks. */
    boolean hasCrashed() {
        return crashed;
    }

    void answer(Call later) {
        call = later;
        report(call.kind() == Call.Kind.COLLECT);
    }

    void receive(int sender, byte[] payload, Datagram datagram) {
        Part part = switch (node.receive(clockNanos(), sender, payload, payload.length)) {
            case BROADCAST, DROPPED -> Part.HEARD_BROADCAST;
            case DIRECT -> Part.HEARD_UNICAST;
            case OVERHEARD -> Part.OVERHEARD;
        };
        LosslessCharge.charge(node.ledger(), around.radio(), part, payload.length, reach.metresTo(sender));
        drain(datagram);
    }

    /** Acts on deadlines; if excused, the node first forgives its neighbours their silence. */
    void tick(boolean excused, Datagram datagram) {
        long nowNanos = clockNanos();
        if (excused) {
            node.reconnected(nowNanos);
        }
        if (node.deadlineNanos() <= nowNanos) {
            node.tick(nowNanos);
            drain(datagram);
        }
    }

    String fault() {
        return Stream.concat(Stream.of(sample.fault(), station.meterFault()), cardFaults.get())
                .filter(fault -> !fault.isEmpty())
                .collect(Collectors.joining(". "));
    }

    private void roundEnded(double disagreement) {
        trace[traceLength++] = (float) station.errorOf(node.estimate());
        trace[traceLength++] = (float) disagreement;
        trace[traceLength++] = (float) node.ledger().trafficJoules(around.radio());
        trace[traceLength++] = 1e-9f * clockNanos();
        boolean crashes = station.crashesAfter(node.rounds());
        if (traceLength == trace.length || crashes) {
            report(false);
        }
        crashed |= crashes;
    }

    private void drain(Datagram datagram) {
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
                call.session(),
                call.serial(),
                node.status(),
                node.epoch(),
                node.rounds(),
                node.networkSize(),
                node.ledger().close(clockNanos(), around.board()),
                Arrays.copyOf(trace, traceLength),
                fault(),
                withAnswer ? proof : new ProofReport(false, proof.finishRounds(), proof.finishJoules(), Map.of()),
                answer);
        traceLength = 0;
        if (!crashed) {
            around.link().publish(reports, report.encode());
        }
    }

    /** From the start of the solve, since a node's clock must not be negative and the steady one may be. */
    private long clockNanos() {
        return around.time().nanos() - startNanos;
    }
}
