package sparrow.hardware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparrow.control.Sample;
import sparrow.failure.BadInputException;

class FileSensorsTest {
    private static final String ZONE = "sys/class/thermal/thermal_zone0/temp";

    private final FakeBoard board;

    FileSensorsTest(@TempDir Path root) {
        board = new FakeBoard(root);
    }

    @ParameterizedTest
    @CsvSource({"48312, 48.312", "-5500, -5.5", "'', NaN", "busy, NaN", "-274000, NaN"})
    void theTemperatureIsInThousandths(String text, double celsius) {
        board.file(ZONE, text + "\n");
        Sample readings = board.read(1, Map.of("sensor", "temperature"));
        assertThat(Double.valueOf(readings.values()[0])).isEqualTo(Double.valueOf(celsius));
        assertThat(!readings.fault().isEmpty()).isEqualTo(Double.isNaN(celsius));
    }

    @Test
    void anAbsentThermalZoneIsNoReading() {
        assertThat(board.read(1, Map.of("sensor", "temperature")).fault()).contains(ZONE + " does not exist");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.5\n\n-2\n",
                "\uFEFF# a logger's note\r\nair temperature\r\n1.5\r\nNaN\r\n-2\r\n\r\n",
                "\"1.5\"\n#N/A\n-2e0",
                "sensor 1\n1.5\n-9999\n-2"
            })
    void replaysOneColumnWithItsGapsAndStartsAgain(String text) {
        assertThat(replay(board.file("r.csv", text), Map.of())).isEqualTo("1.5 NaN -2.0 1.5");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,t\n\"May 1, 10:00\",1.5\n10:01,\n10:02,-2\n",
                "time;t\n10:00;1,5\n10:01;\n\n10:02;-2\n;\n",
                "10:00\t1.5\n10:01\t\n10:02\t-2\n",
                "time t\n 1  1.5\n 2  nan\n 3  -2\n",
                "sep=;\ntime;t\n10:00;1,5\n  \n10:01;\n10:02;\u22122\n",
                "time,7\n10:00,1.5\n10:01,\n10:02,-2\n"
            })
    void replaysAChosenColumn(String text) throws IOException {
        Path file = board.file("r.csv", text);
        assertThat(replay(file, Map.of("column", 2))).isEqualTo("1.5 NaN -2.0 1.5");
        Files.writeString(file, text.replace('\u2212', '-'), StandardCharsets.UTF_16);
        assertThat(replay(file, Map.of("column", 2))).isEqualTo("1.5 NaN -2.0 1.5");
    }

    @Test
    void findsAColumnByItsHeadingBeforeItsNumber() {
        Path file = board.file("r.csv", "time,3,1\n10:00,5,6\n");
        assertThat(replay(file, Map.of("column", 3))).startsWith("5.0");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1/2/x/     | has no number in the line [x]",
                "1,5/2,5/   | has 2 columns where the node needs 1",
                "/          | has 0 columns",
                "1/1e999/   | has no number"
            })
    void refusesAFileThatItCouldMisread(String lines, String cause) {
        Path file = board.file("r.csv", lines.replace('/', '\n'));
        assertThatThrownBy(() -> replay(file, Map.of()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    private String replay(Path file, Map<String, Object> more) {
        var table = new HashMap<>(more);
        table.putAll(Map.of("sensor", "replay", "file", file.toString()));
        Probe probe = Hardware.of("test", table, 1).sensor().orElseThrow();
        return IntStream.rangeClosed(1, 4)
                .mapToObj(at -> String.valueOf(probe.read(board.machine(), at).values()[0]))
                .collect(Collectors.joining(" "));
    }
}
