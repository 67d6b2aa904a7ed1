package sparrow.sim;

import static sparrow.sim.Medium.NEVER;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import sparrow.deploy.Deployment;
import sparrow.deploy.Event;
import sparrow.deploy.Progress;
import sparrow.deploy.SolveOutcome;
import sparrow.deploy.Trace;

/**
 * The discrete events of one solve. Its times count from the start of that.
 *
 * <p>Once the medium has booked a message, nothing booked later can reach its receivers sooner. So a node may work
 * through its arrivals ahead of time, beside other nodes. The loop books messages in time order up to the earliest
 * arrival not yet worked on, runs every node that has arrivals, and repeats. The batches depend only on simulated
 * time, so the number of threads changes nothing.
 */
final class EventLoop implements Air.Driver {
    private final VirtualNetwork network;
    private final List<VirtualNode> nodes;
    private final Faults faults;
    private final Progress listeners;
    private final Air air;
    private final Medium medium;
    private final Trace trace;
    private final PowerCuts powerCuts;
    private final EventQueue<Runnable> tasks = new EventQueue<>();
    private final List<VirtualNode> batch;
    private long earliestInputNanos;
    private int liveNodes;

    /** Takes nodes that are prepared for a solve. */
    EventLoop(
            VirtualNetwork network,
            Faults faults,
            SplittableRandom random,
            RunClock clock,
            Map<Integer, DutyCycle> dutyCycles,
            Progress listeners) {
        this.network = network;
        this.faults = faults;
        this.listeners = listeners;
        Deployment deployment = network.deployment;
        nodes = network.nodes;
        air = new Air(
                deployment.network(),
                deployment.radio(),
                nodes,
                faults.loss(),
                random,
                clock.nowNanos(),
                listeners,
                this);
        medium = Medium.of(deployment.power().mac(), air, dutyCycles);
        powerCuts = new PowerCuts(deployment, clock, nodes, medium);
        trace = new Trace(deployment, listeners);
        liveNodes = nodes.size();
        batch = new ArrayList<>(nodes);
    }

    /** It ends early if it is halted, or at the limit of the run's clock. */
    SolveOutcome run(Workers workers, BooleanSupplier halted) {
        long horizonNanos = RunClock.LIMIT_NANOS - air.beganNanos;
        while (!batch.isEmpty() && !halted.getAsBoolean()) {
            batch.removeIf(VirtualNode::defer);
            workers.run(batch.size(), (k, worker) -> batch.get(k).run(network.datagrams.get(worker)));
            batch.forEach(this::collect);
            batch.clear();
            earliestInputNanos = horizonNanos;
            while (tasks.nextNanos() <= earliestInputNanos) {
                tasks.remove().run();
            }
        }
        // A node that lost its power may have been waiting, when nothing else was left to happen.
        long elapsedNanos = nodes.stream()
                .mapToLong(node -> Math.max(busyUntilNanos(node), node.powered ? 0 : node.diedNanos))
                .max()
                .orElse(0);
        medium.catchUp(elapsedNanos - 1);
        return trace.outcome(
                elapsedNanos,
                nodes.stream().map(node -> node.report(elapsedNanos, medium)).toList());
    }

    private void collect(VirtualNode node) {
        for (int k = 0; k < node.sent.size(); k++) { // An iterator would be garbage at every step.
            Packet packet = node.sent.get(k);
            tasks.add(packet.readyNanos(), () -> send(node, packet));
        }
        node.sent.clear();
        for (int k = 0; k < node.roundsEnded.size(); k++) {
            var ended = new Event.NodeRound(node.number, node.roundsEnded.get(k), liveNodes);
            trace.on(ended);
            listeners.on(ended);
        }
        node.roundsEnded.clear();
        if (!node.alive && node.diedNanos == NEVER) {
            node.diedNanos = busyUntilNanos(node);
            liveNodes--;
        }
        setAlarm(node, node.deadlineNanos());
    }

    private void send(VirtualNode node, Packet packet) {
        liveNodes -= powerCuts.until(packet.readyNanos());
        if (node.powered) {
            medium.send(packet);
            listeners.on(new Event.Reached(air.beganNanos + packet.readyNanos()));
            outliveLastWords(node);
        }
    }

    @Override
    public void resumeAt(int sender, long timeNanos) {
        tasks.add(timeNanos, () -> {
            liveNodes -= powerCuts.until(timeNanos);
            medium.resume(sender, timeNanos);
            outliveLastWords(nodes.get(sender));
        });
    }

    /** The radio of a node that has crashed goes on until it has sent what it was given. */
    private void outliveLastWords(VirtualNode node) {
        if (!node.alive && node.powered) {
            node.diedNanos = busyUntilNanos(node);
        }
    }

    @Override
    public void arrive(int receiver, long timeNanos, Packet packet) {
        boolean heldBack = faults.reordering() > 0 && air.random.nextDouble() < faults.reordering();
        if (!heldBack) {
            enqueue(nodes.get(receiver), timeNanos, packet, packet.routine());
        }
        if (heldBack || (faults.duplication() > 0 && air.random.nextDouble() < faults.duplication())) {
            long lateNanos = timeNanos + air.random.nextLong(2 * network.roundNanos);
            tasks.add(lateNanos, () -> {
                liveNodes -= powerCuts.until(lateNanos);
                enqueue(nodes.get(receiver), lateNanos, packet, false);
            });
        }
    }

    /** Deadlines mostly move later, so an alarm is left in place and set again when it rings too soon. */
    private void setAlarm(VirtualNode node, long deadlineNanos) {
        if (deadlineNanos < node.alarmNanos) {
            node.alarmNanos = deadlineNanos;
            tasks.add(deadlineNanos, () -> ringAlarm(node, deadlineNanos));
        }
    }

    private void ringAlarm(VirtualNode node, long timeNanos) {
        if (node.deadlineNanos() <= timeNanos) {
            node.catchUp();
        }
        if (node.deadlineNanos() <= timeNanos) { // An idle alarm may ring after the end.
            liveNodes -= powerCuts.until(timeNanos);
        }
        if (timeNanos != node.alarmNanos) {
            return;
        }
        node.alarmNanos = NEVER;
        if (node.deadlineNanos() > timeNanos) {
            setAlarm(node, node.deadlineNanos());
        } else if (!node.queue.isEmpty() && medium.silentUntilNanos(node.number) > timeNanos) {
            // Questions would only pile up behind its other messages, or use up its duty cycle.
            setAlarm(node, medium.silentUntilNanos(node.number));
        } else {
            // A node listens before it talks: what it is about to ask for may be on the air already.
            enqueue(node, Math.max(timeNanos, medium.quietAtNanos(node.number)), null, false);
        }
    }

    private void enqueue(VirtualNode node, long timeNanos, @Nullable Packet packet, boolean routine) {
        if (node.enqueue(timeNanos, packet, routine)) {
            batch.add(node);
        }
        earliestInputNanos = Math.min(earliestInputNanos, timeNanos);
    }

    private long busyUntilNanos(VirtualNode node) {
        return Math.max(node.clockNanos, medium.quietAtNanos(node.number));
    }
}
