package sparrow.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import sparrow.deploy.Cause;
import sparrow.deploy.Deployment;
import sparrow.deploy.Mac;
import sparrow.deploy.Progress;
import sparrow.energy.Joules;
import sparrow.energy.Ledger;
import sparrow.energy.Listening;
import sparrow.energy.Reach;
import sparrow.energy.Usage;
import sparrow.protocol.Datagram;
import sparrow.testing.AlgorithmKind;

/** Single messages on the chain 0 - 1 - 2 - 3, against figures worked out by hand. */
class MediumTest implements Air.Driver {
    private static final long SECOND = 1_000_000_000;

    private record Arrival(int receiver, long timeNanos) {}

    private final List<RadioNode> nodes = List.of(
            new RadioNode(0, new Ledger(), new Reach(new int[] {1}, new double[] {10})),
            new RadioNode(1, new Ledger(), new Reach(new int[] {0, 2}, new double[] {10, 100})),
            new RadioNode(2, new Ledger(), Reach.UNKNOWN),
            new RadioNode(3, new Ledger(), Reach.UNKNOWN));
    private final List<Arrival> arrivals = new ArrayList<>();
    private final TreeMap<Long, Integer> resumptions = new TreeMap<>();
    private Deployment deployment;
    private Medium medium;

    @Override
    public void arrive(int receiver, long timeNanos, Packet packet) {
        arrivals.add(new Arrival(receiver, timeNanos));
    }

    @Override
    public void resumeAt(int sender, long timeNanos) {
        resumptions.put(timeNanos, sender);
    }

    private void use(String radio) {
        deployment = Recording.deployment(radio, AlgorithmKind.D_ADMM, "chain", 4, 1);
        var air = new Air(
                deployment.network(), deployment.radio(), nodes, 0, new SplittableRandom(1), 0, Progress.SILENT, this);
        medium = Medium.of(Mac.IDEAL, air, new HashMap<>());
    }

    private void send(long readyNanos, int sender, int addressee, int bytes) {
        medium.send(new Packet(readyNanos, sender, addressee, Datagram.ONCE_ONLY, new byte[bytes], Cause.ACKS, false));
    }

    private void finish() {
        finishBefore(Long.MAX_VALUE);
    }

    private void finishBefore(long timeNanos) {
        while (resumptions.lowerKey(timeNanos) != null) {
            Map.Entry<Long, Integer> next = resumptions.pollFirstEntry();
            medium.resume(next.getValue(), next.getKey());
        }
    }

    private Usage usage(int node) {
        return nodes.get(node).ledger.close(1000 * SECOND, deployment.board());
    }

    private Joules joules(int node, Listening listening) {
        return Joules.of(listening.applyTo(usage(node)), deployment.radio(), deployment.board());
    }

    @ParameterizedTest
    @FieldSource("sparrow.profile.Profiles#RADIOS")
    void aSenderPaysMoreThanASilentNode(String radio) {
        use(radio);
        var random = new SplittableRandom(radio.hashCode());
        for (int k = 0; k < 20; k++) {
            send(0, 0, random.nextBoolean() ? 1 : Datagram.EVERYONE, random.nextInt(1, 3000));
        }
        finish();
        var scheduled = new Listening(true, deployment.radio().guardNanos());
        assertThat(arrivals).hasSize(20);
        assertThat(joules(3, Listening.ALWAYS).traffic()).isZero();
        assertThat(joules(0, Listening.ALWAYS).traffic()).isPositive();
        assertThat(joules(0, scheduled).radio())
                .isGreaterThan(joules(3, scheduled).radio());
    }

    @Test
    void loraSendsFor36SecondsOfAnHourWhileOthersUseTheAir() {
        use("sx1276-lora");
        long airtime = 46_336_000; // 3 bytes, 7 of MQTT-SN and 4 of addressing make the published frame of 14.
        int allowed = (int) (36 * SECOND / airtime);
        for (int frame = 0; frame <= allowed; frame++) {
            send(0, 0, Datagram.EVERYONE, 3);
        }
        finishBefore(100 * SECOND);
        send(100 * SECOND, 2, 1, 3);
        finish();

        assertThat(arrivals)
                .hasSize(allowed + 2)
                .endsWith(
                        new Arrival(1, allowed * airtime),
                        new Arrival(1, 100 * SECOND + airtime),
                        new Arrival(1, 3600 * SECOND + 2 * airtime));
    }

    @Test
    void aRepeatOfWhatIsStillQueuedIsNeitherSentNorCounted() {
        use("sx1276-lora");
        for (int addressee : new int[] {Datagram.EVERYONE, 1}) {
            nodes.get(0).ledger.countMessage(300, addressee == 1);
            medium.send(new Packet(0, 0, addressee, 7, new byte[300], Cause.DATA, false));
        }
        finish();
        assertThat(arrivals).hasSize(1);
        assertThat(List.of(usage(0).messages(), usage(0).frames(), usage(0).retransmissions()))
                .containsExactly(1L, 2L, 0L);
    }

    @Test
    void wifiGoesUpOnceAndDownToEachSubscriber() {
        use("wifi");
        // 1420 bytes, 28 of MQTT and 88 below make 1536, which take 248 us; a TCP ACK takes 36 and a MAC one 24.
        send(0, 1, 0, 1420);
        assertThat(arrivals).extracting(Arrival::receiver).containsExactly(0, 2);
        assertThat(usage(1).transmitNanos()).isEqualTo(248_000 + 24_000);
        assertThat(usage(1).receiveNanos()).isEqualTo(24_000 + 36_000);
        for (int subscriber : new int[] {0, 2}) {
            assertThat(usage(subscriber).receiveNanos()).isEqualTo(248_000 + 24_000);
            assertThat(usage(subscriber).transmitNanos()).isEqualTo(24_000 + 36_000);
        }
    }

    /** Lockstep gives the broadcasts of all nodes the same identity. */
    @Test
    void theAccessPointKeepsThePartsOfEachSenderApart() {
        use("wifi");
        var reassembly = new Reassembly();
        int[][] senderAndFrame = {{0, 0}, {1, 1}, {0, 1}};
        List<Boolean> whole = new ArrayList<>();
        for (int[] part : senderAndFrame) {
            var packet = new Packet(0, part[0], Datagram.EVERYONE, 7, new byte[2000], Cause.DATA, true);
            var transfer = new Transfer(packet, deployment.radio().framing());
            transfer.arrived.set(part[1]);
            whole.add(reassembly.completes(transfer, Air.ACCESS_POINT));
        }
        assertThat(whole).containsExactly(false, false, true);
    }

    @Test
    void firstOrderGoesByDistance() {
        use("first-order");
        int bits = 8 * (68 + 7 + 25);
        send(0, 0, 1, 68);
        send(0, 1, Datagram.EVERYONE, 68);
        send(0, 3, 2, 68);
        var exactly = withinPercentage(1e-9);
        assertThat(joules(0, Listening.ALWAYS).transmit()).isCloseTo(bits * (50e-9 + 10e-12 * 10 * 10), exactly);
        assertThat(joules(1, Listening.ALWAYS).transmit()).isCloseTo(bits * (50e-9 + 0.0013e-12 * 1e8), exactly);
        assertThat(joules(3, Listening.ALWAYS).transmit()).isCloseTo(bits * (50e-9 + 10e-12 * 50 * 50), exactly);
        assertThat(joules(2, Listening.ALWAYS).radio()).isCloseTo(2 * bits * 50e-9, exactly);
    }
}
