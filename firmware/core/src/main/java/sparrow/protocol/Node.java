package sparrow.protocol;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import sparrow.api.Algorithm;
import sparrow.api.BitReader;
import sparrow.api.BitWriter;
import sparrow.api.MalformedMessageException;
import sparrow.api.Status;
import sparrow.energy.Ledger;
import sparrow.energy.LosslessCharge.Part;
import sparrow.energy.Radio;
import sparrow.screening.Quality;
import sparrow.screening.Screen;

/**
 * One node, as a state machine with no thread, clock or socket, which allocates nothing after set-up.
 *
 * <p>A platform calls {@link #start}, {@link #receive} and {@link #tick} with a time that never falls. After each it
 * drains {@link #pollTransmit}, then waits for a message or for {@link #deadlineNanos}. It goes on doing so after the
 * node has finished, since a neighbour may still need a repeat, and a late death begins the solve again.
 */
public final class Node {
    private enum Phase {
        IDLE,
        BUILDING_TREE,
        SCREENING,
        SOLVING,
        FINISHED
    }

    /** A death begins the next even epoch. The odd one between is for a solve whose screening was mistaken. */
    private static final int EPOCHS_PER_TREE = 2;

    private final NodeConfig config;
    private final Algorithm algorithm;
    private final Screen screen;
    private final Storage storage;
    private final Ledger ledger = new Ledger();
    private final LiveNetwork network;
    private final Envelope envelope;
    private final Delivery delivery;
    private final FailureDetector detector;
    private final SpanningTreeBuilder treeBuilder;
    private final AlgorithmPort port = new AlgorithmPort();
    private final int maxMessageBytes;

    /** Where a direct message is written, before its length is known. */
    private final byte[] draft;

    private final byte[] rider;

    private DoubleConsumer observer = disagreement -> {};
    private Phase phase = Phase.IDLE;
    private Status status = Status.INTERRUPTED;
    private boolean warm;
    private int firstEpoch;
    private int rounds;
    private int finishRounds;
    private int awaitedBroadcasts;
    private long clockNanos;

    public Node(NodeConfig config, Timing timing, Algorithm algorithm, Screen screen, Storage storage) {
        this.config = config;
        this.algorithm = algorithm;
        this.screen = screen;
        this.storage = storage;
        maxMessageBytes = maxMessageBytes(algorithm, screen);
        network = new LiveNetwork(config);
        draft = new byte[algorithm.maxDirectBytes() + screen.maxBytes()];
        rider = new byte[screen.maxBytes()];
        delivery = new Delivery(config, timing, maxBroadcastBytes(algorithm), draft.length, storage);
        envelope = delivery.envelope;
        detector = new FailureDetector(delivery.peers, timing);
        treeBuilder = new SpanningTreeBuilder(network);
    }

    /** It hears of each round as it ends, with its disagreement, on the thread that drives the node. */
    public void observe(DoubleConsumer roundObserver) {
        observer = roundObserver;
    }

    /**
     * Drops any solve under way, clears the ledger and begins a new solve.
     *
     * @param rowReadings one for each of the node's rows, NaN where there is none; held until the solve is over
     */
    public void start(long nowNanos, Start start, double[] rowReadings) {
        int epoch = start.absent().length == 0 ? 0 : EPOCHS_PER_TREE;
        boolean goesOn = start.warm() && canGoOn() && epoch == firstEpoch;
        firstEpoch = epoch;
        clockNanos = nowNanos;
        screen.take(rowReadings);
        rounds = 0;
        finishRounds = 0;
        ledger.clear();
        envelope.setSolve(start.solve());
        delivery.askTimer.beginSolve();
        for (Peer peer : delivery.peers) {
            peer.dead = Arrays.binarySearch(start.absent(), peer.number) >= 0;
            peer.silent = false;
        }
        beginEpoch(epoch, goesOn);
        advance();
    }

