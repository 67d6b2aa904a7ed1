package sparrow.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static sparrow.testing.Cli.sparrow;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparrow.testing.Needs;

/** Repeats a run that was stored in format 1, whose scenario must still be read and whose fields must all remain. */
class ResultFormatTest {
    private static final Path SAMPLE =
            Needs.checkout().resolve("gateway-sim/app/src/test/resources/sparrow/result/format-1");

    @TempDir
    static Path out;

    private static JsonObject result;

    @BeforeAll
    static void repeatTheSample() {
        result = sparrow("run", SAMPLE.resolve("scenario.toml"), "--out", out, "--json")
                .exits(1)
                .json();
    }

    private static List<NamedCsvRecord> table(String name) throws IOException {
        try (var reader = CsvReader.builder().ofNamedCsvRecord(out.resolve(name))) {
            return reader.stream().toList();
        }
    }

    private static void assertKeepsFields(JsonObject now, JsonObject then) {
        for (Map.Entry<String, JsonElement> field : then.entrySet()) {
            assertThat(now.get(field.getKey())).as(field.getKey()).hasSameClassAs(field.getValue());
            if (field.getValue() instanceof JsonObject inner) {
                assertKeepsFields(now.getAsJsonObject(field.getKey()), inner);
            }
        }
    }

    @Test
    void theResultKeepsItsFields() throws IOException {
        assertKeepsFields(
                result,
                JsonParser.parseString(Files.readString(SAMPLE.resolve("result.json")))
                        .getAsJsonObject());
        assertThat(JsonParser.parseString(Files.readString(out.resolve("result.json"))))
                .isEqualTo(result);
        assertThat(result.get("format").getAsInt()).isEqualTo(1);
        assertThat(result.get("status").getAsString()).isEqualTo("round-limit");
    }

    @ParameterizedTest
    @ValueSource(strings = {"nodes.csv", "trace.csv", "solves.csv"})
    void tablesKeepTheirColumnsInOrder(String name) throws IOException {
        assertThat(table(name).get(0).getHeader())
                .startsWith(Files.readAllLines(SAMPLE.resolve(name)).get(0).split(",", -1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"nodes.csv", "solves.csv"})
    void tablesAddUpToTheResult(String name) throws IOException {
        for (String field :
                List.of("messages", "payload_bytes", "frames", "air_bytes", "tx_j", "traffic_j", "board_j")) {
            double sum = table(name).stream()
                    .mapToDouble(row -> Double.parseDouble(row.getField(field)))
                    .sum();
            JsonObject holder = field.endsWith("_j") ? result.getAsJsonObject("energy") : result;
            assertThat(sum).as(field).isPositive().isCloseTo(holder.get(field).getAsDouble(), withinPercentage(1e-10));
        }
    }

    @Test
    void aRangeOfTimesHasARowForEach() throws IOException {
        assertThat(table("solves.csv")).extracting(row -> row.getField("at")).containsExactly("1", "2");
        assertThat(table("trace.csv"))
                .extracting(row -> row.getField("at") + ":" + row.getField("round"))
                .containsExactly("1:1", "1:2", "1:3", "2:1", "2:2", "2:3");
        assertThat(result.get("rounds").getAsInt()).isEqualTo(6);
    }

    @Test
    void namesStayText() throws IOException {
        assertThat(table("nodes.csv"))
                .extracting(row -> row.getField("name"))
                .containsExactly("Gate, north", "'=1+1", "Pond");
        StringWriter text = new StringWriter();
        new Csv("@a", lines -> lines.add("+b", "-c", -1.5, Double.NaN, null)).writeTo(text);
        assertThat(text).hasToString("'@a\n'+b,'-c,-1.5,,\n");
    }

    @Test
    void jsonIsStrictAndIdsKeepTheirDigits() {
        String json = Json.of(Map.of("all", List.of(Double.NaN, Json.id("7"), Json.id("007"), Json.id("a\"b"))));
        assertThat(json).isEqualToIgnoringWhitespace("{\"all\": [null, 7, \"007\", \"a\\\"b\"]}");
    }

    @ParameterizedTest
    @CsvSource({"0, 0 J", "0.0123456, 12.3 mJ", "0.9996, 1 J", "250, 250 J", "1234567, 1.23 MJ", "2e-11, 0.02 nJ"})
    void theSummaryScalesItsUnits(double joules, String shown) {
        assertThat(Units.scaled(joules, "J")).isEqualTo(shown);
    }
}
