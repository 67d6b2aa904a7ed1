package sparrow.sim;

import java.util.Map;
import sparrow.deploy.Mac;
import sparrow.energy.Board;
import sparrow.energy.Framing;
import sparrow.energy.Usage;

/**
 * A MAC: it books each frame a time on the {@link Air}, and decides who gets it. Frames are booked in the order in
 * which they may be sent, and a node's arrivals come in the order of their booking.
 */
abstract class Medium {
    static final long NEVER = Long.MAX_VALUE;

    final Air air;

    Medium(Air air) {
        this.air = air;
    }

    /** The duty cycles are by node, and last from one solve to the next. */
    static Medium of(Mac mac, Air air, Map<Integer, DutyCycle> dutyCycles) {
        return switch (mac.kind()) {
            case IDEAL ->
                air.framing.route() == Framing.Route.BROKER
                        ? new BrokerMedium(air)
                        : air.framing.dutyCycle() < 1 ? new DutyCycledMedium(air, dutyCycles) : new MeshMedium(air);
            case CSMA -> new CsmaMedium(air);
            case TSCH -> new TschMedium(air, TschSchedule.of(mac, air.network));
        };
    }

    /** Takes a message at the time at which it is ready. */
    abstract void send(Packet packet);

    /** Goes on with what a sender had to hold back. */
    void resume(int sender, long nowNanos) {}

    /** When the last frame booked within a node's hearing ends. */
    long quietAtNanos(int node) {
        return air.quietAtNanos[node];
    }

    /** For a node that has messages queued: until when a new one would only wait behind them. */
    long silentUntilNanos(int node) {
        return 0;
    }

    /** Sends what the MAC sends of its own accord, up to that time. */
    void catchUp(long nowNanos) {}

    /** A node's ledger after that much time, with what the MAC let it sleep. */
    Usage usage(RadioNode node, long elapsedNanos, Board board) {
        return node.ledger.close(elapsedNanos, board);
    }
}
