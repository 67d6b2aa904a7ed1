package sparrow.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import sparrow.api.Status;
import sparrow.codec.CodecKind;
import sparrow.energy.Board;
import sparrow.energy.LosslessCharge.Part;

class NodeTest {
    private static final long FINGERPRINT = 0x0123456789ABCDEFL;

    private final Chain chain = new Chain(CodecKind.ADAPTIVE, FINGERPRINT);

    @ParameterizedTest
    @EnumSource(CodecKind.class)
    void findsThePlantedVectorWithNoRepeatOnPerfectLinks(CodecKind codec) {
        var nodes = new Chain(codec, FINGERPRINT);
        nodes.solve(Chain.cold(1), (sender, receiver, message) -> {
            assertThat(message.isRepeat()).isFalse();
            assertThat(message.identity()).as("not an ACK").isNotEqualTo(Datagram.ONCE_ONLY);
            return true;
        });
        double[] planted = new double[Chain.UNKNOWNS];
        planted[3] = 2;
        planted[17] = -1;
        for (Node node : nodes.nodes) {
            assertThat(node.status()).isEqualTo(Status.CONVERGED);
            assertThat(node.estimate()).containsExactly(planted, within(1e-4));
        }
    }

    @ParameterizedTest
    @EnumSource(CodecKind.class)
    void allocatesNothingThroughLossJunkAndDeath(CodecKind codec) {

        var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long fewestBytes = Long.MAX_VALUE;
        // Loading and compiling classes allocates on this thread too, but not in every solve. Each solve has
        // new nodes, so that memory taken at first use would show in all of them.
        for (int solve = 0; solve < 8; solve++) {
            var nodes = new Chain(codec, FINGERPRINT);
            var random = new SplittableRandom(1);
            Chain.Tap hostile = (sender, receiver, message) -> {
                receiver.receive(nodes.nowNanos, sender, message.bytes(), message.length() - 1);
                return random.nextInt(4) > 0 && (sender != 0 || receiver.rounds() < 5);
            };
            Start start = Chain.cold(solve);
            long before = threads.getCurrentThreadAllocatedBytes();
            nodes.solve(start, hostile);
            fewestBytes = Math.min(fewestBytes, threads.getCurrentThreadAllocatedBytes() - before);
            assertThat(nodes.nodes[1].networkSize()).isEqualTo(Chain.SIZE - 1);
            assertThat(nodes.nodes[1].status()).isEqualTo(Status.CONVERGED);
        }
        assertThat(fewestBytes).isZero();
    }

    @Test
    void paysToCheckACopyThatItDoesNotUse() {
        chain.solve(Chain.cold(1), (sender, receiver, message) -> {
            Part first = receiver.receive(chain.nowNanos, sender, message.bytes(), message.length());
            long before = receiver.ledger().flops();
            receiver.receive(chain.nowNanos, sender, message.bytes(), message.length());
            assertThat(receiver.ledger().flops() - before).isEqualTo(first == Part.OVERHEARD ? 0 : message.length());
            return true;
        });
        assertThat(chain.nodes[0].status()).isEqualTo(Status.CONVERGED);
    }

    @Test
    void countsAndDropsEveryBadMessageAndKeepsItsAnswer() {
        var foreign = record(new Chain(CodecKind.ADAPTIVE, FINGERPRINT + 1), 257);
        var stale = record(chain, 1); // The same low byte as the solve to come.
        double[] clean = chain.nodes[2].estimate().clone();
        var random = new SplittableRandom(1);
        int[] dropped = {0};
        chain.solve(Chain.cold(257), (sender, receiver, message) -> {
            if (sender == 1 && receiver == chain.nodes[2] && message.addressee() != 0) {
                byte[] real = Arrays.copyOf(message.bytes(), message.length());
                List<byte[]> bad = new ArrayList<>(List.of(stale.remove(0), foreign.remove(0)));
                for (int k = 0; k < 100; k++) {
                    byte[] flipped = real.clone();
                    flipped[random.nextInt(real.length)] ^= (byte) (1 << random.nextInt(8));
                    byte[] noise = new byte[random.nextInt(2 * real.length)];
                    random.nextBytes(noise);
                    bad.addAll(List.of(flipped, noise, Arrays.copyOf(real, random.nextInt(real.length))));
                }
                bad.add(Arrays.copyOf(real, 100_000));
                for (byte[] bytes : bad) {
                    Part reception = receiver.receive(chain.nowNanos, 1, bytes, bytes.length);
                    // Damage to the address makes it somebody else's message.
                    assertThat(reception).isIn(Part.DROPPED, Part.OVERHEARD);
                    dropped[0] += reception == Part.DROPPED ? 1 : 0;
                }
                assertThat(receiver.receive(chain.nowNanos, 0, real, real.length))
                        .isEqualTo(Part.DROPPED);
                assertThat(receiver.receive(chain.nowNanos, 3, real, real.length))
                        .isEqualTo(Part.DROPPED);
                dropped[0] += 2;
            }
            return true;
        });
        assertThat(chain.nodes[2].estimate()).containsExactly(clean);
        assertThat(dropped[0]).isGreaterThan(10_000);
        assertThat(chain.nodes[2].ledger().close(0, Board.drawing(0)).dropped()).isEqualTo(dropped[0]);
    }