    /** Takes in any bytes at all that claim to come from that node. What is stale, foreign or malformed is counted. */
    public Part receive(long nowNanos, int sender, byte[] bytes, int length) {
        clockNanos = nowNanos;
        int slot = network.slotOf(sender);
        boolean canAdvance;
        try {
            BitReader.require(phase != Phase.IDLE && slot >= 0 && length <= maxMessageBytes);
            canAdvance = admit(delivery.peers[slot], bytes, length);
        } catch (MalformedMessageException dropped) {
            ledger.countDropped();
            return Part.DROPPED;
        }
        if (canAdvance) {
            delivery.peers[slot].awaited = false; // The algorithm says so if it needs more from this neighbour.
            delivery.peers[slot].silent = false;
            advance();
        }
        if (envelope.kind == Envelope.BROADCAST) {
            return Part.HEARD_BROADCAST;
        }
        return envelope.addressee == config.number() ? Part.HEARD_UNICAST : Part.OVERHEARD;
    }

    /** Acts on deadlines that have passed. An early call does no harm. */
    public void tick(long nowNanos) {
        clockNanos = nowNanos;
        delivery.askTimer.askIfDue(nowNanos);
        if (detector.expire(nowNanos)) {
            beginEpoch(treeEpoch() + EPOCHS_PER_TREE, false);
            advance();
        }
    }

    /** Tells the node that it was cut off until now, so that it holds the silence against no neighbour. */
    public void reconnected(long nowNanos) {
        for (Peer peer : delivery.peers) {
            detector.endSilence(peer, nowNanos);
            if (peer.awaited) {
                peer.oweAck(Envelope.ASK | Envelope.PROBE);
            }
        }
        delivery.askTimer.review(nowNanos);
    }

    /** Tells the node that its radio had to send a frame again, or gave one up. */
    public void noteRetry() {
        delivery.askTimer.noteLoss();
    }

    /** Fills the datagram with the next message to send; false if there is none. */
    public boolean pollTransmit(long nowNanos, Datagram out) {
        if (!delivery.poll(nowNanos, out)) {
            return false;
        }
        ledger.countMessage(out.length(), out.isRepeat());
        ledger.countWork(out.length()); // Its check, at an operation a byte.
        return true;
    }

    /** When {@link #tick} is next needed, or {@code Long.MAX_VALUE} if the node waits for nobody. */
    public long deadlineNanos() {
        return Math.min(delivery.askTimer.deadlineNanos(), detector.deadlineNanos());
    }

    /**
     * How many more {@linkplain Datagram#isRoutine routine} messages can neither make it send nor bring its deadline
     * forward. A platform may hold so many back, with their times, until another comes or the deadline passes.
     */
    public int deferrableMessages() {
        return storage == Storage.LEAN && epoch() == 0 && delivery.askTimer.onlyRecedes()
                ? Math.max(0, awaitedBroadcasts - 1)
                : 0;
    }

    public NodeConfig config() {
        return config;
    }

    /** The longest message to or from a node that runs that algorithm, with that screening. */
    public static int maxMessageBytes(Algorithm algorithm, Screen screen) {
        int bodyBytes = Math.max(maxBroadcastBytes(algorithm), algorithm.maxDirectBytes()) + screen.maxBytes();
        return bodyBytes + Envelope.MAX_OVERHEAD_BYTES;
    }

    /** The node counts its messages and work here; the platform adds what its radio did. */
    public Ledger ledger() {
        return ledger;
    }

    public boolean isFinished() {
        return phase == Phase.FINISHED;
    }

    /** Whether it has finished among the nodes that it began with, so that their next solve may be warm. */
    public boolean canGoOn() {
        return isFinished() && treeEpoch() == firstEpoch;
    }

    /** {@link Status#INTERRUPTED} until the node has finished. */
    public Status status() {
        return status;
    }

    /** Rounds since {@link #start}, those before a death included. */
    public int rounds() {
        return rounds;
    }

