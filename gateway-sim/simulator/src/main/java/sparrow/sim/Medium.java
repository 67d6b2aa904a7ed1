package sparrow.sim;

import sparrow.deploy.Mac;
import sparrow.energy.Framing;
import sparrow.energy.Usage;
import sparrow.network.Network;

/**
 * The air: it books each frame a time, charges the radios and decides who gets it. Frames are booked in the order in
 * which they may be sent, and a node's arrivals come in the order of their booking.
 */
interface Medium {
    /** What a medium causes. */
    interface Events {
        /** A message reaches a node whole. */
        void arrive(int receiver, long timeNanos, Packet packet);

        /** Asks for a call of {@link Medium#resume} at that time. */
        void resumeAt(int sender, long timeNanos);
    }

    static Medium of(Mac mac, LinkModel links, Radios radios, DutyCycle dutyCycle, Events events) {
        return switch (mac.kind()) {
            case IDEAL -> ideal(links, radios, dutyCycle, events);
            case CSMA -> new CsmaMedium(links, radios, events);
            case TSCH -> new TschMedium(links, TschSchedule.of(mac, links.network()), radios, events);
        };
    }

    private static Medium ideal(LinkModel links, Radios radios, DutyCycle dutyCycle, Events events) {
        Network network = links.network();
        if (radios.framing().route() == Framing.Route.BROKER) {
            return new BrokerMedium(network, radios, events);
        }
        return radios.framing().dutyCycle() < 1
                ? new DutyCycledMedium(links, radios, dutyCycle, events)
                : new MeshMedium(links, radios, events);
    }

    /** Takes a message at the time at which it is ready. */
    void send(Packet packet);

    /** Goes on with what a sender had to hold back. */
    default void resume(int sender, long nowNanos) {}

    /** When the last frame booked within a node's hearing ends. */
    long quietAtNanos(int node);

    /** Until when a new message of a node would only wait behind its others, or behind its duty cycle. */
    default long silentUntilNanos(int node) {
        return 0;
    }

    /** Sends what the MAC sends of its own accord, up to that time. */
    default void catchUp(long nowNanos) {}

    /** A node's ledger, in which it always listened, with the time that the MAC let it sleep. */
    default Usage withSleep(int node, Usage awake) {
        return awake;
    }
}
