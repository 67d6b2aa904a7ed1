package sparrow.sim;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
final class BareRadios implements Medium.Events {
    private record Owner(Ledger ledger, Reach reach, boolean isAlive) implements Radios.Owner {}

    /** Told of the receiver of each message that arrives whole. */
    IntConsumer onArrival = receiver -> {};

    /** Told when a node's MAC has acted. */
    Runnable afterEvent = () -> {};

    private final List<Owner> owners;
    private final Medium medium;
    private final EventQueue<Runnable> events = new EventQueue<>();
    private long nowNanos;

    BareRadios(Network network, Radio radio, Mac mac, long seed) {
        owners = Stream.generate(() -> new Owner(new Ledger(), Reach.UNKNOWN, true))
                .limit(network.size())
                .toList();
        var radios = new Radios(radio, owners, 0, new SplittableRandom(seed), 0, Progress.SILENT);
        medium = Medium.of(mac, new LinkModel(network, 0), radios, new DutyCycle(radio.framing()), this);
    }

    @Override
    public void arrive(int receiver, long timeNanos, Packet packet) {
        at(timeNanos, () -> onArrival.accept(receiver));
    }

    @Override
    public void resumeAt(int sender, long timeNanos) {
        at(timeNanos, () -> medium.resume(sender, timeNanos));
    }

    void at(long timeNanos, Runnable action) {
        events.add(timeNanos, action);
    }

    void send(int sender, int addressee, int payloadBytes) {
        medium.send(new Packet(nowNanos, sender, addressee, Datagram.ONCE_ONLY, new byte[payloadBytes]));
    }

    boolean isSending(int node) {
        return medium.silentUntilNanos(node) > 0;
    }

    /** Runs for that long from the start, and returns each node's ledger. */
    List<Usage> runFor(long elapsedNanos) {
        while (!events.isEmpty() && events.nextNanos() < elapsedNanos) {
            nowNanos = events.nextNanos();
            events.remove().run();
            afterEvent.run();
        }
        medium.catchUp(elapsedNanos - 1);
        var unpriced = new Board("none", 0, 0, 1);
        return IntStream.range(0, owners.size())
                .mapToObj(
                        node -> medium.withSleep(node, owners.get(node).ledger().close(elapsedNanos, unpriced)))
                .toList();
    }
}
