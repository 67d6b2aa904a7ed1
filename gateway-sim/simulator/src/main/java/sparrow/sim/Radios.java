package sparrow.sim;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import sparrow.deploy.Cause;
import sparrow.deploy.Event;
import sparrow.deploy.Event.Sent;
import sparrow.deploy.Event.Sent.Fragment;
import sparrow.deploy.Progress;
import sparrow.energy.Framing;
import sparrow.energy.Ledger;
import sparrow.energy.Radio;
import sparrow.energy.Reach;

/** The nodes' radios, frame by frame: what each costs, and whether it gets through. Every medium is built on them. */
final class Radios {
    /** The far end of every frame on the way to or from a broker. It is on the mains, so nobody pays for it. */
    static final int ACCESS_POINT = -2;

    /** What a radio needs to know of its node. */
    interface Owner {
        Ledger ledger();

        Reach reach();

        boolean isAlive();

        /** A node that crashes leaves its radio to send what is queued. One whose battery is empty does not. */
        default boolean hasPower() {
            return true;
        }

        /** One of its frames went unanswered, or could not be sent. */
        default void noteRetry() {}
    }

    /** What became of one try of a frame for one receiver. */
    enum Fate {
        LOST,
        /** It arrived, but its sender cannot know. */
        ARRIVED,
        ACKNOWLEDGED
    }

    private static final int CAUSES = Cause.values().length;

    private final Radio radio;
    private final List<? extends Owner> owners;
    private final double loss;
    private final SplittableRandom random;
    private final Ledger mains = new Ledger();

    private final long beganNanos;
    private final Progress listeners;

    /** By {@link #slot}: each radio's latest frame, its cause, and the joules of each cause but data. */
    private final Sent[] frames;

    private final Cause[] causes;
    private final double[] overheads;

    /** For a solve that begins at that time of the run. The times that a medium gives count from there. */
    Radios(
            Radio radio,
            List<? extends Owner> owners,
            double loss,
            SplittableRandom random,
            long beganNanos,
            Progress listeners) {
        this.beganNanos = beganNanos;
        this.listeners = listeners;
        frames = new Sent[owners.size() + 1];
        causes = new Cause[frames.length];
        overheads = new double[frames.length * CAUSES];
        this.radio = radio;
        this.owners = owners;
        this.loss = loss;
        this.random = random;
    }

    Framing framing() {
        return radio.framing();
    }

    boolean isAlive(int node) {
        return node == ACCESS_POINT || owners.get(node).isAlive();
    }

    boolean hasPower(int node) {
        return owners.get(node).hasPower();
    }

    Ledger ledger(int node) {
        return node == ACCESS_POINT ? mains : owners.get(node).ledger();
    }

    void noteRetry(int node) {
        if (node != ACCESS_POINT) {
            owners.get(node).noteRetry();
        }
    }

    /** Puts a transfer's present frame on the air of a mesh, and returns its airtime. */
    long transmit(Transfer transfer, long startNanos) {
        return transmit(transfer, transfer.packet.sender(), transfer.packet.addressee(), startNanos);
    }

    /** The same, on one hop of its way. */
    long transmit(Transfer transfer, int sender, int addressee, long startNanos) {
        Packet packet = transfer.packet;
        var fragment = new Fragment(packet.bytes(), packet.identity(), transfer.frame(), transfer.isRetry());
        causes[slot(sender)] = transfer.isRetry() ? Cause.REPEATS : packet.cause();
        return send(
                Sent.Kind.MESSAGE, sender, addressee, transfer.airBytes(), startNanos, transfer.isRetry(), fragment);
    }

    /** The same, for a frame of the layers below the node. */
    long transmit(Sent.Kind kind, int sender, int addressee, int airBytes, long startNanos, boolean retry) {
        boolean keepsTime = kind == Sent.Kind.BEACON
                || kind == Sent.Kind.KEEP_ALIVE
                || (kind == Sent.Kind.ENHANCED_ACK && causes[slot(addressee)] == Cause.SYNC);
        causes[slot(sender)] = keepsTime ? Cause.SYNC : Cause.ACKS;
        return send(kind, sender, addressee, airBytes, startNanos, retry, null);
    }

