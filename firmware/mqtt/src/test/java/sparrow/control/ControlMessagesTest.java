package sparrow.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparrow.api.Status;
import sparrow.codec.CodecKind;
import sparrow.energy.Usage;
import sparrow.failure.BadInputException;
import sparrow.protocol.ProofReport;
import sparrow.screening.Quality;
import sparrow.setup.Finish;
import sparrow.setup.Partition;
import sparrow.setup.Settings;
import sparrow.solver.SolverKind;

class ControlMessagesTest {
    private static final Settings SETTINGS = new Settings(
                    0.1 + 0.2, SolverKind.BARRIER, CodecKind.ADAPTIVE, OptionalDouble.of(1.0 / 3), 1e-7, 77, true)
            .withMaxColumns(9)
            .withFinish(Finish.ESTIMATE)
            .withParameters(Map.of("beta", "line\none é " + "x".repeat(400)));

    private static Setup setup(SortedMap<String, String> options) {
        int[][] neighbours = {{1}, {0}};
        double[][] metres = {{2.5}, {2.5}};
        return new Setup(
                9,
                List.of(7),
                new Plan(List.of("a", "é"), neighbours, metres, new int[] {0, 1}, new int[] {-1, 0}, 3, 60, options));
    }

    /** Each with its bytes. If those change, so must the control version. */
    private static Map<ControlMessage, String> samples() {
        var answer =
                new Report.Answer(new double[] {Double.NaN}, List.of(Quality.GAP), new double[] {0, -0.0, 0, 3}, 1.5);
        return Map.of(
                new Call(
                        Call.Kind.SOLVE,
                        9,
                        2,
                        300,
                        1000,
                        new Timetable(100, 60, 160),
                        220,
                        3,
                        true,
                        BitSet.valueOf(new byte[] {5})),
                "0301010902ac02e807643ca001dc0103010105b41eda2b",
                setup(new TreeMap<>(Map.of("beta", "0.5"))),
                "030209010702016102c3a902010101000201014004000000000000000101400400000000000000020001"
                        + "02ffffffffffffffffff0100033c0104626574610103302e357c43f3b6",
                new Hello(7, 8, 9, 1, "5eed", Station.Source.FILE, "1.0", "radio"),
                "03030708090104356565640103312e3005726164696fffdd25f5",
                new Ready(7, 9, 300, 1, 220, "no"),
                "03040709ac0201dc01026e6f56819c11",
                new Recall(9, List.of(new Recall.Wanted(2, 100, 60, 221, 3))),
                "0306090102643cdd0103705a9809",
                new Recalled(9, 100, 221, List.of(new Recalled.Held(160, new double[] {3}))),
                "03070964dd0101a001010140080000000000000038a0e48e",
                new Report(
                        9,
                        300,
                        Status.CONVERGED,
                        2,
                        1,
                        8,
                        new Usage(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 0.5, 0),
                        new float[] {Float.NaN, 0.25f, 0.5f, 2},
                        "fault",
                        new ProofReport(true, 1, 0.5, Map.of("steps", -2L)),
                        Optional.of(answer)),
                "030509ac02000201080102030405060708090a0b0c3fe000000000000000047fc000003e8000003f0000"
                        + "0040000000056661756c7401013fe00000000000000105737465707301feffffffffffffffff01010101"
                        + "7ff800000000000000010104028000000000000000024008000000000000003ff8000000000000755396"
                        + "ec");
    }

    @Test
    void eachHasItsBytesAndReadsBack() {
        samples().forEach((message, hex) -> {
            assertThat(HexFormat.of().formatHex(message.encode())).isEqualTo(hex);
            assertThat(ControlMessage.decode(message.encode()).orElseThrow())
                    .usingRecursiveComparison()
                    .withEqualsForType(Double::equals, Double.class)
                    .withEqualsForType(Float::equals, Float.class)
                    .isEqualTo(message);
        });
    }

    @Test
    void damageIsRefusedAndNothingUnderASoundCheckThrows() {
        var random = new SplittableRandom(1);
        for (ControlMessage message : samples().keySet()) {
            byte[] whole = message.encode();
            for (int k = 0; k < whole.length; k++) {
                byte[] changed = whole.clone();
                changed[k] ^= (byte) random.nextInt(1, 256);
                assertThat(ControlMessage.decode(changed)).isEmpty();
                assertThat(ControlMessage.decode(Arrays.copyOf(whole, k))).isEmpty();
                assertThatCode(() -> ControlMessage.decode(resealed(changed))).doesNotThrowAnyException();
            }
            assertThat(ControlMessage.decode(resealed(Arrays.copyOf(whole, whole.length + 1))))
                    .isEmpty();
        }
    }

    @Test
    void aNodesTextCannotSteerATerminal() {
        byte[] sent = new Ready(1, 1, 1, 0, 0, "a\u001b[2J\n" + "b".repeat(1000)).encode();

        assertThat(((Ready) ControlMessage.decode(sent).orElseThrow()).refusal())
                .startsWith("a [2J b")
                .hasSize(600);
    }

    @Test
    void everyOptionArrivesBitForBit() {
        Settings byColumns = SETTINGS.with("partition", Partition.COLUMNS)
                .with("delta", 1e-4)
                .with("seed", -5);
        for (Settings settings : List.of(SETTINGS, byColumns)) {

            var heard = (Setup) ControlMessage.decode(
                            setup(Plan.options("long-step", settings)).encode())
                    .orElseThrow();

            assertThat(heard.plan().algorithm()).isEqualTo("long-step");
            assertThat(heard.plan().settings()).isEqualTo(settings);
        }
    }

    @ParameterizedTest
    @CsvSource({"solver, quantum", "beta, NaN", "beta, -1", "max-rounds, 1e3", "momentum, 0.9"})
    void whatThisReleaseDoesNotKnowIsNamedWithTheRemedy(String name, String value) {
        var options = new TreeMap<>(Plan.options("tree", SETTINGS));
        options.put(name, value);

        assertThatThrownBy(setup(options).plan()::settings)
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(name, "sparrow update");
    }

    private static byte[] resealed(byte[] bytes) {
        int end = bytes.length - Integer.BYTES;
        return ByteBuffer.wrap(bytes)
                .putInt(end, RecordFormat.check(bytes, end))
                .array();
    }
}
