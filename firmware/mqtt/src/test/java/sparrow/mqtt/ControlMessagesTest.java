package sparrow.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import sparrow.api.Status;
import sparrow.energy.Usage;
import sparrow.protocol.ProofReport;

/** Holds the example bytes of docs/internals/control.md, which are the stored samples of each version. */
class ControlMessagesTest {
    private static final long FINGERPRINT = 0x1122334455667788L;
    private static final GatewayCommand CALL = new GatewayCommand(
            GatewayCommand.Kind.SOLVE, FINGERPRINT, 1000, 7, 3, 999, 60_000_000_000L, BitSet.valueOf(new long[] {
                0b1_1111_1011
            }));
    static final GatewayCommand ROLL =
            new GatewayCommand(GatewayCommand.Kind.ROLL, FINGERPRINT, 1000, 7, 3, 0, 60_000_000_000L, CALL.named());
    private static final long LAYOUT = 0x0102030405060708L;
    private static final MethodCall METHOD_CALL = new MethodCall(
            ROLL,
            LAYOUT,
            "1.0",
            new TreeMap<>(Map.of("beta", "0.05")),
            new Detour(List.of(new Detour.Link(0, 1, "b", 2), new Detour.Link(1, 0, "a", 2)), List.of(0, 1)));
    private static final Presence PRESENCE = new Presence(FINGERPRINT, 4, 1000, 999, "5eed");
    private static final MethodAnswer METHOD_ANSWER = new MethodAnswer(PRESENCE, 7, LAYOUT, "1.0", "");
    private static final Report REPORT = new Report(
            FINGERPRINT,
            4,
            1000,
            8,
            Status.CONVERGED,
            0,
            1,
            8,
            new Usage(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 0.5),
            1.5,
            "",
            new double[] {Double.NaN, 0.25, 0.5, 2},
            false,
            new double[] {3},
            new double[] {0, -1},
            new ProofReport(true, 1, 0.5, Map.of("fell_back", 0L, "finish_added_columns", 2L)));
    private static final List<byte[]> EXAMPLES = List.of(
            CALL.encode(),
            PRESENCE.encode(),
            REPORT.encode(false),
            REPORT.encode(true),
            METHOD_CALL.encode(),
            METHOD_ANSWER.encode());

    /** The first column of the listing that follows that heading. */
    private static byte[] documented(String heading) throws IOException {
        Path page = Path.of(System.getProperty("sparrow.checkout", ".."), "docs/internals/control.md");
        return HexFormat.of()
                .parseHex(Files.readAllLines(page).stream()
                        .dropWhile(line -> !line.equals("### " + heading))
                        .dropWhile(line -> !line.equals("```text"))
                        .skip(1)
                        .takeWhile(line -> !line.equals("```"))
                        .map(line -> line.split(" {2}")[0].replace(" ", ""))
                        .collect(Collectors.joining()));
    }

    private static long readings(byte[] bytes) {
        return Stream.of(
                        GatewayCommand.decode(bytes),
                        Presence.decode(bytes),
                        Report.decode(bytes),
                        MethodCall.decode(bytes),
                        MethodAnswer.decode(bytes))
                .filter(message -> message.isPresent())
                .count();
    }

    @Test
    void theDocumentedBytesAreWrittenAndRead() throws IOException {
        assertThat(CALL.encode()).isEqualTo(documented("Call"));
        assertThat(PRESENCE.encode()).isEqualTo(documented("Presence"));
        assertThat(REPORT.encode(false)).isEqualTo(documented("Report"));
        assertThat(GatewayCommand.decode(documented("Call"))).contains(CALL);
        assertThat(Presence.decode(documented("Presence"))).contains(PRESENCE);
        assertThat(Report.decode(documented("Report")).orElseThrow().encode(false))
                .isEqualTo(REPORT.encode(false));
    }

    @Test
    void aReportWithTheProofIsTheSameFieldsAndTheDocumentedTail() throws IOException {
        byte[] plain = REPORT.encode(false);
        byte[] whole = REPORT.encode(true);
        int fieldsEnd = plain.length - Integer.BYTES;
        assertThat(whole).startsWith(1, 7).endsWith(documented("Report with the proof"));
        assertThat(Arrays.copyOfRange(whole, 2, fieldsEnd)).isEqualTo(Arrays.copyOfRange(plain, 2, fieldsEnd));
        assertThat(Report.decode(whole).orElseThrow().proof()).isEqualTo(REPORT.proof());
        assertThat(Report.decode(plain).orElseThrow().proof()).isEqualTo(ProofReport.NONE);
    }

    @Test
    void versionTwoIsTheSameFieldsAndTheDocumentedTails() throws IOException {
        assertExtends(METHOD_CALL.encode(), ROLL.encode(), documented("Roll with the method"));
        assertExtends(METHOD_ANSWER.encode(), PRESENCE.encode(), documented("Answer to it"));
        assertThat(MethodCall.decode(METHOD_CALL.encode())).contains(METHOD_CALL);
        assertThat(MethodAnswer.decode(METHOD_ANSWER.encode())).contains(METHOD_ANSWER);
    }

    private static void assertExtends(byte[] whole, byte[] plain, byte[] tail) {
        int fieldBytes = plain.length - 1 - Integer.BYTES;
        assertThat(whole)
                .isEqualTo(ByteBuffer.allocate(1 + fieldBytes + tail.length)
                        .put((byte) 2)
                        .put(plain, 1, fieldBytes)
                        .put(tail)
                        .array());
    }

    @Test
    void askingForProofsNamesNoOtherNodeAndFitsTheLongestCall() {
        for (int nodes = 9; nodes < 40; nodes++) {
            byte[] bytes = CALL.askingForProofs(nodes).encode();
            GatewayCommand heard = GatewayCommand.decode(bytes).orElseThrow();
            assertThat(bytes.length).isLessThanOrEqualTo(GatewayCommand.maxBytes(nodes));
            assertThat(heard.named().get(0, nodes)).isEqualTo(CALL.named());
            assertThat(heard.asksForProofs(nodes)).isTrue();
            assertThat(CALL.asksForProofs(nodes)).isFalse();
        }
    }

    @Test
    void anyCutOrFlippedBitIsRefused() {
        for (byte[] whole : EXAMPLES) {
            assertThat(readings(whole)).isOne();
            for (int bit = 0; bit < Byte.SIZE * whole.length; bit++) {
                byte[] flipped = whole.clone();
                flipped[bit / Byte.SIZE] ^= (byte) (1 << (bit % Byte.SIZE));
                assertThat(readings(flipped) + readings(Arrays.copyOf(whole, bit / Byte.SIZE)))
                        .isZero();
            }
        }
    }

    /** A faulty sender puts a right check on nonsense. */
    @Test
    void nonsenseWithARightCheckNeverThrows() {
        var random = new SplittableRandom(1);
        int trials = 20_000;
        long accepted = 0;
        for (int trial = 0; trial < trials; trial++) {
            byte[] example = EXAMPLES.get(trial % EXAMPLES.size());
            int length = random.nextBoolean() ? example.length - Integer.BYTES : random.nextInt(1, 300);
            byte[] fields = Arrays.copyOf(example, length);
            for (int k = 0; k < 3; k++) {
                fields[random.nextInt(length)] = (byte) random.nextInt();
            }
            accepted += readings(Control.seal(ByteBuffer.allocate(length).put(fields)));
        }
        assertThat(accepted).isBetween(1L, trials / 2L);
    }
}
