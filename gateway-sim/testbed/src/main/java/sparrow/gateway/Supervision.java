package sparrow.gateway;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import sparrow.control.BrokerLiveness;
import sparrow.control.Call;
import sparrow.control.Report;
import sparrow.control.Station;
import sparrow.deploy.Event;
import sparrow.deploy.NodeReport;
import sparrow.deploy.Progress;
import sparrow.deploy.SolveOutcome;
import sparrow.deploy.Trace;
import sparrow.deploy.TraceRow;
import sparrow.energy.Ledger;
import sparrow.energy.Usage;

/**
 * The gateway's watch over one solve: it starts the nodes, follows their reports and collects their estimates.
 *
 * <p>A late death sets finished nodes going again. So estimates are asked for only once every live node has said that
 * it is finished, and all are thrown away if one then says otherwise.
 */
final class Supervision {
    /** Estimates are asked for a batch at a time, since a broker drops what a subscriber cannot take at once. */
    private static final int BATCH_BYTES = 2 << 20;

    private static final int MOST_IN_BATCH = 256;
    private static final long SALVAGE_NANOS = TimeUnit.SECONDS.toNanos(3);
    private static final long NOT_COLLECTING = Long.MAX_VALUE;

    /** More rounds than this between two reports of a node would only make the trace huge. */
    private static final int MOST_UNHEARD_ROUNDS = 1 << 20;

    final BitSet participants;

    private final Session session;
    private final Site site;

    private final boolean warm;
    private final long heartbeatNanos;
    private final NodeState[] states;
    private final Trace trace;
    private final long startNanos;
    private BitSet live;
    private BitSet batch = new BitSet();
    private long calledNanos;
    private long batchMovedNanos;
    private long collectingFromSerial = NOT_COLLECTING;
    private long lastFinishNanos;
    private boolean salvaging;

    Supervision(Session session, List<Contact> contacts, BitSet participants, boolean warm, Progress progress) {
        this.session = session;

        this.participants = participants;
        this.warm = warm;
        site = session.site;
        live = participants;
        heartbeatNanos = BrokerLiveness.heartbeatNanos(site.deadAfterNanos());
        startNanos = session.time.nanos();
        lastFinishNanos = startNanos;
        calledNanos = startNanos - heartbeatNanos;
        states = Stream.generate(NodeState::new).limit(site.size()).toArray(NodeState[]::new);
        participants.stream().forEach(node -> {
            states[node].heardNanos = startNanos;
            states[node].source = contacts.get(node).hello().source();
        });
        trace = new Trace(site.deployment(), progress);
    }

    /** True once every node has handed in its estimate or fallen silent. */
    boolean advance() {
        if (session.time.nanos() - calledNanos >= heartbeatNanos) {
            calledNanos = session.time.nanos();
            session.call(Call.Kind.SOLVE, warm, participants);
        }
        findWhoLives();
        return live.stream().allMatch(node -> states[node].isFinished()) && collect();
    }

    /** In place of {@link #advance}: takes the estimates as they stand, from those that answer soon. */
    boolean salvage() {
        if (!salvaging) {
            salvaging = true;
            lastFinishNanos = session.time.nanos();
        }
        return collect() || session.time.nanos() - lastFinishNanos > SALVAGE_NANOS;
    }

    /** Tells the nodes to fall silent, and says what came of the solve. */
    SolveOutcome end() {
        session.call(Call.Kind.END, false, new BitSet());
        int largestPart =
                Arrays.stream(states).mapToInt(NodeState::networkSize).max().orElse(0);
        double[] noEstimate = new double[site.deployment().problem().unknowns()];
        Usage noUsage = new Ledger().close(0, site.deployment().board());
        // One that came back after the others had given it up solved on its own, and is missing from their answer.
        List<NodeReport> reports = Arrays.stream(states)
                .map(state -> state.report(
                        state.collected != null && (!state.lapsed || state.networkSize() == largestPart),
                        noEstimate,
                        noUsage))
                .toList();
        return trace.outcome(lastFinishNanos - startNanos, reports);
    }

