package sparrow.sim;

import sparrow.deploy.Event.Sent;
import sparrow.network.Network;

/**
 * Radios that share one access point, and so one channel. A message goes up to the broker once, and comes down once to
 * each of the sender's neighbours, who all subscribe to it. The links' own chances of delivery play no part, since no
 * frame crosses them.
 */
final class BrokerMedium implements Medium {
    private final Network network;
    private final Radios radios;
    private final Events events;
    private final Reassembly reassembly = new Reassembly();
    private long quietAtNanos;

    BrokerMedium(Network network, Radios radios, Events events) {
        this.network = network;
        this.radios = radios;
        this.events = events;
    }

    @Override
    public long quietAtNanos(int node) {
        return quietAtNanos;
    }

    @Override
    public void send(Packet packet) {
        quietAtNanos = Math.max(quietAtNanos, packet.readyNanos());
        if (!carry(packet, packet.sender(), Radios.ACCESS_POINT)) {
            return;
        }
        for (int subscriber : network.neighbours()[packet.sender()]) {
            if (radios.isAlive(subscriber) && carry(packet, Radios.ACCESS_POINT, subscriber)) {
                events.arrive(subscriber, quietAtNanos, packet);
            }
        }
    }

    /** One hop, with TCP's acknowledgements going back; true if the whole message got there. */
    private boolean carry(Packet packet, int from, int to) {
        var transfer = new Transfer(packet, radios.framing());
        while (!transfer.isOver()) {
            radios.transmit(transfer, from, to, takeAir(transfer.airBytes()));
            transfer.record(radios.answer(from, to, transfer.isRetry(), 1, 1));
        }
        int tcpAcks = transfer.arrived.isEmpty() ? 0 : radios.framing().tcpAcks(packet.bytes().length);
        for (int ack = 0; ack < tcpAcks; ack++) {
            Radios.Fate fate = Radios.Fate.LOST;
            for (int tried = 0; tried < radios.framing().tries() && fate != Radios.Fate.ACKNOWLEDGED; tried++) {
                int airBytes = radios.framing().frameOverheadBytes();
                radios.transmit(Sent.Kind.ACK, to, from, airBytes, takeAir(airBytes), tried > 0);
                fate = radios.answer(to, from, tried > 0, 1, 1);
            }
        }
        return reassembly.completes(packet, to, transfer.arrived, transfer.frames);
    }

    /** Books the channel for a frame and its answer, and returns when the frame begins. */
    private long takeAir(int airBytes) {
        long startNanos = quietAtNanos + radios.framing().gapNanos();
        quietAtNanos += radios.exchangeNanos(airBytes);
        return startNanos;
    }
}
