package sparrow.sim;

import static sparrow.sim.Medium.NEVER;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import sparrow.deploy.Deployment;
import sparrow.deploy.NodeReport;
import sparrow.deploy.TraceRow;
import sparrow.energy.Reach;
import sparrow.energy.Usage;
import sparrow.protocol.Datagram;
import sparrow.protocol.Node;
import sparrow.protocol.Start;

/** The simulated board under one {@link Node}: its processor's clock, and its queues in and out. */
final class VirtualNode extends RadioNode {
    /** Queues take their room at once, so that it lies beside the node in memory. */
    private static final int USUAL_QUEUE = 4;

    /** A packet to act on, or with none a look at the deadlines. */
    private record Input(long timeNanos, @Nullable Packet packet) {}

    final Node firmware;

    /** What the last {@link #run} produced, for the simulation to take. */
    final List<Packet> sent = new ArrayList<>(USUAL_QUEUE);

    final List<TraceRow> roundsEnded = new ArrayList<>(USUAL_QUEUE);

    long clockNanos;

    /** When it died in this solve, and when the simulation is next to look at its deadline. */
    long diedNanos;

    long alarmNanos;

    private final Deployment deployment;
    private final Queue<Input> inputs = new ArrayDeque<>(USUAL_QUEUE);
    private @Nullable Runnable pendingStart;
    private int crashRound;
    private boolean started;
    private long deadlineNanos = NEVER;
    private long flopsTimed;

    /** How many of the first inputs are held back, since the node can only store them, and how many may be. */
    private int deferred;

    private int deferrable;

    VirtualNode(Node firmware, Deployment deployment, Reach reach) {
        super(firmware.config().number(), firmware.ledger(), reach);
        this.firmware = firmware;
        this.deployment = deployment;
        ToDoubleFunction<double[]> truth = deployment.errorOf(number);
        firmware.observe(disagreement -> {
            if (alive) {
                double joules = ledger.trafficJoules(deployment.radio());
                double error = truth.applyAsDouble(firmware.estimate());
                roundsEnded.add(new TraceRow(firmware.rounds(), error, disagreement, joules, 1e-9 * clockNanos));
                alive = firmware.rounds() < crashRound;
            }
        });
    }

    long deadlineNanos() {
        return alive ? deadlineNanos : NEVER;
    }

    /** Sets the clock back to zero, for the next {@link #run} to begin a solve. */
    void prepare(Start start, int time, int roundToCrashAfter) {
        pendingStart = () -> firmware.start(0, start, deployment.readings(number, time));
        crashRound = roundToCrashAfter;
        alive &= crashRound > 0;
        started = alive;
        clockNanos = 0;
        flopsTimed = 0;
        diedNanos = NEVER;
        alarmNanos = NEVER;
        inputs.clear();
        deferred = 0;
        clearRadio();
    }

    /** Queues a packet, or with none a look at the deadlines; true if it is the first since the last batch. */
    boolean enqueue(long timeNanos, @Nullable Packet packet, boolean routine) {
        inputs.add(new Input(timeNanos, packet));
        deferrable = routine ? deferrable : 0;
        return inputs.size() == deferred + 1;
    }

    /**
     * Holds its inputs back if the node would only store them, and says whether it did. Among thousands of nodes, each
     * turn begins with a wait for memory, so this takes about one turn a round instead of one a neighbour.
     */
    boolean defer() {
        boolean defers = pendingStart == null && !retried && inputs.size() <= deferrable;
        deferred = defers ? inputs.size() : deferred;
        return defers;
    }

    /** Hands the node what was held back, which may put off its deadline. */
    void catchUp() {
        for (; deferred > 0; deferred--) {
            take(inputs.remove());
            deferrable = 0;
        }
        deadlineNanos = firmware.deadlineNanos();
    }

    /** Works through the queue. It touches nothing outside this node, so many may run at once. */
    void run(Datagram datagram) {
        if (pendingStart != null && alive) {
            pendingStart.run();
            timeWork();
            drain(datagram);
        }
        pendingStart = null;
        if (retried) {
            retried = false;
            firmware.noteRetry();
        }
        for (int k = 0; !inputs.isEmpty(); k++) {
            take(inputs.remove());
            if (k >= deferred) {
                drain(datagram);
            }
        }
        deferred = 0;
        // Asked now, while the node is in the cache.
        deferrable = firmware.deferrableMessages();
        deadlineNanos = firmware.deadlineNanos();
    }

    NodeReport report(long elapsedNanos, Medium medium) {
        Usage usage = medium.usage(this, Math.min(elapsedNanos, diedNanos), deployment.board());
        return started
                ? NodeReport.of(firmware, alive, usage, deployment.radio())
                : NodeReport.absent(firmware.estimate(), usage);
    }

    private void take(Input input) {
        if (!alive) {
            return;
        }
        clockNanos = Math.max(clockNanos, input.timeNanos);
        if (input.packet == null) {
            firmware.tick(clockNanos);
        } else {
            firmware.receive(clockNanos, input.packet.sender(), input.packet.bytes(), input.packet.bytes().length);
        }
        timeWork();
    }

    private void timeWork() {
        clockNanos += deployment.board().computeNanos(ledger.flops() - flopsTimed);
        flopsTimed = ledger.flops();
    }

    private void drain(Datagram datagram) {
        while (alive && firmware.pollTransmit(clockNanos, datagram)) {
            sent.add(Packet.of(clockNanos, number, datagram));
        }
    }
}
