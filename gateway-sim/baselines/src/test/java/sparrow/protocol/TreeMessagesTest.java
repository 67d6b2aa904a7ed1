package sparrow.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import sparrow.api.Algorithm;
import sparrow.api.LocalData;
import sparrow.codec.CodecKind;
import sparrow.setup.OwnSetup;
import sparrow.setup.Partition;
import sparrow.setup.Settings;
import sparrow.testing.AlgorithmKind;

/** Whole nodes of the tree method and the collectors, which are sent bodies that no sound node would send. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class TreeMessagesTest {
    private static final long FINGERPRINT = 0x0123456789ABCDEFL;
    private static final int ROWS = 4 * Chain.SIZE;
    private static final int SOLVES = Integer.getInteger("solves", 100);

    enum Method implements Chain.Method {
        TREE,
        /** With no room for every column, so that sums are sent. */
        SEARCH,
        COLLECT_ROWS,
        COLLECT_READINGS;

        @Override
        public Algorithm create(LocalData share, Settings settings, int neighbours, double[][][] allRows) {
            return AlgorithmKind.valueOf(this == SEARCH ? "TREE" : name())
                    .provider(Partition.ROWS)
                    .create(
                            new OwnSetup(
                                    share,
                                    settings.withMaxColumns(this == SEARCH ? 20 : 0),
                                    neighbours,
                                    Chain.SIZE,
                                    ROWS) {
                                @Override
                                public double[][][] allRows() {
                                    return allRows;
                                }
                            });
        }
    }

    private final Envelope envelope = new Envelope(FINGERPRINT);

    TreeMessagesTest() {
        envelope.setSolve(1);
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
        leaf.start(0, Chain.cold(1), chain.readings[3]);
        while (leaf.pollTransmit(0, new Datagram(4096))) {}
        envelope.kind = Envelope.DIRECT;
        envelope.addressee = 3;
        byte[] order = HexFormat.of().parseHex("13000600"); // The last message, of 9 bits: kind 6 and no columns.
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
}
