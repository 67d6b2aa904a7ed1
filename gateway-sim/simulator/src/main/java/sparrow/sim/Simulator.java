package sparrow.sim;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import sparrow.api.Status;
import sparrow.deploy.Activity;
import sparrow.deploy.Deployment;
import sparrow.deploy.Event;
import sparrow.deploy.Progress;
import sparrow.deploy.Rejoining;
import sparrow.deploy.RunLength;
import sparrow.deploy.Schedule;
import sparrow.deploy.SolveOutcome;
import sparrow.deploy.Span;
import sparrow.deploy.Transport;
import sparrow.deploy.Turn;
import sparrow.failure.BadInputException;
import sparrow.protocol.Start;
import sparrow.protocol.Storage;

/** Runs the firmware's nodes on simulated boards and radios. The same deployment and faults give the same bits. */
public final class Simulator implements Transport {
    private final Deployment deployment;
    private final Faults faults;
    private final Storage storage;
    private final SplittableRandom random;
    private final RunClock clock;
    private final Map<Integer, DutyCycle> dutyCycles = new HashMap<>();
    private final Rejoining links;
    private final @Nullable Capture capture;
    private final Workers workers;
    private final BitSet roots = new BitSet();

    /** The nodes that the others know to be gone. Of any other death they have to learn by its silence. */
    private final Set<Integer> absent = new TreeSet<>();

    /** The nodes that have lost their memory since they last solved. */
    private final Set<Integer> wiped = new HashSet<>();

    private VirtualNetwork network;
    private boolean warm;
    private long attempts;
    private int solves;
    private boolean halted;
    private boolean over;

    public Simulator(Deployment deployment, Faults faults, int threads) {
        this(deployment, faults, threads, null, Storage.LEAN);
    }

    /**
     * Sets up the nodes.
     *
     * @param pcap where to capture every frame of the solves
     * @param storage if reserved, each node works as a board does: it takes each message as it comes, and decodes it
     */
    public Simulator(Deployment deployment, Faults faults, int threads, @Nullable Path pcap, Storage storage) {
        this.deployment = deployment;
        this.faults = faults;
        this.storage = storage;
        random = new SplittableRandom(faults.seed());
        clock = new RunClock(deployment, faults, 0);
        links = new Rejoining(deployment);
        for (int node = 0; node < deployment.network().size(); node++) {
            roots.set(node, deployment.network().parents()[node] < 0);
            if (!clock.supplies.get(node).isInStep()) {
                absent.add(node);
            }
        }
        if (links.avoid(absent)) {
            clock.use(links.present());
        }
        network = new VirtualNetwork(
                links.present(), storage, Math.min(threads, deployment.network().size()));
        capture = pcap == null ? null : new Capture(pcap, deployment);
        workers = new Workers(network.datagrams.size());
    }

    /** Goes round the readings again for as long as the deployment's run lasts. */
    @Override
    public Schedule schedule(int times) {
        return () -> over ? Optional.empty() : Optional.of(Turn.of(solves));
    }

    /** Solves, and then waits until the next solve is due. */
    @Override
    public SolveOutcome solve(int time, Progress progress) {
        Activity activity = solves == 0 ? new Activity() : null;
        Progress listeners = progress.and(activity).and(capture);
        admitReturned();
        int row = time % deployment.problem().readings().size();
        // The last readings are no forerunners of the first. A warm start would make each later turn too cheap.
        warm &= row > 0 || time == 0;
        SolveOutcome outcome = attempt(row, listeners);
        while (outcome.status() == Status.PARTITIONED && relink()) {
            progress.on(new Event.Note(Rejoining.NEWS, false));
            outcome = outcome.followedBy(attempt(row, listeners));
        }
        for (VirtualNode node : network.nodes) {
            boolean isRoot = node.alive && node.firmware.isRoot();
            if (isRoot && !roots.get(node.number)) {
                clock.becameRoot(node.number);
            }
            roots.set(node.number, isRoot);
        }
        if (solves++ == 0) {
            faults.warnOfIdleCrashes(outcome, deployment.network().ids(), progress);
        }
        Span span = clock.waitForNext();
        span.changes().stream()
                .filter(change -> change.kind() == Event.Change.Kind.RETURNED)
                .forEach(change -> wiped.add(change.node()));
        over = isLast(outcome, span);
        if (over) {
            faults.warnOfIdleOutages(span.endNanos(), deployment.network().ids(), progress);
        }
        return outcome.with(span, activity);
    }

    /** Whether the last solve of the run has been made. */
    public boolean isOver() {
        return over;
    }

    /** Gives up the solve under way, for a listener that has seen enough of it. */
    void halt() {
        halted = true;
    }

    /** A node that is back knows nothing of the last answer, so all begin from zero. */
    private void admitReturned() {
        var back = wiped.stream()
                .filter(node -> clock.supplies.get(node).isInStep())
                .toList();
        back.forEach(wiped::remove);
        back.forEach(absent::remove);
        warm &= back.isEmpty();
        if (!back.isEmpty() && !relink()) {
            back.forEach(network::restart);
        }
    }

    private boolean relink() {
        boolean changed = links.avoid(absent);
        if (changed) {
            network = new VirtualNetwork(links.present(), storage, network.datagrams.size());
            clock.use(links.present());
        }
        return changed;
    }

    private SolveOutcome attempt(int row, Progress listeners) {
        var start = new Start(
                attempts++, warm, absent.stream().mapToInt(node -> node).toArray());
        Map<Integer, Integer> crashes = solves == 0 ? faults.crashes() : Map.of();
        for (VirtualNode node : network.nodes) {
            boolean isOn = clock.supplies.get(node.number).isInStep();
            node.prepare(start, row, isOn ? crashes.getOrDefault(node.number, Integer.MAX_VALUE) : 0);
        }
        SolveOutcome outcome = new EventLoop(network, faults, random, clock, dutyCycles, listeners)
                .run(workers, () -> halted || Thread.currentThread().isInterrupted());
        clock.book(outcome, node -> network.nodes.get(node).overheads, "crashed");
        warm = outcome.status() == Status.CONVERGED && Arrays.equals(outcome.missing(), start.absent());
        absent.clear();
        Arrays.stream(outcome.missing()).forEach(absent::add);
        return outcome;
    }

    private boolean isLast(SolveOutcome outcome, Span span) {
        RunLength length = deployment.power().length();
        if (length.kind() == RunLength.Kind.LIFE && solves == 1 && clock.outlastsTheClock(span)) {
            throw new BadInputException("--duration life would never end: enough nodes have mains power, or a battery"
                    + " for over " + RunClock.LIMIT_YEARS + " years; give a smaller --battery, or a time such as 30d");
        }
        boolean nobodyIsLeft =
                outcome.liveNodes().isEmpty() && clock.supplies.stream().allMatch(Supply::isGone);
        return nobodyIsLeft
                || span.endNanos() >= Math.min(length.nanos(), RunClock.LIMIT_NANOS)
                || (length.kind() == RunLength.Kind.READINGS
                        && solves >= deployment.problem().readings().size())
                || (length.kind() == RunLength.Kind.LIFE && span.isSpent());
    }

    @Override
    public void close() {
        workers.close();
        if (capture != null) {
            capture.close();
        }
    }
}
