package sparrow.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import sparrow.api.Algorithm;
import sparrow.api.LocalData;
import sparrow.api.Status;
import sparrow.codec.CodecKind;
import sparrow.setup.OwnSetup;
import sparrow.setup.Partition;
import sparrow.setup.Settings;
import sparrow.testing.AlgorithmKind;

/** The messages of docs/internals/tree.md, between whole nodes. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class TreeMessagesTest {
    private static final long FINGERPRINT = 0x0123456789ABCDEFL;
    private static final int ROWS = 4 * Chain.SIZE;
    private static final int SOLVES = Integer.getInteger("solves", 150);

    enum Method implements Chain.Method {
        TREE,
        COLLECT_ROWS,
        COLLECT_READINGS;

        @Override
        public Algorithm create(LocalData share, Settings settings, int neighbours, double[][][] allRows) {
            return AlgorithmKind.valueOf(name())
                    .provider(Partition.ROWS)
                    .create(new OwnSetup(share, settings, neighbours, Chain.SIZE, ROWS) {
                        @Override
                        public double[][][] allRows() {
                            return allRows;
                        }
                    });
        }
    }

    private record Message(int sender, int addressee, byte[] bytes) {}

    private final Envelope envelope = new Envelope(FINGERPRINT);

    TreeMessagesTest() {
        envelope.setSolve(1);
    }

    /** The root is left out, since it is free to choose other orders than it did for the sample. */
    @ParameterizedTest
    @EnumSource(Method.class)
    void answersTheStoredMessagesOfVersion1WithTheStoredBodies(Method method) throws IOException {
        List<Message> sample = sample(method);
        var chain = new Chain(CodecKind.ADAPTIVE, FINGERPRINT, method);
        double[] planted = new double[Chain.UNKNOWNS];
        planted[3] = 2;
        planted[17] = -1;
        for (int number = 1; number < Chain.SIZE; number++) {
            Node node = chain.nodes[number];
            List<Message> sent = new ArrayList<>();
            node.start(0, Start.cold(1), chain.readings[number]);
            drain(node, sent);
            for (Message message : sample) {
                if (message.addressee() == number) {
                    node.receive(0, message.sender(), message.bytes(), message.bytes().length);
                    drain(node, sent);
                }
            }
            assertThat(bodies(sent, number)).isNotEmpty().isEqualTo(bodies(sample, number));
            assertThat(node.status()).isEqualTo(Status.CONVERGED);
            assertThat(node.estimate()).containsExactly(planted, within(1e-4));
        }
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void survivesRandomBodiesThatPassTheCheck(Method method) {
        var chain = new Chain(CodecKind.ADAPTIVE, FINGERPRINT, method);
        var random = new SplittableRandom(1);
        int refusals = 0;
        for (int solve = 0; solve < SOLVES; solve++) {
            int[] left = {400};
            int rarity = 2 << random.nextInt(5);
            chain.solve(new Start(1, random.nextBoolean(), new int[0]), (sender, receiver, message) -> {
                if (--left[0] <= 0) {
                    return false; // Liars can keep each other waiting for ever, so in the end the wire is cut.
                }
                envelope.open(message.bytes(), message.length());
                boolean forged = envelope.kind == Envelope.DIRECT
                        && envelope.addressee == receiver.config().number()
                        && random.nextInt(rarity) == 0;
                if (forged) {
                    byte[] bytes = forge(sender, message, random);
                    receiver.receive(chain.nowNanos, sender, bytes, bytes.length);
                }
                return !forged;
            });
            assertThat(chain.nodes).as("solve %d", solve).allMatch(Node::isFinished);
            refusals += Arrays.stream(chain.nodes).anyMatch(node -> node.epoch() > 0) && left[0] > 0 ? 1 : 0;
        }
        assertThat(refusals).as("solves in which a decoder refused a body").isPositive();
    }

    @Test
    void aCollectorThatIsToldToFallBackGoesOnWithoutItsParent() {
        var chain = new Chain(CodecKind.ADAPTIVE, FINGERPRINT, Method.COLLECT_ROWS);
        Node leaf = chain.nodes[3];
        leaf.start(0, Start.cold(1), chain.readings[3]);
        drain(leaf, new ArrayList<>());
        envelope.kind = Envelope.DIRECT;
        envelope.addressee = 3;
        byte[] order = HexFormat.of().parseHex("13000500"); // The last message, of 9 bits: kind 5 and no columns.
        byte[] bytes = new byte[32];
        leaf.receive(0, 2, bytes, envelope.seal(2, order, order.length, bytes));
        assertThat(leaf.isFinished()).isTrue();
        assertThat(leaf.networkSize()).isEqualTo(1);
    }

    /** The message last opened, with a bit, a byte or a tail of its body changed, and a check that is right. */
    private byte[] forge(int sender, Datagram message, SplittableRandom random) {
        byte[] real = Arrays.copyOf(message.bytes(), message.length());
        byte[] body = Arrays.copyOfRange(real, envelope.bodyStart, envelope.bodyStart + envelope.bodyLength);
        byte[] out = new byte[real.length];
        // Only the check tells the high bits of the sequence number.
        while (envelope.seal(sender, body, body.length, out) != real.length || !Arrays.equals(out, real)) {
            envelope.sequence += 8;
        }
        // The head of an order is in the first few bytes.
        int place = random.nextInt(random.nextBoolean() ? Math.min(8, body.length) : body.length);
        switch (random.nextInt(4)) {
            case 0 -> body[place] ^= (byte) (1 << random.nextInt(8));
            case 1 -> body[place] = (byte) random.nextInt();
            case 2 -> Arrays.fill(body, place, body.length, (byte) -random.nextInt(2));
            default -> {
                for (int k = place; k < body.length; k++) {
                    body[k] = (byte) random.nextInt();
                }
            }
        }
        envelope.seal(sender, body, body.length, out);
        return out;
    }

    private static void drain(Node node, List<Message> sent) {
        var datagram = new Datagram(4096);
        while (node.pollTransmit(0, datagram)) {
            sent.add(new Message(
                    node.config().number(), datagram.addressee(), Arrays.copyOf(datagram.bytes(), datagram.length())));
        }
    }

    /** What a node said to each neighbour in turn. ACKs and headers are left out, since they depend on timing. */
    private List<String> bodies(List<Message> messages, int sender) {
        List<String> bodies = new ArrayList<>();
        for (Message message : messages.stream()
                .sorted(Comparator.comparingInt(Message::addressee))
                .toList()) {
            envelope.open(message.bytes(), message.bytes().length);
            if (message.sender() == sender && envelope.kind == Envelope.DIRECT) {
                int end = envelope.bodyStart + envelope.bodyLength;
                bodies.add(
                        message.addressee() + " " + HexFormat.of().formatHex(message.bytes(), envelope.bodyStart, end));
            }
        }
        return bodies;
    }

    /** Each line is a sender, an addressee and a whole message. */
    private static List<Message> sample(Method method) throws IOException {
        String name = method.name().toLowerCase(Locale.ROOT).replace('_', '-') + "-1.txt";
        try (InputStream in = TreeMessagesTest.class.getResourceAsStream(name)) {
            return new String(in.readAllBytes(), StandardCharsets.US_ASCII)
                    .lines()
                    .map(line -> line.split(" "))
                    .map(words -> new Message(
                            Integer.parseInt(words[0]),
                            Integer.parseInt(words[1]),
                            HexFormat.of().parseHex(words[2])))
                    .toList();
        }
    }
}
