package sparrow.sim;

import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import sparrow.deploy.Mac;
import sparrow.energy.Framing;
import sparrow.energy.Radio;
import sparrow.energy.Usage;
import sparrow.network.Network;
import sparrow.protocol.Datagram;

/** Small experiments that other simulators have also run, on the MACs that solves use. */
public final class MacReferences {
    private static final long SECOND_NANOS = 1_000_000_000;
    private static final long CONTENTION_NANOS = 300 * SECOND_NANOS;
    private static final int LATEST_START_NANOS = 10_000_000;
    private static final long HOUR_NANOS = 3600 * SECOND_NANOS;

    /** 100 bytes under TSCH-Sim's headers. */
    private static final int LOAD_AIR_BYTES = 128;

    private static final int SINK = 0;

    /**
     * How senders fared.
     *
     * @param delivery the share of offered frames that reached the sink
     * @param delayMillis the mean time from an offer until the frame was sent or given up
     */
    public record Contention(double delivery, double delayMillis) {}

    private MacReferences() {}

    /** Senders that each offer one sink a full frame as soon as their last is done. Hidden ones hear only the sink. */
    public static Contention contention(Radio radio, int senders, boolean unicast, boolean hidden, long seed) {
        int[][] star = links(senders + 1, (one, other) -> one == SINK || other == SINK);
        int[][] heard = hidden ? star : links(senders + 1, (one, other) -> true);
        var air = new BareRadios(Network.perfect(star, heard), radio, Mac.CSMA, seed);
        int payloadBytes = radio.framing().framePayloadBytes() - radio.framing().messageHeaderBytes();
        var started = new BitSet();
        var random = new SplittableRandom(seed).split();
        for (int sender = 1; sender <= senders; sender++) {
            int number = sender;
            air.events.add(random.nextInt(LATEST_START_NANOS), () -> started.set(number));
        }
        var offered = new AtomicLong();
        var delivered = new AtomicLong();
        air.onArrival = receiver -> delivered.incrementAndGet();
        air.afterEvent = () -> {
            for (int sender = 1; sender <= senders; sender++) {
                if (started.get(sender) && air.nodes.get(sender).queue.isEmpty()) {
                    offered.incrementAndGet();
                    air.send(sender, unicast ? SINK : Datagram.EVERYONE, payloadBytes);
                }
            }
        };
        air.runFor(CONTENTION_NANOS);
        double concluded = offered.doubleValue() - senders;
        return new Contention(delivered.get() / concluded, 1e-6 * CONTENTION_NANOS * senders / concluded);
    }

    /** The duty cycles of a root, a relay and a leaf over an hour. Under load, the leaf sends a frame each second. */
    public static double[] dutyCycles(Radio radio, Mac mac, boolean load, long seed) {
        int[][] chain = links(3, (one, other) -> Math.abs(one - other) == 1);
        var air = new BareRadios(Network.perfect(chain, chain), radio, mac, seed);
        Framing framing = radio.framing();
        int payloadBytes = LOAD_AIR_BYTES - framing.frameOverheadBytes() - framing.messageHeaderBytes();
        for (long timeNanos = 0; load && timeNanos < HOUR_NANOS; timeNanos += SECOND_NANOS) {
            air.events.add(timeNanos, () -> air.send(2, 1, payloadBytes));
        }
        air.onArrival = receiver -> {
            if (receiver == 1) {
                air.send(1, SINK, payloadBytes);
            }
        };
        return air.runFor(HOUR_NANOS).stream().mapToDouble(Usage::dutyCycle).toArray();
    }

    private static int[][] links(int nodes, BiPredicate<Integer, Integer> joined) {
        return IntStream.range(0, nodes)
                .mapToObj(one -> IntStream.range(0, nodes)
                        .filter(other -> other != one && joined.test(one, other))
                        .toArray())
                .toArray(int[][]::new);
    }
}
