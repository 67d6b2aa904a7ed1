package sparrow.sim;

import sparrow.deploy.Cause;
import sparrow.deploy.Event.Sent;

/**
 * Radios that share one access point, and so one channel. A message goes up to the broker once, and comes down once to
 * each of the sender's neighbours, who all subscribe to it.
 */
final class BrokerMedium extends IdealMedium {
    private long quietAtNanos;

    BrokerMedium(Air air) {
        super(air);
    }

    @Override
    long quietAtNanos(int node) {
        return quietAtNanos;
    }

    @Override
    void send(Packet packet) {
        quietAtNanos = Math.max(quietAtNanos, packet.readyNanos());
        if (air.completes(carry(packet, packet.sender(), Air.ACCESS_POINT), Air.ACCESS_POINT)) {
            for (int subscriber : air.network.neighbours()[packet.sender()]) {
                if (air.node(subscriber).alive) {
                    Transfer down = carry(packet, Air.ACCESS_POINT, subscriber);
                    air.deliver(down, subscriber, quietAtNanos);
                }
            }
        }
    }

    /** One hop, with TCP's acknowledgements going back. */
    private Transfer carry(Packet packet, int from, int to) {
        var transfer = new Transfer(packet, air.framing);
        while (!transfer.isOver()) {
            quietAtNanos = unicast(transfer, from, to, quietAtNanos);
        }
        int tcpAcks = transfer.arrived.isEmpty() ? 0 : air.framing.tcpAcks(packet.bytes().length);
        int airBytes = air.framing.frameOverheadBytes();
        for (int ack = 0; ack < tcpAcks; ack++) {
            boolean done = false;
            for (int tried = 0; tried < air.framing.tries() && !done; tried++) {
                long startNanos = quietAtNanos + air.framing.gapNanos();
                Sent frame = air.transmit(Sent.Kind.ACK, Cause.ACKS, to, from, airBytes, startNanos, tried > 0, null);
                done = arrives(frame, tried > 0, quietAtNanos) && isAcknowledged(frame, quietAtNanos);
                quietAtNanos += turnNanos(airBytes);
            }
        }
        return transfer;
    }
}
