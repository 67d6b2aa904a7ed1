package sparrow.sim;

import java.util.HashMap;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import sparrow.deploy.Cause;
import sparrow.deploy.Mac;
import sparrow.deploy.Progress;
import sparrow.energy.Board;
import sparrow.energy.Ledger;
import sparrow.energy.Radio;
import sparrow.energy.Reach;
import sparrow.energy.Usage;
import sparrow.network.Network;
import sparrow.protocol.Datagram;

/** A medium with radios on it and no nodes behind them, to measure a MAC alone. */
final class BareRadios implements Air.Driver {
    /** Told of the receiver of each message that arrives whole. */
    IntConsumer onArrival = receiver -> {};

    /** Told when a node's MAC has acted. */
    Runnable afterEvent = () -> {};

    final List<RadioNode> nodes;
    final EventQueue<Runnable> events = new EventQueue<>();

    private final Medium medium;
    private long nowNanos;

    BareRadios(Network network, Radio radio, Mac mac, long seed) {
        nodes = IntStream.range(0, network.size())
                .mapToObj(node -> new RadioNode(node, new Ledger(), Reach.UNKNOWN))
                .toList();
        var air = new Air(network, radio, nodes, 0, new SplittableRandom(seed), 0, Progress.SILENT, this);
        medium = Medium.of(mac, air, new HashMap<>());
    }

    @Override
    public void arrive(int receiver, long timeNanos, Packet packet) {
        events.add(timeNanos, () -> onArrival.accept(receiver));
    }

    @Override
    public void resumeAt(int sender, long timeNanos) {
        events.add(timeNanos, () -> medium.resume(sender, timeNanos));
    }

    void send(int sender, int addressee, int bytes) {
        medium.send(new Packet(nowNanos, sender, addressee, Datagram.ONCE_ONLY, new byte[bytes], Cause.ACKS, false));
    }

    /** Runs for that long from the start, and returns each node's ledger. */
    List<Usage> runFor(long elapsedNanos) {
        while (events.nextNanos() < elapsedNanos) {
            nowNanos = events.nextNanos();
            events.remove().run();
            afterEvent.run();
        }
        medium.catchUp(elapsedNanos - 1);
        return nodes.stream()
                .map(node -> medium.usage(node, elapsedNanos, Board.drawing(0)))
                .toList();
    }
}
