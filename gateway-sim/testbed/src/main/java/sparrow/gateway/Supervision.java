package sparrow.gateway;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.tinylog.Logger;
import sparrow.deploy.NodeReport;
import sparrow.deploy.Progress;
import sparrow.deploy.SolveOutcome;
import sparrow.deploy.Trace;
import sparrow.deploy.TraceRow;
import sparrow.energy.Ledger;
import sparrow.energy.Usage;
import sparrow.mqtt.BrokerLiveness;
import sparrow.mqtt.GatewayCommand;
import sparrow.mqtt.Report;

/**
 * The gateway's watch over one solve: it starts the nodes, follows their reports and collects their estimates.
 *
 * <p>A late death sets finished nodes going again. So estimates are asked for only once every live node has said that
 * it is finished, and all are thrown away if one then says otherwise.
 */
final class Supervision implements ControlChannel.Listener {
    /** Estimates are asked for a batch at a time, since a broker drops what a subscriber cannot take at once. */
    private static final int BATCH_BYTES = 2 << 20;

    private static final int MOST_IN_BATCH = 256;
    private static final long SALVAGE_NANOS = TimeUnit.SECONDS.toNanos(3);
    private static final long NOT_COLLECTING = Long.MAX_VALUE;

    /** More rounds than this between two reports of a node would only make the trace huge. */
    private static final int MOST_UNHEARD_ROUNDS = 1 << 20;

    private final Site site;
    private final ControlChannel channel;
    private final int at;
    private final long beatNanos;
    private final NodeState[] states;
    private final Trace trace;
    private final long startNanos = System.nanoTime();
    private final BitSet participants;
    private BitSet live;
    private BitSet batch = new BitSet();
    private long batchMovedNanos;
    private long collectingFromSerial = NOT_COLLECTING;
    private long lastFinishNanos = startNanos;
    private boolean salvaging;

    Supervision(Site site, ControlChannel channel, int at, BitSet participants, Progress progress) {
        this.site = site;
        this.channel = channel;
        this.at = at;
        this.participants = participants;
        live = participants;
        beatNanos = BrokerLiveness.beatNanos(site.deadAfterNanos());
        states = Stream.generate(NodeState::new).limit(site.size()).toArray(NodeState[]::new);
        trace = new Trace(site.deployment(), progress);
    }

    /**
     * Returns true when every node has handed in its estimate or fallen silent, or false as soon as one turns out to be
     * unfit to take part, so that the solve must begin again.
     */
    boolean run(long warmFrom) throws SolveAborted {
        long calledNanos = startNanos - beatNanos;
        do {
            if (System.nanoTime() - calledNanos >= beatNanos) {
                calledNanos = System.nanoTime();
                channel.call(GatewayCommand.Kind.SOLVE, at, warmFrom, participants);
            }
            channel.listen(this);
            if (!channel.contacts.those(participants, Contact::spoilsTheSolve).isEmpty()) {
                return false;
            }
            findWhoLives();
        } while (!live.stream().allMatch(node -> states[node].isFinished()) || !collect());
        return true;
    }

    /** Takes the estimates as they stand, from those that answer soon. */
    void salvage() {
        salvaging = true;
        lastFinishNanos = System.nanoTime();
        try {
            while (!collect() && System.nanoTime() - lastFinishNanos < SALVAGE_NANOS) {
                channel.listen(this);
            }
        } catch (SolveAborted again) {
            Logger.debug("halted again while collecting");
        }
    }

    SolveOutcome outcome() {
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

    /** The nodes that replay a scenario, and solved with other readings than this one's. */
    BitSet misread() {
        return those(node -> {
            Report report = states[node].collected;
            return report != null && report.virtual() && !Arrays.equals(report.readings(), site.readings(node, at));
        });
    }

    /** Whether nodes handed in their readings, and all were gaps. */
    boolean hadNoReading() {
        double[] readings = Arrays.stream(states)
                .flatMap(state -> Stream.ofNullable(state.collected))
                .flatMapToDouble(report -> Arrays.stream(report.readings()))
                .toArray();
        return readings.length > 0 && Arrays.stream(readings).allMatch(Double::isNaN);
    }

    @Override
    public boolean reported(Report report, long arrivedNanos) {
        NodeState state = states[report.number()];
        Report before = state.latest;
        if (!participants.get(report.number())
                || !fitsTheProblem(report)
                || report.rounds() < state.rounds()
                || report.rounds() - state.rounds() > MOST_UNHEARD_ROUNDS
                || (before != null && (report.serial() < before.serial() || report.epoch() < before.epoch()))) {
            return false;
        }
        addToTrace(report, state.rounds());
        state.latest = report;
        state.heardNanos = arrivedNanos;
        boolean changed = before == null || before.epoch() != report.epoch() || before.status() != report.status();
        if (changed && !salvaging) {
            lastFinishNanos = arrivedNanos;
            discardEstimates();
        }
        if (report.estimate().length > 0 && report.serial() >= collectingFromSerial) {
            state.collected = report;
            batch.clear(report.number());
            batchMovedNanos = arrivedNanos;
        }
        return true;
    }

    private boolean fitsTheProblem(Report report) {
        return report.estimate().length == 0
                || (report.estimate().length == site.deployment().problem().unknowns()
                        && report.readings().length == site.readings(report.number(), at).length);
    }

    private void addToTrace(Report report, int roundsTraced) {
        double[] values = report.trace();
        int round = report.rounds() - values.length / Report.TRACE_COLUMNS;
        int liveNodes = live.cardinality();
        for (int k = 0; k < values.length; k += Report.TRACE_COLUMNS) {
            if (++round > roundsTraced) {
                var row = new TraceRow(round, values[k], values[k + 1], values[k + 2], values[k + 3]);
                trace.add(report.number(), row, liveNodes);
            }
        }
    }

    private void findWhoLives() throws SolveAborted {
        boolean steady = channel.isSteady();
        long nowNanos = System.nanoTime();
        for (int node = live.nextSetBit(0); node >= 0 && !steady; node = live.nextSetBit(node + 1)) {
            states[node].heardNanos = nowNanos;
        }
        live = those(node -> nowNanos - states[node].heardNanos < site.deadAfterNanos());
        participants.stream().forEach(node -> states[node].lapsed |= !live.get(node));
    }

    /** Asks for the next batch when the last is in or has stalled; true once no live node's estimate is lacking. */
    private boolean collect() {
        BitSet lacking = those(node -> live.get(node) && states[node].collected == null);
        long nowNanos = System.nanoTime();
        if (!lacking.isEmpty() && (batch.isEmpty() || nowNanos - batchMovedNanos >= beatNanos)) {
            int size = Math.max(1, Math.min(MOST_IN_BATCH, BATCH_BYTES / channel.longestReportBytes()));
            batch = new BitSet();
            // When time is short, a batch of dead nodes must not hold up the rest.
            lacking.stream().limit(salvaging ? site.size() : size).forEach(batch::set);
            batchMovedNanos = nowNanos;
            long serial = channel.call(GatewayCommand.Kind.COLLECT, at, 0, batch);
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
        BitSet nodes = new BitSet();
        participants.stream().filter(test).forEach(nodes::set);
        return nodes;
    }
}
