package sparrow.sim;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import sparrow.deploy.Deployment;
import sparrow.deploy.Progress;
import sparrow.deploy.SolveOutcome;
import sparrow.deploy.Trace;
import sparrow.deploy.TraceRow;
import sparrow.protocol.Datagram;

/**
 * The discrete events of one solve.
 *
 * <p>Once the medium has booked a message, nothing booked later can reach its receivers sooner. So a node may work
 * through its arrivals ahead of time, beside other nodes. The loop books messages in time order up to the earliest
 * arrival not yet worked on, runs every node that has arrivals, and repeats. The batches depend only on simulated
 * time, so the number of threads changes nothing.
 */
final class EventLoop implements Medium.Events {
    /** A solve is interrupted here, well before the 292 years at which 64-bit nanoseconds run out. */
    private static final long HORIZON_NANOS = Duration.ofDays(200 * 365).toNanos();

    private enum Kind {
        SEND,
        RESUME,
        LATE_ARRIVAL,
        DEADLINE
    }

    private record Event(
            long timeNanos, Kind kind, int node, @Nullable Packet packet) {}

    private final List<VirtualNode> nodes;
    private final Faults faults;
    private final long longestDelayNanos;
    private final SplittableRandom random;
    private final Medium medium;
    private final Trace trace;
    private final boolean byColumns;
    private final Predicate<TraceRow> haltAtFirstNode;
    private final Consumer<Packet> tap;
    private final Sniffer sniffer;
    private final Batteries batteries;
    private final EventQueue<Event> events = new EventQueue<>();
    private final long[] alarmNanos;
    private final List<VirtualNode> batch;
    private long earliestInputNanos;
    private int liveNodes;
    private boolean halted;

    /** What lasts from one solve to the next. */
    record World(
            Deployment deployment,
            List<VirtualNode> nodes,
            Faults faults,
            SplittableRandom random,
            Timeline timeline) {}

    /** Takes nodes that are prepared for a solve. It ends early if the first node's round passes the given test. */
    EventLoop(
            World world,
            long beganNanos,
            Progress progress,
            Predicate<TraceRow> haltAtFirstNode,
            Consumer<Packet> tap) {
        Deployment deployment = world.deployment();
        nodes = world.nodes();
        faults = world.faults();
        random = world.random();
        batteries = world.timeline().batteries;
        sniffer = world.timeline().sniffer;
        this.tap = tap;
        this.haltAtFirstNode = haltAtFirstNode;
        longestDelayNanos = 2 * new TimeoutPolicy(deployment).roundNanos();
        var radios = new Radios(deployment.radio(), nodes, faults.loss(), random, sniffer);
        medium = Medium.of(deployment.power().mac(), new LinkModel(deployment.network(), beganNanos), radios, this);
        batteries.watch(nodes);
        byColumns = deployment.isByColumns();
        trace = new Trace(deployment, row -> {
            progress.roundEnded(row);
            halted |= byColumns && haltAtFirstNode.test(row); // No one node holds x, so the test is of all the pieces.
        });
        alarmNanos = new long[nodes.size()];
        Arrays.fill(alarmNanos, Long.MAX_VALUE);
        liveNodes = nodes.size();
        batch = new ArrayList<>(nodes);
    }

    /** Takes a datagram for each worker. */
    SolveOutcome run(Workers workers, List<Datagram> datagrams) {
        while (!batch.isEmpty() && !halted) {
            List<VirtualNode> running = takeBatch();
            earliestInputNanos = Long.MAX_VALUE;
            workers.run(running.size(), (k, worker) -> running.get(k).run(datagrams.get(worker)));
            running.forEach(this::collect);
            while (!events.isEmpty() && events.nextNanos() <= Math.min(earliestInputNanos, HORIZON_NANOS)) {
                handle(events.remove());
            }
        }
        long elapsedNanos = nodes.stream().mapToLong(this::busyUntilNanos).max().orElse(0);
        medium.catchUp(elapsedNanos - 1);
        var reports =
                nodes.stream().map(node -> node.report(elapsedNanos, medium)).toList();
        return SolveOutcome.of(elapsedNanos, reports, trace.rows());
    }

    /** The nodes with inputs that cannot wait. */
    private List<VirtualNode> takeBatch() {
        List<VirtualNode> due = new ArrayList<>(batch.size());
        for (VirtualNode node : batch) {
            if (!node.defer()) {
                due.add(node);
            }
        }
        batch.clear();
        return due;
    }

