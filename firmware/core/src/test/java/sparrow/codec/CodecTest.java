package sparrow.codec;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparrow.api.BitReader;
import sparrow.api.BitWriter;
import sparrow.api.Codec;
import sparrow.api.MalformedMessageException;
import sparrow.numeric.Workspace;

class CodecTest {
    /** A sender and one reader of its messages. */
    private static final class Pair {
        final Codec sender;
        final Codec reader;
        final double[] publicCopy;
        final double[] heard;

        Pair(CodecKind kind, int length) {
            sender = kind.create(length, 0);
            reader = kind.create(length, 1);
            publicCopy = new double[length];
            heard = new double[length];
        }

        byte[] send(double... x) {
            byte[] buffer = new byte[sender.maxBytes()];
            BitWriter out = new BitWriter().wrap(buffer);
            sender.encode(x, publicCopy, out);
            byte[] message = Arrays.copyOf(buffer, out.finish());
            if (!reader.sendsChanges()) {
                Arrays.fill(heard, 0);
            }
            reader.addTo(heard, 0, new BitReader().wrap(message, message.length));
            return message;
        }
    }

    @ParameterizedTest
    @EnumSource(CodecKind.class)
    void theReaderHoldsTheSendersPublicCopy(CodecKind kind) {
        for (int seed = 0; seed < 200; seed++) {
            var random = new SplittableRandom(seed);
            double[] x = new double[1 + random.nextInt(300)];
            var pair = new Pair(kind, x.length);
            pair.sender.setStepShare(random.nextDouble(0.15, 0.35));
            double scale = Math.pow(10, random.nextInt(-100, 100));
            for (int round = 0; round < 20; round++) {
                double density = random.nextDouble();
                // Equal changes of either sign make the longest messages.
                boolean equal = random.nextInt(4) == 0;
                for (int i = 0; i < x.length; i++) {
                    double change = equal ? Math.signum(random.nextGaussian()) : random.nextGaussian();
                    x[i] = equal || random.nextDouble() < density ? x[i] + scale * change : 0;
                }
                double before = largestGap(x, pair.publicCopy);
                pair.send(x);
                assertThat(largestGap(pair.heard, pair.publicCopy))
                        .as("seed %d", seed)
                        .isZero();
                assertThat(largestGap(x, pair.publicCopy))
                        .as("seed %d", seed)
                        .isLessThanOrEqualTo(kind == CodecKind.ADAPTIVE ? 0.3 * before : 0);
            }
        }
    }

    @Test
    void anEntryThatReturnsToZeroCostsNothingAfter() {
        var pair = new Pair(CodecKind.ADAPTIVE, 1000);
        double[] x = new SplittableRandom(1).doubles(1000).toArray();
        pair.send(x);
        Arrays.fill(x, 0);
        for (int round = 0; round < 4; round++) {
            pair.send(x);
        }
        assertThat(pair.heard).containsOnly(0);
        assertThat(pair.send(x)).hasSize(1);
    }

    @Test
    void theLongestMessagesFit() {
        var random = new SplittableRandom(1);
        var pair = new Pair(CodecKind.ADAPTIVE, 20_000);
        pair.sender.setStepShare(0.15);
        int longest = 0;
        for (int round = 0; round < 40; round++) {
            double idle = round / 200.0;
            double[] x = Arrays.stream(pair.publicCopy)
                    .map(entry -> entry + (random.nextDouble() < idle ? 0 : random.nextBoolean() ? 13.3 : -13.3))
                    .toArray();
            longest = Math.max(longest, pair.send(x).length);
        }
        assertThat(longest).isBetween(pair.sender.maxBytes() * 2 / 3, pair.sender.maxBytes());
    }

    @Test
    void anEntryWhoseStepIsHalvedArrivesMoreFinely() {
        var pair = new Pair(CodecKind.ADAPTIVE, 3);
        for (Codec end : new Codec[] {pair.sender, pair.reader}) {
            end.setHalvings(1, 2);
            end.setHalvings(2, -1);
        }
        pair.send(1, 0.07, 0.3);
        assertThat(pair.heard).containsExactly(1, 0.0625, 0).containsExactly(pair.publicCopy);
    }

    @Test
    void writesTheseBytes() {
        var adaptive = new Pair(CodecKind.ADAPTIVE, 8);
        assertThat(hex(adaptive.send(0, 1, 0, 0, 0, 0, -0.25, 0))).isEqualTo("c4935402");
        assertThat(adaptive.heard).containsExactly(0, 1, 0, 0, 0, 0, -0.25, 0);
        assertThat(hex(new Pair(CodecKind.SPARSE, 4).send(0, 0, 2, 0))).isEqualTo("120000000000000010");
        assertThat(hex(new Pair(CodecKind.DENSE, 1).send(2))).isEqualTo("0000000000000040");
    }