    /** Rises each time that the solve begins again. Nodes that finished together agree on it. */
    public int epoch() {
        return delivery.epoch;
    }

    /** How many nodes this one is solving with, itself included. */
    public int networkSize() {
        return network.size();
    }

    /** Whether it is the root of the tree that it solves on. */
    public boolean isRoot() {
        return network.isRoot();
    }

    /** The present estimate, which the node goes on changing and the caller must not. */
    public double[] estimate() {
        return algorithm.estimate();
    }

    /** What became of each row's reading, once the node has finished. */
    public List<Quality> qualities() {
        return screen.qualities();
    }

    /** The state of the proof, with its traffic priced by that radio. */
    public ProofReport proof(Radio radio) {
        return new ProofReport(
                isFinished() && algorithm.isProved(), finishRounds, ledger.finishJoules(radio), algorithm.figures());
    }

    private int treeEpoch() {
        return epoch() - epoch() % EPOCHS_PER_TREE;
    }

    private static int maxBroadcastBytes(Algorithm algorithm) {
        return Math.max(algorithm.maxBroadcastBytes(), SpanningTreeBuilder.MAX_MESSAGE_BYTES);
    }

    private boolean admit(Peer peer, byte[] bytes, int length) {
        envelope.open(bytes, length);
        if (envelope.kind != Envelope.BROADCAST && envelope.addressee != config.number()) {
            return false; // Overheard: a broker hands each message to every neighbour.
        }
        ledger.countWork(length);
        delivery.verify(peer, bytes);
        BitReader.require(!peer.dead);
        detector.endSilence(peer, clockNanos);
        if (envelope.epoch < epoch()) {
            peer.oweAck(0); // It missed the news, and would take our silence for death.
        }
        BitReader.require(envelope.epoch >= epoch());
        if (envelope.epoch > epoch()) {
            beginEpoch(envelope.epoch, false);
            advance();
            BitReader.require(envelope.epoch == epoch());
        }
        return delivery.accept(peer, bytes);
    }

    /** Starts from zero on the links that are live, so that the answer does not depend on when a node died. */
    private void beginEpoch(int wanted, boolean goesOn) {
        // A node that had no part in the screening which is to be revised belongs to another tree.
        boolean revises = wanted == treeEpoch() + 1 && phase != Phase.BUILDING_TREE && screen.canRevise();
        int epoch = revises ? wanted : wanted + wanted % EPOCHS_PER_TREE;
        warm = goesOn;
        status = Status.INTERRUPTED;
        delivery.beginEpoch(epoch);
        network.keepLive(delivery.peers);
        if (revises) {
            phase = Phase.SCREENING;
            screen.revise();
        } else if (epoch == 0) {
            network.useConfiguredShape();
            beginScreening();
        } else if (warm) {
            beginScreening(); // The same nodes are absent as in the last solve, so its tree still stands.
        } else {
            phase = Phase.BUILDING_TREE;
            treeBuilder.start();
        }
    }

    private void beginScreening() {
        phase = Phase.SCREENING;
        screen.start(network, warm);
    }

    private void advanceScreening() {
        Screen.Step step = screen.advance(port);
        if (step == Screen.Step.MISTAKEN) {
            beginEpoch(epoch() + 1, false);
            advanceScreening();
        } else if (step == Screen.Step.READY) {
            phase = Phase.SOLVING;
            algorithm.start(network, screen.readings(), warm);
        }
    }

    private void advance() {
        awaitedBroadcasts = 0;
        try {
            if (phase == Phase.BUILDING_TREE && treeBuilder.advance(port)) {
                beginScreening();
            }
            if (phase == Phase.SCREENING) {
                advanceScreening();
            }
            if (phase == Phase.SOLVING) {
                algorithm.advance(port);
                port.sendRiderAlone();
            }
            ledger.setFinishing(phase.compareTo(Phase.SOLVING) >= 0 && algorithm.isFinishing());
            delivery.askTimer.review(clockNanos);
        } catch (MalformedMessageException nonsense) {
            // The message passed its check, so its sender is at fault, and half of it may have been used.
            ledger.countDropped();
            network.peer(port.lastSpeaker).dead = true;
            beginEpoch(treeEpoch() + EPOCHS_PER_TREE, false);
            advance();
        }
    }

