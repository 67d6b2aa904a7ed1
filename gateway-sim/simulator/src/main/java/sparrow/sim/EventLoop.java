package sparrow.sim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import sparrow.deploy.Deployment;
import sparrow.deploy.Event;
import sparrow.deploy.Progress;
import sparrow.deploy.SolveOutcome;
import sparrow.deploy.Trace;

/**
 * The discrete events of one solve.
 *
 * <p>Once the medium has booked a message, nothing booked later can reach its receivers sooner. So a node may work
 * through its arrivals ahead of time, beside other nodes. The loop books messages in time order up to the earliest
 * arrival not yet worked on, runs every node that has arrivals, and repeats. The batches depend only on simulated
 * time, so the number of threads changes nothing.
 */
final class EventLoop implements Medium.Events {

    final Radios radios;

    private final VirtualNetwork network;
    private final List<VirtualNode> nodes;
    private final Faults faults;
    private final long longestDelayNanos;
    private final SplittableRandom random;
    private final Medium medium;
    private final Trace trace;

    private final Progress listeners;
    private final Progress roundListeners;
    private final PowerCuts powerCuts;

    /** When the solve began, by the run's clock. Every other time here counts from then. */
    private final long beganNanos;

    private final EventQueue<Runnable> tasks = new EventQueue<>();
    private final long[] alarmNanos;
    private final List<VirtualNode> batch;
    private long earliestInputNanos;
    private int liveNodes;
    private boolean halted;

    /** Takes nodes that are prepared for a solve. It ends early at a round that passes the given test. */
    EventLoop(
            VirtualNetwork network,
            Faults faults,
            SplittableRandom random,
            RunClock clock,
            DutyCycle dutyCycle,
            Progress progress,
            Predicate<Event> haltsAt) {
        this.network = network;
        this.faults = faults;
        this.random = random;

        Deployment deployment = network.deployment;
        nodes = network.nodes;
        listeners = progress;
        beganNanos = clock.nowNanos();
        longestDelayNanos = 2 * network.roundNanos;
        radios = new Radios(deployment.radio(), nodes, faults.loss(), random, beganNanos, progress);
        medium = Medium.of(
                deployment.power().mac(), new LinkModel(deployment.network(), beganNanos), radios, dutyCycle, this);
        powerCuts = new PowerCuts(deployment, clock, nodes);
        Progress halting = progress.and(event -> halted |= haltsAt.test(event));
        trace = new Trace(deployment, halting);
        roundListeners = trace.and(halting);
        alarmNanos = new long[nodes.size()];
        Arrays.fill(alarmNanos, Long.MAX_VALUE);
        liveNodes = nodes.size();
        batch = new ArrayList<>(nodes);
    }

    /** It ends early if the thread is interrupted, or at the limit of the run's clock. */
    SolveOutcome run(Workers workers) {
        long horizonNanos = RunClock.LIMIT_NANOS - beganNanos;
        while (!batch.isEmpty() && !halted && !Thread.currentThread().isInterrupted()) {
            List<VirtualNode> running = takeBatch();
            earliestInputNanos = Long.MAX_VALUE;
            workers.run(running.size(), (k, worker) -> running.get(k).run(network.datagrams.get(worker)));
            running.forEach(this::collect);
            while (!tasks.isEmpty() && tasks.nextNanos() <= Math.min(earliestInputNanos, horizonNanos)) {
                tasks.remove().run();
            }
        }
        // A node that lost its power may have been waiting, when nothing else was left to happen.
        long elapsedNanos = nodes.stream()
                .mapToLong(node -> Math.max(busyUntilNanos(node), node.hasPower() ? 0 : node.diedNanos()))
                .max()
                .orElse(0);
        medium.catchUp(elapsedNanos - 1);
        var reports =
                nodes.stream().map(node -> node.report(elapsedNanos, medium)).toList();
        return trace.outcome(elapsedNanos, reports);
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
            tasks.add(packet.readyNanos(), () -> send(node, packet));
        }
        node.sent.clear();
        for (int k = 0; k < node.roundsEnded.size(); k++) {
            roundListeners.on(new Event.NodeRound(number, node.roundsEnded.get(k), liveNodes));
        }
        node.roundsEnded.clear();
        if (!node.isAlive() && node.diedNanos() == Long.MAX_VALUE) {
            node.die(busyUntilNanos(node));
            liveNodes--;
        }
        setAlarm(node, node.deadlineNanos());
    }

    private void send(VirtualNode node, Packet packet) {
        cutPowerUntil(packet.readyNanos());
        if (node.hasPower()) {
            medium.send(packet);
            listeners.on(new Event.Reached(beganNanos + packet.readyNanos()));
            outliveLastWords(node);
        }
    }

    @Override
    public void resumeAt(int sender, long timeNanos) {
        tasks.add(timeNanos, () -> {
            cutPowerUntil(timeNanos);
            medium.resume(sender, timeNanos);
            outliveLastWords(nodes.get(sender));
        });
    }

    /** The radio of a node that has crashed goes on until it has sent what it was given. */
    private void outliveLastWords(VirtualNode node) {
        if (!node.isAlive() && node.hasPower()) {
            node.die(busyUntilNanos(node));
        }
    }

    private void cutPowerUntil(long timeNanos) {
        liveNodes -= powerCuts.until(timeNanos, medium);
    }

    @Override
    public void arrive(int receiver, long timeNanos, Packet packet) {
        boolean heldBack = faults.reordering() > 0 && random.nextDouble() < faults.reordering();
        if (!heldBack) {
            enqueue(nodes.get(receiver), timeNanos, packet, packet.routine());
        }
        if (heldBack || (faults.duplication() > 0 && random.nextDouble() < faults.duplication())) {
            long lateNanos = timeNanos + random.nextLong(longestDelayNanos);
            tasks.add(lateNanos, () -> {
                cutPowerUntil(lateNanos);
                enqueue(nodes.get(receiver), lateNanos, packet, false);
            });
        }
    }

    /** Deadlines mostly move later, so an alarm is left in place and set again when it rings too soon. */
    private void setAlarm(VirtualNode node, long deadlineNanos) {
        if (deadlineNanos < alarmNanos[node.number()]) {
            alarmNanos[node.number()] = deadlineNanos;
            tasks.add(deadlineNanos, () -> ringAlarm(node, deadlineNanos));
        }
    }

    private void ringAlarm(VirtualNode node, long timeNanos) {
        if (node.deadlineNanos() <= timeNanos) {
            node.catchUp();
        }
        if (node.deadlineNanos() <= timeNanos) { // An idle alarm may ring after the end.
            cutPowerUntil(timeNanos);
        }
        if (timeNanos != alarmNanos[node.number()]) {
            return;
        }
        alarmNanos[node.number()] = Long.MAX_VALUE;
        if (node.deadlineNanos() > timeNanos) {
            setAlarm(node, node.deadlineNanos());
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

    private long busyUntilNanos(VirtualNode node) {
        return Math.max(node.clockNanos(), medium.quietAtNanos(node.number()));
    }
}