    private void collect(VirtualNode node) {
        int number = node.number();
        for (int k = 0; k < node.sent.size(); k++) { // An iterator would be garbage at every step.
            Packet packet = node.sent.get(k);
            schedule(packet.readyNanos(), Kind.SEND, number, packet);
        }
        node.sent.clear();
        for (int k = 0; k < node.roundsEnded.size(); k++) {
            TraceRow row = node.roundsEnded.get(k);
            trace.add(number, row, liveNodes);
            halted |= !byColumns && number == 0 && haltAtFirstNode.test(row);
        }
        node.roundsEnded.clear();
        if (!node.isAlive() && node.diedNanos() == Long.MAX_VALUE) {
            node.die(busyUntilNanos(node));
            liveNodes--;
        }
        setAlarm(node);
    }

    private void handle(Event event) {
        VirtualNode node = nodes.get(event.node());
        if (event.kind() == Kind.DEADLINE && node.deadlineNanos() <= event.timeNanos()) {
            node.catchUp();
        }
        if (event.kind() != Kind.DEADLINE || node.deadlineNanos() <= event.timeNanos()) {
            liveNodes -= batteries.drainUntil(event.timeNanos(), medium); // An idle alarm may ring after the end.
        }
        if (event.kind() == Kind.SEND && !node.hasPower()) {
            return;
        }
        switch (event.kind()) {
            case DEADLINE -> ringAlarm(node, event.timeNanos());
            case LATE_ARRIVAL -> enqueue(node, event.timeNanos(), event.packet(), false);
            case SEND -> {
                Packet packet = Objects.requireNonNull(event.packet());
                tap.accept(packet);
                medium.send(packet);
                sniffer.reached(event.timeNanos());
            }
            case RESUME -> medium.resume(node.number(), event.timeNanos());
        }
        if (!node.isAlive() && node.hasPower() && (event.kind() == Kind.SEND || event.kind() == Kind.RESUME)) {
            node.die(busyUntilNanos(node)); // Its last words were already with its radio.
        }
    }

    @Override
    public void resumeAt(int sender, long timeNanos) {
        schedule(timeNanos, Kind.RESUME, sender, null);
    }

    @Override
    public void arrive(int receiver, long timeNanos, Packet packet) {
        boolean heldBack = faults.reordering() > 0 && random.nextDouble() < faults.reordering();
        if (!heldBack) {
            enqueue(nodes.get(receiver), timeNanos, packet, packet.routine());
        }
        if (heldBack || (faults.duplication() > 0 && random.nextDouble() < faults.duplication())) {
            schedule(timeNanos + random.nextLong(longestDelayNanos), Kind.LATE_ARRIVAL, receiver, packet);
        }
    }

    /** Deadlines mostly move later, so an alarm is left in place and set again when it rings too soon. */
    private void setAlarm(VirtualNode node) {
        setAlarm(node, node.deadlineNanos());
    }

    private void setAlarm(VirtualNode node, long deadlineNanos) {
        if (deadlineNanos < alarmNanos[node.number()]) {
            alarmNanos[node.number()] = deadlineNanos;
            schedule(deadlineNanos, Kind.DEADLINE, node.number(), null);
        }
    }

    private void ringAlarm(VirtualNode node, long timeNanos) {
        if (timeNanos != alarmNanos[node.number()]) {
            return;
        }
        alarmNanos[node.number()] = Long.MAX_VALUE;
        if (node.deadlineNanos() > timeNanos) {
            setAlarm(node);
        } else if (medium.silentUntilNanos(node.number()) > timeNanos) {
            // Questions would only pile up behind its other messages, or use up its duty cycle.
            setAlarm(node, medium.silentUntilNanos(node.number()));
        } else {
            // A node listens before it talks: what it is about to ask for may be on the air already.
            enqueue(node, Math.max(timeNanos, medium.quietAtNanos(node.number())), null, false);
        }
    }

    private void enqueue(VirtualNode node, long timeNanos, @Nullable Packet packet, boolean routine) {
        if (node.enqueue(timeNanos, packet, routine)) {
            batch.add(node);
        }
        earliestInputNanos = Math.min(earliestInputNanos, timeNanos);
    }

    private void schedule(long timeNanos, Kind kind, int node, @Nullable Packet packet) {
        events.add(timeNanos, new Event(timeNanos, kind, node, packet));
    }

    private long busyUntilNanos(VirtualNode node) {
        return Math.max(node.clockNanos(), medium.quietAtNanos(node.number()));
    }
}