    private long send(
            Sent.Kind kind, int from, int to, int bytes, long startNanos, boolean retry, @Nullable Fragment part) {
        double metres =
                from == ACCESS_POINT ? Double.NaN : owners.get(from).reach().metresTo(to);
        long nanos = ledger(from).chargeTransmit(radio, bytes, metres, retry);
        double amplifierJoules = radio.amplifier().joules(bytes, metres);
        book(from, from, 1e-9 * nanos * radio.transmitWatts() + amplifierJoules);
        frames[slot(from)] = new Sent(beganNanos + startNanos, beganNanos + startNanos + nanos, from, to, kind, part);
        listeners.on(frames[slot(from)]);
        return nanos;
    }

    /** Charges a node for the sender's latest frame, which is meant for it. Unless it locked on, that takes no time. */
    void receive(int sender, int receiver, boolean locked) {
        ledger(receiver).chargeReceive(locked ? hear(sender, receiver) : 0);
    }

    /** The same for an acknowledgement, for which it is awake already. */
    void receiveAck(int sender, int receiver) {
        ledger(receiver).chargeReceiveAck(hear(sender, receiver));
    }

    /** Other frames spoilt the sender's latest at that receiver. */
    void collide(int sender, int receiver) {
        ledger(receiver).countCollision();
        listeners.on(new Event.Collided(receiver, frames[slot(sender)]));
    }

    private long hear(int sender, int receiver) {
        Sent frame = frames[slot(sender)];
        listeners.on(new Event.Heard(receiver, frame));
        long nanos = frame.endNanos() - frame.startNanos();
        book(sender, receiver, 1e-9 * nanos * radio.receiveWatts());
        return nanos;
    }

    private void book(int sender, int payer, double joules) {
        Cause cause = causes[slot(sender)];
        if (cause != Cause.DATA) {
            overheads[slot(payer) * CAUSES + cause.index()] += joules;
        }
    }

    /** The joules of a node's traffic for each cause but data, which is the rest. */
    double[] overheads(int node) {
        return Arrays.copyOfRange(overheads, node * CAUSES, (node + 1) * CAUSES);
    }

    private int slot(int node) {
        return node == ACCESS_POINT ? owners.size() : node;
    }

    /** What becomes of the frame that a node has just sent to one receiver, on a link with those chances each way. */
    Fate answer(int from, int to, boolean retry, double there, double back) {
        if (retry) {
            noteRetry(from);
        }
        if (!isAlive(to)) {
            return Fate.LOST;
        }
        receive(from, to, true);
        if (!passes(there)) {
            return Fate.LOST;
        }
        if (!framing().isAcknowledged()) {
            return Fate.ARRIVED;
        }
        long ackNanos = frames[slot(from)].endNanos() - beganNanos + framing().turnaroundNanos();
        transmit(Sent.Kind.ACK, to, from, framing().ackBytes(), ackNanos, false);
        receiveAck(to, from);
        return passes(back) ? Fate.ACKNOWLEDGED : Fate.ARRIVED;
    }

    /** How long a frame and its {@link #answer} hold the air, whatever its fate. */
    long exchangeNanos(int airBytes) {
        return framing().gapNanos()
                + framing().airtimeNanos(airBytes)
                + framing().ackWaitNanos();
    }

    /** Draws whether a frame crosses a link with that chance of delivery, and escapes the extra loss. */
    boolean passes(double delivery) {
        return happens(delivery * (1 - loss));
    }

    boolean happens(double chance) {
        return chance >= 1 || random.nextDouble() < chance;
    }

    /** A whole number from 0, below the bound. */
    int draw(int bound) {
        return random.nextInt(bound);
    }
}
