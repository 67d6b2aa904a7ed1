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
import sparrow.network.Network;
import sparrow.network.Propagation;
import sparrow.protocol.Datagram;

/**
 * The frames of one solve: what each costs, and whether it crosses its link. Every {@link Medium} is built on it. Times
 * count from the start of the solve.
 */
final class Air {
    /** The far end of every frame on the way to or from a broker. It is on the mains, so nobody pays for it. */
    static final int ACCESS_POINT = -2;

    /** Where no powers are known, every node hears every other equally well, and this strongly. */
    private static final double USUAL_RSSI_DBM = -60;

    /** What drives a medium. */
    interface Driver {
        /** A message reaches a node whole. */
        void arrive(int receiver, long timeNanos, Packet packet);

        /** Asks for a call of {@link Medium#resume} at that time. */
        void resumeAt(int sender, long timeNanos);
    }

    final Network network;
    final Framing framing;
    final SplittableRandom random;
    final Driver driver;

    /** When the solve began, by the run's clock. */
    final long beganNanos;

    /** For each node, when the last frame booked within its hearing ends. */
    final long[] quietAtNanos;

    private final Radio radio;
    private final List<? extends RadioNode> nodes;
    private final double loss;
    private final Progress listeners;
    private final RadioNode accessPoint = new RadioNode(ACCESS_POINT, new Ledger(), Reach.UNKNOWN);
    private final Reassembly reassembly = new Reassembly();

    Air(
            Network network,
            Radio radio,
            List<? extends RadioNode> nodes,
            double loss,
            SplittableRandom random,
            long beganNanos,
            Progress listeners,
            Driver driver) {
        this.network = network;
        this.radio = radio;
        this.nodes = nodes;
        this.loss = loss;
        this.random = random;
        this.beganNanos = beganNanos;
        this.listeners = listeners;
        this.driver = driver;
        framing = radio.framing();
        quietAtNanos = new long[nodes.size()];
    }

    RadioNode node(int number) {
        return number == ACCESS_POINT ? accessPoint : nodes.get(number);
    }

    /** Sends a transfer's present frame over one hop of its way. */
    Sent transmit(Transfer transfer, int from, int to, long startNanos) {
        Packet packet = transfer.packet;
        boolean retry = transfer.failedTries > 0;
        var part = new Fragment(packet.bytes(), packet.identity(), transfer.frame, retry);
        Cause cause = retry ? Cause.REPEATS : packet.cause();
        return transmit(Sent.Kind.MESSAGE, cause, from, to, transfer.airBytes(), startNanos, retry, part);
    }

    /** Sends the acknowledgement of a frame. That of a keep-alive is a cost of keeping time. */
    Sent acknowledge(Sent frame, Sent.Kind kind, int airBytes, long startNanos) {
        Cause cause = frame.cause() == Cause.SYNC ? Cause.SYNC : Cause.ACKS;
        return transmit(kind, cause, frame.addressee(), frame.sender(), airBytes, startNanos, false, null);
    }

    Sent transmit(
            Sent.Kind kind,
            Cause cause,
            int from,
            int to,
            int airBytes,
            long startNanos,
            boolean retry,
            @Nullable Fragment part) {
        RadioNode sender = node(from);
        double metres = sender.reach.metresTo(to);
        long nanos = sender.ledger.chargeTransmit(radio, airBytes, metres, retry);
        sender.book(
                cause, 1e-9 * nanos * radio.transmitWatts() + radio.amplifier().joules(airBytes, metres));
        var frame = new Sent(beganNanos + startNanos, nanos, from, to, kind, cause, part);
        listeners.on(frame);
        return frame;
    }

    /** Charges a node for a frame that is meant for it. Unless it locked on, that takes no time. */
    void receive(Sent frame, RadioNode receiver, boolean locked) {
        receiver.ledger.chargeReceive(locked ? hear(frame, receiver) : 0);
    }

    /** The same for an acknowledgement, for which its addressee is awake already. */
    void receiveAck(Sent ack) {
        RadioNode receiver = node(ack.addressee());
        receiver.ledger.chargeReceiveAck(hear(ack, receiver));
    }

    private long hear(Sent frame, RadioNode receiver) {
        listeners.on(new Event.Heard(receiver.number, frame, false));
        receiver.book(frame.cause(), 1e-9 * frame.airtimeNanos() * radio.receiveWatts());
        return frame.airtimeNanos();
    }

    /** Other frames spoilt this one at that receiver. */
    void collide(Sent frame, RadioNode receiver) {
        receiver.ledger.countCollision();
        listeners.on(new Event.Heard(receiver.number, frame, true));
    }

    /** Hands a receiver the frames of the transfer that have arrived, and the message if that makes it whole. */
    void deliver(Transfer transfer, int receiver, long timeNanos) {
        if (completes(transfer, receiver)) {
            driver.arrive(receiver, timeNanos, transfer.packet);
        }
    }

    boolean completes(Transfer transfer, int receiver) {
        return reassembly.completes(transfer, receiver);
    }

    /** The same for its present frame, which the receiver has already if only the acknowledgement was lost. */
    void deliverFrame(Transfer transfer, int receiver, long timeNanos) {
        if (transfer.packet.isBroadcast()) {
            transfer.arrived.clear(); // What arrived was at other receivers, or is held by this one.
        }
        if (!transfer.arrived.get(transfer.frame)) {
            transfer.arrived.set(transfer.frame);
            deliver(transfer, receiver, timeNanos);
        }
    }

    /** The chance that a frame which is alone on the air crosses a link in use, at that time of the run. */
    static double delivery(Network network, int from, int to, int channel, long runNanos) {
        Propagation propagation = network.propagation();
        return propagation == null ? network.delivery(from, to) : propagation.delivery(from, to, channel, runNanos);
    }

    /** Draws whether a frame crosses its link, and escapes the extra loss. Only the latter applies on a broker. */
    boolean crosses(int from, int to, int channel, long nowNanos) {
        boolean brokered = from == ACCESS_POINT || to == ACCESS_POINT;
        double delivery = brokered ? 1 : delivery(network, from, to, channel, beganNanos + nowNanos);
        return happens(delivery * (1 - loss));
    }

    boolean happens(double chance) {
        return chance >= 1 || random.nextDouble() < chance;
    }

    /** The power of each node at those in its range, in the order of {@link Network#heard}. */
    double[][] milliwatts() {
        Propagation propagation = network.propagation();
        double[][] powers = new double[network.size()][];
        Arrays.setAll(
                powers,
                from -> Arrays.stream(network.heard()[from])
                        .mapToDouble(to -> propagation == null ? Double.NaN : propagation.rssiDbm(from, to))
                        .map(dbm -> StrictMath.pow(10, (Double.isNaN(dbm) ? USUAL_RSSI_DBM : dbm) / 10))
                        .toArray());
        return powers;
    }

    /** Whether a frame is meant for a node that is in its range. */
    boolean isFor(int listener, Sent frame) {
        return frame.addressee() == Datagram.EVERYONE
                ? Arrays.binarySearch(network.neighbours()[frame.sender()], listener) >= 0
                : frame.addressee() == listener;
    }
}
