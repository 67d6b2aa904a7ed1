package sparrow.energy;

/** Charges a node for one message as its radio would carry it if no frame were lost, where no medium is simulated. */
public final class LosslessCharge {
    /** The node's part in a message. */
    public enum Part {
        SENT_BROADCAST,
        SENT_UNICAST,
        HEARD_BROADCAST,
        HEARD_UNICAST,
        /** A neighbour's unicast to someone else. */
        OVERHEARD,
        /** Stale, foreign or malformed. It costs as much as a broadcast. */
        DROPPED
    }

    private LosslessCharge() {}

    /** The metres are those to the other end, as {@link Reach} gives them. */
    public static void charge(Ledger ledger, Radio radio, Part part, int payloadBytes, double metres) {
        Framing framing = radio.framing();
        // A mesh radio filters frames by address. A broker sends each subscriber a copy of its own, wanted or not.
        boolean brokered = framing.route() == Framing.Route.BROKER;
        if (part == Part.OVERHEARD && !brokered) {
            return;
        }
        boolean sent = part == Part.SENT_BROADCAST || part == Part.SENT_UNICAST;
        boolean unicast = brokered || part == Part.SENT_UNICAST || part == Part.HEARD_UNICAST;
        boolean acknowledged = unicast && framing.isAcknowledged();
        int frames = framing.frames(payloadBytes);
        // TCP's acknowledgements follow the message's frames, and go the other way.
        for (int frame = 0; frame < frames + framing.tcpAcks(payloadBytes); frame++) {
            int airBytes = frame < frames ? framing.airBytes(payloadBytes, frame) : framing.frameOverheadBytes();
            if (sent == (frame < frames)) {
                ledger.chargeTransmit(radio, airBytes, metres, false);
                ledger.chargeReceiveAck(acknowledged ? framing.airtimeNanos(framing.ackBytes()) : 0);
            } else {
                ledger.chargeReceive(framing.airtimeNanos(airBytes));
                if (acknowledged) {
                    ledger.chargeTransmit(radio, framing.ackBytes(), metres, false);
                }
            }
        }
    }
}
