package sparrow.sim;

import sparrow.network.Network;

/**
 * Radios that hear their neighbours directly. A broadcast is sent once and every neighbour pays to receive it. A
 * unicast is paid for by its addressee, and where the radio acknowledges frames, each is acknowledged or tried again.
 * Nodes within two hops of each other take turns, first come first served, so no frames collide.
 */
final class MeshMedium implements Medium {
    private final LinkModel links;
    private final Network network;
    private final Radios radios;
    private final Events events;
    private final long[] quietAtNanos;
    private final Reassembly reassembly = new Reassembly();

    MeshMedium(LinkModel links, Radios radios, Events events) {
        this.links = links;
        network = links.network();
        this.radios = radios;
        this.events = events;
        quietAtNanos = new long[network.size()];
    }

    @Override
    public long quietAtNanos(int node) {
        return quietAtNanos[node];
    }

    @Override
    public void send(Packet packet) {
        var transfer = new Transfer(packet, radios.framing());
        while (!transfer.isOver()) {
            sendFrame(transfer, packet.readyNanos());
        }
    }

    /** Books the transfer's next frame as soon after that time as the air is free, and returns when it ends. */
    long sendFrame(Transfer transfer, long readyNanos) {
        // Two senders within two hops share a listener, so it is enough that every listener is free.
        int sender = transfer.packet.sender();
        int[] listeners = network.heard()[sender];
        long startNanos = Math.max(readyNanos, quietAtNanos[sender]);
        for (int listener : listeners) {
            startNanos = Math.max(startNanos, quietAtNanos[listener]);
        }
        long endNanos = transfer.packet.isBroadcast() ? broadcast(transfer, startNanos) : unicast(transfer, startNanos);
        quietAtNanos[sender] = endNanos;
        for (int listener : listeners) {
            quietAtNanos[listener] = endNanos;
        }
        return endNanos;
    }

    private long broadcast(Transfer transfer, long startNanos) {
        int sender = transfer.packet.sender();
        long frameNanos =
                radios.transmit(transfer, startNanos + radios.framing().gapNanos());
        long endNanos = startNanos + radios.framing().gapNanos() + frameNanos;
        transfer.nextFrame();
        for (int neighbour : network.neighbours()[sender]) {
            if (radios.isAlive(neighbour)) {
                radios.receive(sender, neighbour, true);
                if (transfer.isOver()) {
                    drawLosses(transfer, links.delivery(sender, neighbour, startNanos));
                    deliver(transfer, neighbour, endNanos);
                }
            }
        }
        return endNanos;
    }

    /** A broadcast's sender never learns of a loss, so all its frames' fates can be drawn at its end. */
    private void drawLosses(Transfer transfer, double delivery) {
        for (int frame = 0; frame < transfer.frames; frame++) {
            transfer.arrived.set(frame, radios.passes(delivery));
        }
    }

    private long unicast(Transfer transfer, long startNanos) {
        int sender = transfer.packet.sender();
        int receiver = transfer.packet.addressee();
        long endNanos = startNanos + radios.exchangeNanos(transfer.airBytes());
        radios.transmit(transfer, startNanos + radios.framing().gapNanos());
        Radios.Fate fate = radios.answer(
                sender,
                receiver,
                transfer.isRetry(),
                links.delivery(sender, receiver, startNanos),
                links.delivery(receiver, sender, startNanos));
        transfer.record(fate);
        if (transfer.isOver()) {
            deliver(transfer, receiver, endNanos);
        }
        return endNanos;
    }

    private void deliver(Transfer transfer, int receiver, long timeNanos) {
        if (reassembly.completes(transfer.packet, receiver, transfer.arrived, transfer.frames)) {
            events.arrive(receiver, timeNanos, transfer.packet);
        }
    }
}
