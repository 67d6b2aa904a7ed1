package sparrow.sim;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sparrow.deploy.Deployment;
import sparrow.deploy.NodeReport;
import sparrow.deploy.TraceRow;
import sparrow.deploy.Truth;
import sparrow.energy.Ledger;
import sparrow.energy.Reach;
import sparrow.energy.Usage;
import sparrow.protocol.Datagram;
import sparrow.protocol.Node;
import sparrow.protocol.NodeConfig;
import sparrow.protocol.Start;

/** The simulated board under one {@link Node}: its processor's clock, and its queues in and out. */
final class VirtualNode implements Radios.Owner {
    static final int NEVER = Integer.MAX_VALUE;

    /** Queues take their room at once, so that it lies beside the node in memory. */
    private static final int USUAL_QUEUE = 4;

    /** What the last {@link #run} produced, for the simulation to take. */
    final List<Packet> sent = new ArrayList<>(USUAL_QUEUE);

    final List<TraceRow> roundsEnded = new ArrayList<>(USUAL_QUEUE);

    private final Node node;
    private final int number;
    private final Ledger ledger;
    private final Deployment deployment;
    private final Reach reach;
    private final Inputs inputs = new Inputs();
    private @Nullable Start pendingStart;
    private double[] readings = new double[0];
    private int crashRound = NEVER;
    private boolean alive = true;
    private boolean powered = true;
    private boolean started;
    private long clockNanos;
    private long deadlineNanos = Long.MAX_VALUE;
    private long flopsTimed;
    private long diedNanos = Long.MAX_VALUE;
    private boolean retried;

    /** How many of the first inputs are held back, since the node can only store them, and how many may be. */
    private int deferred;

    private int deferrable;

    VirtualNode(Node node, Deployment deployment, Reach reach, Truth truth) {
        this.node = node;
        number = node.config().number();
        ledger = node.ledger();
        this.deployment = deployment;
        this.reach = reach;
        node.observe((observed, disagreement) -> {
            if (alive) {
                double joules = ledger().trafficJoules(deployment.radio());
                double error = truth.errorOf(node.estimate());
                roundsEnded.add(new TraceRow(node.rounds(), error, disagreement, joules, 1e-9 * clockNanos));
                alive = node.rounds() < crashRound;
            }
        });
    }

    int number() {
        return number;
    }

    NodeConfig config() {
        return node.config();
    }

    boolean isRoot() {
        return node.isRoot();
    }

    @Override
    public boolean isAlive() {
        return alive;
    }

    @Override
    public Reach reach() {
        return reach;
    }

    @Override
    public Ledger ledger() {
        return ledger;
    }

    @Override
    public void noteRetry() {
        retried = true;
        deferrable = 0;
    }

    /** Ends the node's life at that time, or moves its end there. */
    void die(long timeNanos) {
        alive = false;
        diedNanos = timeNanos;
    }

    void losePower(long timeNanos) {
        die(timeNanos);
        powered = false;
    }

    @Override
    public boolean hasPower() {
        return powered;
    }

    /** When it died in this solve, or {@code Long.MAX_VALUE}. */
    long diedNanos() {
        return diedNanos;
    }

    long clockNanos() {
        return clockNanos;
    }

    long deadlineNanos() {
        return alive ? deadlineNanos : Long.MAX_VALUE;
    }

    /** Sets the clock back to zero, for the next {@link #run} to begin a solve. */
    void prepare(Start start, int time, int roundToCrashAfter) {
        pendingStart = start;
        readings = deployment.readings(number(), time);
        crashRound = roundToCrashAfter;
        alive &= crashRound > 0;
        started = alive;
        clockNanos = 0;
        flopsTimed = 0;
        diedNanos = Long.MAX_VALUE;
        inputs.clear();
        deferred = 0;
        ledger.clear();
    }

    /** Queues a packet, or with none a look at the deadlines; true if it is the first since the last batch. */
    boolean enqueue(long timeNanos, @Nullable Packet packet, boolean routine) {
        inputs.add(timeNanos, packet);
        deferrable = routine ? deferrable : 0;
        return inputs.size() == deferred + 1;
    }

    /**
     * Holds its inputs back if the node would only store them, and says whether it did. Among thousands of nodes, each
     * turn begins with a wait for memory, so this takes about one turn a round instead of one a neighbour.
     */
    boolean defer() {
        boolean defers = pendingStart == null && inputs.size() <= deferrable;
        deferred = defers ? inputs.size() : deferred;
        return defers;
    }

    /** Hands the node what was held back, which may put off its deadline. */
    void catchUp() {
        if (deferred > 0) {
            for (int k = 0; k < deferred && alive; k++) {
                take(k);
            }
            inputs.removeFirst(deferred);
            deferred = 0;
            deferrable = 0;
            deadlineNanos = node.deadlineNanos();
        }
    }

    /** Works through the queue. It touches nothing outside this node, so many may run at once. */
    void run(Datagram datagram) {
        if (pendingStart != null && alive) {
            node.start(clockNanos, pendingStart, readings);
            timeWork();
            drain(datagram);
        }
        pendingStart = null;
        if (retried) {
            retried = false;
            node.noteRetry();
        }
        for (int k = 0; k < inputs.size() && alive; k++) {
            take(k);
            if (k >= deferred) {
                drain(datagram);
            }
        }
        inputs.clear();
        deferred = 0;
        // Asked now, while the node is in the cache.
        deferrable = node.deferrableMessages();
        deadlineNanos = node.deadlineNanos();
    }

    NodeReport report(long elapsedNanos, Medium medium) {
        Usage usage = medium.withSleep(number(), ledger().close(Math.min(elapsedNanos, diedNanos), deployment.board()));
        return started
                ? NodeReport.of(node, alive, usage, deployment.radio())
                : NodeReport.absent(node.estimate(), usage);
    }

    private void take(int input) {
        Packet packet = inputs.packet(input);
        clockNanos = Math.max(clockNanos, inputs.timeNanos(input));
        if (packet == null) {
            node.tick(clockNanos);
        } else {
            node.receive(clockNanos, packet.sender(), packet.bytes(), packet.bytes().length);
        }
        timeWork();
    }

    private void timeWork() {
        clockNanos += deployment.board().computeNanos(ledger.flops() - flopsTimed);
        flopsTimed = ledger.flops();
    }

    private void drain(Datagram datagram) {
        while (alive && node.pollTransmit(clockNanos, datagram)) {
            sent.add(Packet.of(clockNanos, number(), datagram));
        }
    }
}