    /** The nodes that replay a scenario, and solved with other readings than this one's. One that was off has none. */
    BitSet misread() {
        return those(node -> states[node].source == Station.Source.SCENARIO
                && states[node]
                        .answer()
                        .map(Report.Answer::readings)
                        .filter(own -> session.sampledMillis == Call.NOW
                                || !Arrays.stream(own).allMatch(Double::isNaN))
                        .filter(own -> !Arrays.equals(own, site.readings(node, session.row)))
                        .isPresent());
    }

    /** False if the report is stale, or makes no sense. */
    boolean reported(int node, Report report, long arrivedNanos) {
        NodeState state = states[node];
        Report before = state.latest;
        if (!participants.get(node)
                || !report.answer().stream().allMatch(answer -> fitsTheProblem(node, answer))
                || report.rounds() < state.rounds()
                || report.rounds() - state.rounds() > MOST_UNHEARD_ROUNDS
                || (before != null && (report.serial() < before.serial() || report.epoch() < before.epoch()))) {
            return false;
        }
        addToTrace(node, report, state.rounds());
        state.latest = report;
        state.heardNanos = arrivedNanos;
        boolean changed = before == null || before.epoch() != report.epoch() || before.status() != report.status();
        if (changed && !salvaging) {
            lastFinishNanos = arrivedNanos;
            discardEstimates();
        }
        if (report.answer().isPresent() && report.serial() >= collectingFromSerial) {
            state.collected = report;
            batch.clear(node);
            batchMovedNanos = arrivedNanos;
        }
        return true;
    }

    private boolean fitsTheProblem(int node, Report.Answer answer) {
        return answer.estimate().length == site.deployment().problem().unknowns()
                && answer.readings().length == site.readings(node, session.row).length;
    }

    private void addToTrace(int node, Report report, int roundsTraced) {
        float[] values = report.trace();
        int round = report.rounds() - values.length / Report.TRACE_COLUMNS;
        int liveNodes = live.cardinality();
        for (int k = 0; k < values.length; k += Report.TRACE_COLUMNS) {
            if (++round > roundsTraced) {
                var row = new TraceRow(round, values[k], values[k + 1], values[k + 2], values[k + 3]);
                trace.on(new Event.NodeRound(node, row, liveNodes));
            }
        }
    }

    private void findWhoLives() {
        boolean steady = session.isSteady();
        long nowNanos = session.time.nanos();
        for (int node = live.nextSetBit(0); node >= 0 && !steady; node = live.nextSetBit(node + 1)) {
            states[node].heardNanos = nowNanos;
        }
        live = those(node -> nowNanos - states[node].heardNanos < site.deadAfterNanos());
        participants.stream().forEach(node -> states[node].lapsed |= !live.get(node));
    }

    /** Asks for the next batch when the last is in or has stalled; true once no live node's estimate is lacking. */
    private boolean collect() {
        BitSet lacking = those(node -> live.get(node) && states[node].collected == null);
        long nowNanos = session.time.nanos();
        if (!lacking.isEmpty() && (batch.isEmpty() || nowNanos - batchMovedNanos >= heartbeatNanos)) {
            long size = Math.max(1, Math.min(MOST_IN_BATCH, BATCH_BYTES / site.longestReportBytes()));
            batch = new BitSet();
            // When time is short, a batch of dead nodes must not hold up the rest.
            lacking.stream().limit(salvaging ? site.size() : size).forEach(batch::set);
            batchMovedNanos = nowNanos;
            long serial = session.call(Call.Kind.COLLECT, false, batch);
            collectingFromSerial = Math.min(collectingFromSerial, serial);
        }
        return lacking.isEmpty();
    }

    private void discardEstimates() {
        if (collectingFromSerial != NOT_COLLECTING) {
            collectingFromSerial = NOT_COLLECTING;
            batch.clear();
            Arrays.stream(states).forEach(state -> state.collected = null);
        }
    }

    private BitSet those(IntPredicate test) {
        return site.those(node -> participants.get(node) && test.test(node));
    }
}