    @ParameterizedTest
    @EnumSource(CodecKind.class)
    void randomBytesAreReadOrRefused(CodecKind kind) {
        var random = new SplittableRandom(1);
        int refused = 0;
        for (int trial = 0; trial < 400; trial++) {
            int length = 1 + random.nextInt(100);
            Codec codec = kind.create(length, 1);
            for (int message = 0; message < 100; message++) {
                byte[] bytes = new byte[random.nextInt(64)];
                random.nextBytes(bytes);
                for (int k = 0; k < bytes.length && message % 2 == 0; k++) {
                    bytes[k] &= (byte) (random.nextInt() & random.nextInt()); // Long runs of zeros are large numbers.
                }
                try {
                    codec.addTo(new double[length], 0, new BitReader().wrap(bytes, bytes.length));
                } catch (MalformedMessageException expected) {
                    refused++;
                }
            }
        }
        assertThat(refused).isBetween(1_000, 39_999);
    }

    /** Readers miss messages, hear damaged ones and halve their steps differently, so what is shared may not fit. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void readersThatShareTheSendersMovesGetWhatEachWouldDecode(int sentAtOnce) {
        for (int seed = 0; seed < 100; seed++) {
            var random = new SplittableRandom(seed);
            int length = 1 + random.nextInt(300);
            var moves = new SharedMoves(length);
            Codec sender = sharing(length, moves);
            double[] publicCopy = new double[length];
            var sharing = new Codec[3];
            var alone = new Codec[sharing.length];
            for (int reader = 0; reader < sharing.length; reader++) {
                sharing[reader] = sharing(length, new SharedMoves(length), moves);
                alone[reader] = CodecKind.ADAPTIVE.create(length, 1);
                sharing[reader].setHalvings(0, reader);
                alone[reader].setHalvings(0, reader);
            }
            for (int round = 0; round < 12; round += sentAtOnce) {
                List<byte[]> messages = Stream.generate(() -> encoded(sender, publicCopy, random))
                        .limit(sentAtOnce)
                        .toList();
                for (int reader = 0; reader < sharing.length; reader++) {
                    for (byte[] heard : withMishaps(messages, random)) {
                        assertThat(decoded(sharing[reader], heard, length))
                                .as("seed %d", seed)
                                .isEqualTo(decoded(alone[reader], heard, length));
                    }
                }
                if (random.nextInt(10) == 0) {
                    Stream.concat(Stream.of(sender), Stream.of(sharing, alone).flatMap(Stream::of))
                            .forEach(Codec::reset);
                }
            }
        }
    }

    @Test
    void theMovesOfTheLastTwoBroadcastsAreShared() {
        var random = new SplittableRandom(1);
        var moves = new SharedMoves(100);
        Codec sender = sharing(100, moves);
        double[] publicCopy = new double[100];
        List<byte[]> messages = List.of(encoded(sender, publicCopy, random), encoded(sender, publicCopy, random));
        double[] sum = new double[100];
        MoveHistory history = moves.blank;
        for (byte[] message : messages) {
            BitReader in = new BitReader().wrap(message, message.length);
            history = moves.addTo(sum, in, history, new Halvings(100), new Workspace(100, 0));
            assertThat(history).isNotNull();
        }
        assertThat(sum).isEqualTo(publicCopy);
    }

    private static Codec sharing(int length, SharedMoves own, SharedMoves... neighbours) {
        return CodecKind.ADAPTIVE.create(
                length, neighbours.length, Workspace.own(length, 0), new SharedMoves.Around(own, List.of(neighbours)));
    }

    private static byte[] encoded(Codec sender, double[] publicCopy, SplittableRandom random) {
        byte[] buffer = new byte[sender.maxBytes()];
        BitWriter out = new BitWriter().wrap(buffer);
        sender.encode(random.doubles(publicCopy.length, -1, 1).toArray(), publicCopy, out);
        return Arrays.copyOf(buffer, out.finish());
    }

    /** One message in thirty is cut short, one has a bit flipped and one is lost. */
    private static List<byte[]> withMishaps(List<byte[]> messages, SplittableRandom random) {
        List<byte[]> all = new ArrayList<>();
        for (byte[] message : messages) {
            int mishap = random.nextInt(30);
            byte[] heard = Arrays.copyOf(message, message.length - (mishap == 0 ? 1 : 0));
            if (mishap == 1) {
                heard[random.nextInt(heard.length)] ^= (byte) (1 << random.nextInt(Byte.SIZE));
            }
            if (mishap != 2) {
                all.add(heard);
            }
        }
        return all;
    }

    /** What a message adds and how many bytes it takes; nothing if it is refused. */
    private static double[] decoded(Codec reader, byte[] message, int length) {
        double[] sum = new double[length];
        BitReader in = new BitReader().wrap(message, message.length);
        try {
            reader.addTo(sum, 0, in);
        } catch (MalformedMessageException refused) {
            return new double[0];
        }
        return DoubleStream.concat(Arrays.stream(sum), DoubleStream.of(in.bytesRead()))
                .toArray();
    }

    private static String hex(byte[] bytes) {
        return HexFormat.of().formatHex(bytes);
    }

    private static double largestGap(double[] a, double[] b) {
        double largest = 0;
        for (int i = 0; i < a.length; i++) {
            largest = Math.max(largest, Math.abs(a[i] - b[i]));
        }
        return largest;
    }
}