    @Test
    void solvesOnWithoutANeighbourWhoseCheckedMessagesAreNonsense() {
        chain.solve(Chain.cold(1), (sender, receiver, message) -> {
            if (sender == 3 && message.addressee() == Datagram.EVERYONE && receiver.rounds() == 2) {
                byte[] emptyBody = withCheck(3, 2, Arrays.copyOf(message.bytes(), 2));
                receiver.receive(chain.nowNanos, sender, emptyBody, emptyBody.length);
                return false;
            }
            return true;
        });
        assertThat(chain.nodes[0].status()).isEqualTo(Status.CONVERGED);
        assertThat(chain.nodes[0].networkSize()).isEqualTo(Chain.SIZE - 1);
    }

    @Test
    void survivesRandomMessagesThatPassTheCheck() {
        var random = new SplittableRandom(1);
        for (int solve = 0; solve < 100; solve++) {
            int[] left = {200};
            chain.solve(Chain.cold(1), (sender, receiver, message) -> {
                if (--left[0] > 0 && random.nextInt(8) == 0) {
                    byte[] bytes = Arrays.copyOf(message.bytes(), message.length() - 3);
                    if (bytes.length > 4) {
                        bytes[random.nextInt(4, bytes.length)] = (byte) random.nextInt();
                    }
                    byte[] forged = withCheck(sender, (bytes[0] & 7) + 8 * random.nextInt(2), bytes);
                    receiver.receive(chain.nowNanos, sender, forged, forged.length);
                }
                return left[0] > 0; // Liars can keep each other waiting for ever, so in the end the wire is cut.
            });
            assertThat(chain.nodes).as("solve %d", solve).allMatch(Node::isFinished);
        }
    }

    @Test
    void sealsTheseBytes() {
        var envelope = new Envelope(FINGERPRINT);
        envelope.setSolve(1);
        byte[] out = new byte[32];
        envelope.kind = Envelope.BROADCAST;
        envelope.sequence = 10;
        int length = envelope.seal(3, hex("c4935402"), 4, out);
        assertThat(Arrays.copyOf(out, length))
                .isEqualTo(withCheck(3, 10, hex("4201c4935402")))
                .isEqualTo(hex("4201c493540261f15a"));

        envelope.kind = Envelope.ACK;
        envelope.sequence = Envelope.ASK;
        envelope.epoch = 1;
        envelope.addressee = 300;
        envelope.directsTaken = 2;
        length = envelope.seal(3, hex("0b02"), 2, out);
        assertThat(Arrays.copyOf(out, length))
                .isEqualTo(withCheck(3, 1, hex("690101ac02020b02")))
                .isEqualTo(hex("690101ac02020b02f837c8"));
    }

    /** The messages from node 1 that node 2 needs, in one solve. */
    private static List<byte[]> record(Chain nodes, long solve) {
        List<byte[]> messages = new ArrayList<>();
        nodes.solve(Chain.cold(solve), (sender, receiver, message) -> {
            if (sender == 1 && receiver == nodes.nodes[2] && message.addressee() != 0) {
                messages.add(Arrays.copyOf(message.bytes(), message.length()));
            }
            return true;
        });
        return messages;
    }

    /** Appends the check for solve 1, as the protocol's page describes it. */
    private static byte[] withCheck(int sender, int sequence, byte[] message) {
        var crc = new CRC32C();
        crc.update(ByteBuffer.allocate(24)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong(FINGERPRINT)
                .putLong(1)
                .putInt(sender)
                .putInt(sequence)
                .array());
        crc.update(message);
        var whole = ByteBuffer.allocate(message.length + 4).order(ByteOrder.LITTLE_ENDIAN);
        return Arrays.copyOf(whole.put(message).putInt((int) crc.getValue()).array(), message.length + 3);
    }

    private static byte[] hex(String digits) {
        return HexFormat.of().parseHex(digits);
    }
}
