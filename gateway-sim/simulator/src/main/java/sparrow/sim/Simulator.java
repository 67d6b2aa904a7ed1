package sparrow.sim;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
    private final DutyCycle dutyCycle;
    private final Rejoining links;
    private final @Nullable Capture capture;
    private final Workers workers;
    private final BitSet roots = new BitSet();
    private VirtualNetwork network;

    /** The nodes that the others know to be gone. Of any other death they have to learn by its silence. */
    private Set<Integer> absent;

    /** The nodes that have lost their memory since they last solved. */
    private final Set<Integer> wiped = new HashSet<>();

    private boolean warm;
    private long attempts;
    private int solves;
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
        dutyCycle = new DutyCycle(deployment.radio().framing());
        links = new Rejoining(deployment);
        int size = deployment.network().size();
        absent = IntStream.range(0, size)
                .filter(node -> !clock.supply(node).isInStep())
                .boxed()
                .collect(Collectors.toSet());
        if (links.avoid(absent)) {
            clock.use(links.present());
        }
        IntStream.range(0, size)
                .filter(node -> deployment.network().parents()[node] < 0)
                .forEach(roots::set);
        network = new VirtualNetwork(links.present(), storage, Math.min(threads, size));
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
        return solve(time, progress, event -> false);
    }

    /** The same, but gives up at once at a round that passes the test. */
    SolveOutcome solve(int time, Progress progress, Predicate<Event> haltsAt) {
        Activity activity = solves == 0 ? new Activity() : null;
        Progress listeners = activity == null ? progress : progress.and(activity);
        listeners = capture == null ? listeners : listeners.and(capture);
        admitReturned();
        int row = time % deployment.problem().readings().size();
        // The last readings are no forerunners of the first. A warm start would make each later turn too cheap.
        warm &= row > 0 || time == 0;
        SolveOutcome outcome = attempt(row, listeners, haltsAt);
        while (outcome.status() == Status.PARTITIONED && relink()) {
            progress.on(new Event.Note(Rejoining.NEWS, false));
            outcome = outcome.followedBy(attempt(row, listeners, haltsAt));
        }
        noteRoots();
        if (solves == 0) {
            IdleFaults.afterFirstSolve(faults, deployment.network().ids(), outcome, progress);
        }
        Span span = clock.waitForNext(progress);
        span.changes().stream()
                .filter(change -> change.kind() == Event.Change.Kind.RETURNED)
                .forEach(change -> wiped.add(change.node()));
        solves++;
        over = isLast(outcome, span);
        if (over) {
            IdleFaults.afterRun(faults, deployment.network().ids(), span.endNanos(), progress);
        }
        return outcome.with(span).with(activity);
    }

    /** A node that is back knows nothing of the last answer, so all begin from zero. */
    private void admitReturned() {
        Set<Integer> back =
                wiped.stream().filter(node -> clock.supply(node).isInStep()).collect(Collectors.toSet());
        if (!back.isEmpty()) {
            wiped.removeAll(back);
            absent.removeAll(back);
            warm = false;
            if (!relink()) {
                back.forEach(network::restart);
            }
        }
    }

    private boolean relink() {
        boolean changed = links.avoid(absent);
        if (changed) {
            network = new VirtualNetwork(links.present(), storage, workers.count());
            clock.use(links.present());
        }
        return changed;
    }

    private SolveOutcome attempt(int row, Progress listeners, Predicate<Event> haltsAt) {
        var start = new Start(
                attempts++,
                warm,
                absent.stream().mapToInt(node -> node).sorted().toArray());
        for (VirtualNode node : network.nodes) {
            int crashRound =
                    solves == 0 ? faults.crashes().getOrDefault(node.number(), VirtualNode.NEVER) : VirtualNode.NEVER;
            node.prepare(start, row, clock.supply(node.number()).isInStep() ? crashRound : 0);
        }
        var loop = new EventLoop(network, faults, random, clock, dutyCycle, listeners, haltsAt);
        SolveOutcome outcome = loop.run(workers);
        clock.book(outcome, loop.radios::overheads, "crashed");
        warm = outcome.status() == Status.CONVERGED && Arrays.equals(outcome.missing(), start.absent());
        absent = Arrays.stream(outcome.missing()).boxed().collect(Collectors.toSet());
        return outcome;
    }

    private void noteRoots() {
        for (VirtualNode node : network.nodes) {
            boolean isRoot = node.isAlive() && node.isRoot();
            if (isRoot && !roots.get(node.number())) {
                clock.becameRoot(node.number());
            }
            roots.set(node.number(), isRoot);
        }
    }

    private boolean isLast(SolveOutcome outcome, Span span) {
        RunLength length = deployment.power().length();
        if (length.kind() == RunLength.Kind.LIFE && solves == 1 && clock.outlastsTheClock(span)) {
            throw new BadInputException("--duration life would never end: enough nodes have mains power, or a battery"
                    + " for over " + RunClock.LIMIT_YEARS + " years; give a smaller --battery, or a time such as 30d");
        }
        boolean nobodyIsLeft = outcome.liveNodes().isEmpty() && clock.areAllGone();
        return nobodyIsLeft
                || span.endNanos() >= RunClock.LIMIT_NANOS
                || switch (length.kind()) {
                    case READINGS -> solves >= deployment.problem().readings().size();
                    case TIME -> span.endNanos() >= length.nanos();
                    case LIFE -> span.isSpent();
                };
    }

    @Override
    public void close() {
        workers.close();
        if (capture != null) {
            capture.close();
        }
    }
}
