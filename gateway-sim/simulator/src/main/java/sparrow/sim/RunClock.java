package sparrow.sim;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import sparrow.deploy.Account;
import sparrow.deploy.Cause;
import sparrow.deploy.Deployment;
import sparrow.deploy.Event.Change;
import sparrow.deploy.NodeReport;
import sparrow.deploy.PowerPlan;
import sparrow.deploy.SolveOutcome;
import sparrow.deploy.Span;
import sparrow.energy.Usage;
import sparrow.network.Network;
import sparrow.sim.Faults.Outage;

/** The one clock of a run, and every node's power by it. It goes through each solve, and the wait that follows. */
final class RunClock {
    /** A run ends here, well before the 292 years at which 64-bit nanoseconds run out. */
    static final int LIMIT_YEARS = 200;

    static final long LIMIT_NANOS = Duration.ofHours(LIMIT_YEARS * 8766L).toNanos();

    final List<Supply> supplies;

    private final Deployment deployment;
    private final double loss;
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
        Map<Integer, List<Outage>> outages = faults.outages().stream().collect(Collectors.groupingBy(Outage::node));
        supplies = IntStream.range(0, deployment.network().size())
                .mapToObj(node ->
                        new Supply(node, deployment, startNanos, outages.getOrDefault(node, List.of()), changes::add))
                .toList();
        loss = faults.loss();
        random = new SplittableRandom(faults.seed()).split();
        waiting = new Waiting(deployment, loss);
    }

    /** When the attempt at a solve that is under way began, or when the next will. */
    long nowNanos() {
        return nowNanos;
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
            Usage usage = deployment.power().listening().applyTo(report.usage());
            Account account = Account.of(usage, deployment.joules(usage), Cause.DATA, Cause.IDLE_LISTENING);
            supplies.get(node)
                    .bookSolve(nowNanos, account.apartFromData(overheads.apply(node)), report.alive(), reason);
        }
        nowNanos += attempt.elapsedNanos();
    }

    void becameRoot(int node) {
        changes.add(new Change(nowNanos, node, Change.Kind.BECAME_ROOT, ""));
    }

    /** Later waits are on the links of that deployment. */
    void use(Deployment relinked) {
        waiting = new Waiting(relinked, loss);
    }

    /** Waits until the next solve is due, which is a whole number of intervals from the start. Late solves catch up. */
    Span waitForNext() {
        // A real node's ledger has the airtime of its modelled radio, which may be longer than the solve.
        long endedNanos = supplies.stream().mapToLong(Supply::bookedUntilNanos).reduce(nowNanos, Math::max);
        PowerPlan power = deployment.power();
        long intervalNanos = Math.round(1e9 * power.battery().intervalSeconds());
        // A life is predicted from the run's waits, so even the shortest run has a whole one.
        long lastNanos = Math.max(intervalNanos, Math.min(power.length().nanos(), LIMIT_NANOS));
        dueNanos = Math.min(dueNanos + intervalNanos, lastNanos);
        nowNanos = Math.max(endedNanos, dueNanos);
        waiting.run(beganNanos, endedNanos, nowNanos, supplies, random);

        changes.sort(Comparator.comparingLong(Change::timeNanos));
        spent = spent
                || (!changes.isEmpty()
                        && !isUsefulWithout(node -> supplies.get(node).isGone()));
        var span = new Span(
                beganNanos,
                nowNanos - beganNanos,
                supplies.stream().map(supply -> supply.account).toList(),
                supplies.stream().map(supply -> supply.waiting).toList(),
                List.copyOf(changes),
                spent);
        supplies.forEach(Supply::openBooks);
        changes.clear();
        beganNanos = nowNanos;
        return span;
    }

    /** Whether the network would still be useful at the clock's limit, if it went on as in that span. */
    boolean outlastsTheClock(Span span) {
        return isUsefulWithout(node -> {
            Account drawn = span.account(node);
            // Nothing says yet what a late joiner draws, so any battery of its may empty.
            double watts = drawn.onNanos() == 0 ? Double.POSITIVE_INFINITY : drawn.boardJoules() / span.seconds();
            return supplies.get(node).isGoneWithin(LIMIT_NANOS / 1e9, watts);
        });
    }

    /** A network is of use while nodes that can reach each other, and the sink if it lives, hold half of the rows. */
    private boolean isUsefulWithout(IntPredicate isGone) {
        Network links = Objects.requireNonNullElse(deployment.network().chosenFrom(), deployment.network());
        // By columns no node holds a row, and each counts alike.
        IntUnaryOperator rows =
                node -> deployment.isByColumns() ? 1 : deployment.dealtRows()[node].length;
        long all = IntStream.range(0, links.size()).map(rows).sum();
        int sink = deployment.sink().orElse(-1);
        var seen = new BitSet();
        return (sink >= 0 && !isGone.test(sink) ? IntStream.of(sink) : IntStream.range(0, links.size()))
                .anyMatch(start -> {
                    long held = 0;
                    for (var open = new ArrayDeque<>(List.of(start)); !open.isEmpty(); ) {
                        int node = open.remove();
                        if (!seen.get(node) && !isGone.test(node)) {
                            seen.set(node);
                            held += rows.applyAsInt(node);
                            Arrays.stream(links.neighbours()[node]).forEach(open::add);
                        }
                    }
                    return 2 * held >= all;
                });
    }
}
