package sparrow.sim;

import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import sparrow.deploy.Account;
import sparrow.deploy.Cause;
import sparrow.deploy.Deployment;
import sparrow.deploy.Event.Change;
import sparrow.deploy.NodeReport;
import sparrow.deploy.PowerPlan;
import sparrow.deploy.Progress;
import sparrow.deploy.SolveOutcome;
import sparrow.deploy.Span;
import sparrow.energy.Joules;
import sparrow.energy.Usage;
import sparrow.sim.Faults.Outage;

/** The one clock of a run, and every node's power by it. It goes through each solve, and the wait that follows. */
final class RunClock {
    /** A run ends here, well before the 292 years at which 64-bit nanoseconds run out. */
    static final int LIMIT_YEARS = 200;

    static final long LIMIT_NANOS = Duration.ofHours(LIMIT_YEARS * 8766L).toNanos();

    private final Deployment deployment;
    private final double loss;
    private final List<Supply> supplies;
    private final List<Change> changes = new ArrayList<>();

    /** Apart from the solves' own, so that what radios do between solves changes nothing within one. */
    private final SplittableRandom random;

    private Waiting waiting;
    private long beganNanos;
    private long dueNanos;
    private long nowNanos;
    private boolean spent;

    RunClock(Deployment deployment, Faults faults, long startNanos) {
        beganNanos = startNanos;
        dueNanos = startNanos;
        nowNanos = startNanos;
        this.deployment = deployment;
        loss = faults.loss();
        random = new SplittableRandom(faults.seed()).split();
        waiting = new Waiting(deployment, loss);
        PowerPlan power = deployment.power();
        Map<Integer, List<Outage>> outages = faults.outages().stream().collect(Collectors.groupingBy(Outage::node));
        supplies = IntStream.range(0, deployment.network().size())
                .mapToObj(node -> new Supply(
                        node,
                        startNanos,
                        power.drains() && deployment.sink().orElse(-1) != node
                                ? power.battery().capacityJoules()
                                : Double.POSITIVE_INFINITY,
                        outages.getOrDefault(node, List.of()),
                        changes::add))
                .toList();
    }

    /** When the attempt at a solve that is under way began, or when the next will. */
    long nowNanos() {
        return nowNanos;
    }

    Supply supply(int node) {
        return supplies.get(node);
    }

    /** Later waits are on the links of that deployment. */
    void use(Deployment relinked) {
        waiting = new Waiting(relinked, loss);
    }

    /**
     * Books an attempt at a solve, and moves to its end.
     *
     * @param overheads for each node, the joules of its traffic by {@link Cause}, but for data
     * @param reason why a node died, if it had power
     */
    void book(SolveOutcome attempt, IntFunction<double[]> overheads, String reason) {
        for (int node = 0; node < supplies.size(); node++) {
            NodeReport report = attempt.nodes().get(node);
            Supply supply = supplies.get(node);
            if (report.alive() && !supply.isInStep()) {
                supply.answers(nowNanos);
            }
            Usage usage = deployment.power().listening().applyTo(report.usage());
            Joules joules = Joules.of(usage, deployment.radio(), deployment.board());
            supply.book(
                    Account.of(usage, joules, Cause.DATA, Cause.IDLE_LISTENING).apartFromData(overheads.apply(node)));
            if (!report.alive() && supply.isInStep()) {
                supply.switchOff(supply.bookedUntilNanos(), reason);
            }
        }
        nowNanos += attempt.elapsedNanos();
    }

    void becameRoot(int node) {
        changes.add(new Change(nowNanos, node, Change.Kind.BECAME_ROOT, ""));
    }

    /** Waits until the next solve is due, which is a whole number of intervals from the start. Late solves catch up. */
    Span waitForNext(Progress progress) {
        long endedNanos = nowNanos;
        var solved = new BitSet();
        for (int node = 0; node < supplies.size(); node++) {
            // A real node's ledger has the airtime of its modelled radio, which may be longer than the solve.
            endedNanos = Math.max(endedNanos, supplies.get(node).bookedUntilNanos());
            solved.set(node, supplies.get(node).isInStep());
        }
        PowerPlan power = deployment.power();
        long intervalNanos = Math.round(1e9 * power.battery().intervalSeconds());
        // A life is predicted from the run's waits, so even the shortest run has a whole one.
        long lastNanos = Math.max(intervalNanos, Math.min(power.length().nanos(), LIMIT_NANOS));
        dueNanos = Math.min(dueNanos + intervalNanos, lastNanos);
        nowNanos = Math.max(endedNanos, dueNanos);
        waiting.run(beganNanos, endedNanos, nowNanos, solved, supplies, random);
        return closeBooks(progress);
    }

    private Span closeBooks(Progress progress) {
        changes.sort(Comparator.comparingLong(Change::timeNanos));
        changes.forEach(progress::on);
        spent = spent
                || (!changes.isEmpty()
                        && !Quorum.remains(
                                deployment, node -> supplies.get(node).isGone()));
        var span = new Span(
                beganNanos,
                nowNanos - beganNanos,
                supplies.stream().map(Supply::account).toList(),
                supplies.stream().map(Supply::waiting).toList(),
                List.copyOf(changes),
                spent);
        supplies.forEach(Supply::openBooks);
        changes.clear();
        beganNanos = nowNanos;
        return span;
    }

    boolean areAllGone() {
        return supplies.stream().allMatch(Supply::isGone);
    }

    /** Whether the network would still be useful at the clock's limit, if it went on as in that span. */
    boolean outlastsTheClock(Span span) {
        return Quorum.remains(deployment, node -> {
            Account drawn = span.account(node);
            // Nothing says yet what a late joiner draws, so any battery of its may empty.
            double watts = drawn.onNanos() == 0 ? Double.POSITIVE_INFINITY : drawn.boardJoules() / span.seconds();
            return supplies.get(node).isGoneWithin(LIMIT_NANOS / 1e9, watts);
        });
    }
}