    private final class AlgorithmPort implements Screen.SharedPort {
        private final BitReader reader = new BitReader();
        private final BitWriter writer = new BitWriter();
        private int addressee;
        private int lastSpeaker;

        @Override
        public BitWriter beginBroadcast() {
            for (int j = 0; j < network.degree(); j++) {
                if (network.peer(j).broadcasts.taken < delivery.broadcasts.written) {
                    throw new IllegalStateException("broadcast out of lockstep");
                }
            }
            addressee = Datagram.EVERYONE;
            return writer.wrap(delivery.broadcasts.body(delivery.broadcasts.written));
        }

        @Override
        public boolean hasBroadcast(int neighbour) {
            return readyOrAwaited(neighbour, network.peer(neighbour).broadcasts.hasNext());
        }

        @Override
        public BitReader takeBroadcast(int neighbour) {
            lastSpeaker = neighbour;
            return network.peer(neighbour).broadcasts.take(reader);
        }

        @Override
        public void awaitBroadcasts(int count) {
            awaitedBroadcasts = count;
        }

        @Override
        public boolean canSendDirect(int neighbour) {
            return readyOrAwaited(neighbour, network.peer(neighbour).hasRoom());
        }

        @Override
        public BitWriter beginDirect(int neighbour) {
            if (!network.peer(neighbour).hasRoom()) {
                throw new IllegalStateException("sent into a full window");
            }
            addressee = neighbour;
            return writer.wrap(draft);
        }

        @Override
        public boolean hasDirect(int neighbour) {
            return readyOrAwaited(neighbour, network.peer(neighbour).directs.hasNext());
        }

        @Override
        public BitReader takeDirect(int neighbour) {
            lastSpeaker = neighbour;
            return network.peer(neighbour).directs.take(reader);
        }

        @Override
        public BitReader peekDirect(int neighbour) {
            lastSpeaker = neighbour;
            return network.peer(neighbour).directs.peek(reader);
        }

        @Override
        public void skipDirect(int neighbour, int bytes) {
            network.peer(neighbour).directs.skip(bytes);
        }

        @Override
        public void send() {
            if (addressee != Datagram.EVERYONE) {
                int length = writer.finish();
                if (addressee == network.parent() && screen.hasRider()) {
                    screen.writeRider(writer.wrap(rider), true);
                    int riderLength = writer.finish();
                    System.arraycopy(draft, 0, draft, riderLength, length);
                    System.arraycopy(rider, 0, draft, 0, riderLength);
                    length += riderLength;
                }
                network.peer(addressee).outgoing.add(draft, length);
            } else if (network.degree() > 0) {
                delivery.broadcasts.commit(writer.finish());
            }
        }

        @Override
        public void countWork(long flops) {
            ledger.countWork(flops);
        }

        @Override
        public void countRound(double disagreement) {
            rounds++;
            finishRounds += algorithm.isFinishing() ? 1 : 0;
            observer.accept(disagreement);
        }

        @Override
        public void finish(Status outcome) {
            status = outcome;
            phase = Phase.FINISHED;
            for (Peer peer : delivery.peers) {
                peer.awaited = false;
            }
        }

        /** The root must not wait for readings while an algorithm has nothing to tell the parent. */
        void sendRiderAlone() {
            if (screen.hasRider()) {
                screen.writeRider(beginDirect(network.parent()), false);
                send();
            }
        }

        private boolean readyOrAwaited(int neighbour, boolean ready) {
            if (!ready) {
                detector.await(network.peer(neighbour), clockNanos);
            }
            return ready;
        }
    }
}
