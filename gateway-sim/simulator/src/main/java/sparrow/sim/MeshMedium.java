package sparrow.sim;

import sparrow.deploy.Event.Sent;
import sparrow.network.Propagation;
import sparrow.protocol.Datagram;

/**
 * Radios that hear their neighbours directly. A broadcast is sent once and every neighbour pays to receive it. A
 * unicast is paid for by its addressee, and where the radio acknowledges frames, each is acknowledged or tried again.
 * Nodes within two hops of each other take turns, first come first served.
 */
class MeshMedium extends IdealMedium {
    MeshMedium(Air air) {
        super(air);
    }

    @Override
    void send(Packet packet) {
        var transfer = new Transfer(packet, air.framing);
        while (!transfer.isOver()) {
            sendFrame(transfer, packet.readyNanos());
        }
    }

    /** Books the transfer's next frame as soon after that time as the air is free, and returns when it ends. */
    long sendFrame(Transfer transfer, long readyNanos) {
        // Two senders within two hops share a listener, so it is enough that every listener is free.
        Packet packet = transfer.packet;
        int[] listeners = air.network.heard()[packet.sender()];
        long turnNanos = Math.max(readyNanos, air.quietAtNanos[packet.sender()]);
        for (int listener : listeners) {
            turnNanos = Math.max(turnNanos, air.quietAtNanos[listener]);
        }
        long endNanos = packet.isBroadcast()
                ? broadcast(transfer, packet.sender(), turnNanos)
                : unicast(transfer, packet.sender(), packet.addressee(), turnNanos);
        if (!packet.isBroadcast() && transfer.isOver()) {
            air.deliver(transfer, packet.addressee(), endNanos);
        }
        air.quietAtNanos[packet.sender()] = endNanos;
        for (int listener : listeners) {
            air.quietAtNanos[listener] = endNanos;
        }
        return endNanos;
    }

    private long broadcast(Transfer transfer, int sender, long turnNanos) {
        long startNanos = turnNanos + air.framing.gapNanos();
        Sent frame = air.transmit(transfer, sender, Datagram.EVERYONE, startNanos);
        transfer.nextFrame();
        for (int neighbour : air.network.neighbours()[sender]) {
            RadioNode receiver = air.node(neighbour);
            if (receiver.alive) {
                air.receive(frame, receiver, true);
            }
            // The sender never learns of a loss, so the fates of all the frames can be drawn at the end.
            if (receiver.alive && transfer.isOver()) {
                for (int k = 0; k < transfer.frames; k++) {
                    transfer.arrived.set(k, air.crosses(sender, neighbour, Propagation.ANY_CHANNEL, turnNanos));
                }
                air.deliver(transfer, neighbour, startNanos + frame.airtimeNanos());
            }
        }
        return startNanos + frame.airtimeNanos();
    }
}
