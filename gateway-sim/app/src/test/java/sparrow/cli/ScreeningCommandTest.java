package sparrow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static sparrow.testing.Cli.sparrow;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sparrow.control.Topics;
import sparrow.mqtt.Broker;
import sparrow.mqtt.RetainedTopics;
import sparrow.testing.Cli;
import sparrow.testing.Mosquitto;

/** Faulty readings, from the command line to the files and the live view. */
class ScreeningCommandTest {
    private static final String HOT = "10.5,10.8,11.3,11.5,122.153,12.5,12.4,12.8,13.2";

    @TempDir
    Path folder;

    private List<Object> field(String readings) throws IOException {
        String stations = IntStream.range(0, 9)
                .mapToObj(k -> "s" + k + "," + k / 3 + "," + k % 3 + "\n")
                .collect(Collectors.joining());
        return List.of(
                "--field", Files.writeString(folder.resolve("stations.csv"), "id,x,y\n" + stations),
                "--readings",
                        Files.writeString(
                                folder.resolve("readings.csv"),
                                "time,s0,s1,s2,s3,s4,s5,s6,s7,s8\n2024-03-01," + readings + "\n"),
                "--modes", 4);
    }

    private Cli run(String readings, Object... options) throws IOException {
        return sparrow("run", List.of(options), field(readings), "--out", folder.resolve("out"), "--force");
    }

    private List<NamedCsvRecord> table(String name) throws IOException {
        try (CsvReader<NamedCsvRecord> rows =
                CsvReader.builder().ofNamedCsvRecord(folder.resolve("out").resolve(name))) {
            return rows.stream().toList();
        }
    }

    private List<String> column(String table, String name) throws IOException {
        return table(table).stream().map(row -> row.getField(name)).toList();
    }

    @Test
    void aFaultIsNamedAndLeavesTheMapAndTheBetaOfAGap() throws IOException {
        JsonObject gap = run(HOT.replace("122.153", ""), "--json").exits(0).json();
        List<String> map = column("field.csv", "value");

        assertThat(run(HOT).exits(0).out()).contains("s4 (outlier)", "beta = " + gap.get("beta"));

        assertThat(gap.get("beta").getAsDouble()).isPositive();
        assertThat(column("field.csv", "value"))
                .isEqualTo(map)
                .allMatch(value -> Math.abs(Double.parseDouble(value) - 11.85) < 1.351);
        assertThat(table("fitted.csv").get(4).getFields()).contains("122.153", "outlier", "replayed");
        assertThat(run(HOT, "--screen", "off", "--json")
                        .exits(0)
                        .json()
                        .get("readings_used")
                        .getAsInt())
                .isEqualTo(9);
    }

    @Test
    void solversThatHoldAllTheReadingsNameAFaultToo() throws IOException {
        for (Cli cli : List.of(
                sparrow("solve", field(HOT), "--out", folder.resolve("central")),
                run(HOT, "--partition", "columns", "--max-rounds", 1))) {
            assertThat(cli.err()).contains("screening left out readings of s4");
        }
    }

    @Test
    void methodsThatAreComparedWithOneThatCannotDenoiseSolveItsProblem() throws IOException {
        List<Object> options = List.of("--vary", "algorithm=tree,subgradient", "--max-rounds", 30);
        sparrow("compare", field(HOT), options, "--out", folder.resolve("out"));
        assertThat(column("compare.csv", "beta")).map(Double::valueOf).containsExactly(0.0, 0.0);
    }

    @Test
    void aScenarioOfFormat1KeepsEveryReadingAndBetaZero() throws IOException {
        Path scenario = Files.writeString(folder.resolve("old.toml"), "format = 1\nfield = 'stations.csv'\n");
        JsonObject result = run(HOT, scenario, "--json").exits(0).json();
        assertThat(result.getAsJsonArray("screened")).isEmpty();
        assertThat(result.get("beta").getAsDouble()).isZero();
    }

    @Test
    void aNodesOwnRangeTakesThePlaceOfTheCommonOne() throws IOException {
        Path scenario = Files.writeString(folder.resolve("own.toml"), "[node.s8]\nvalid = '13..'\n");
        JsonObject result =
                run(HOT, scenario, "--valid", "-40..12.6", "--json").exits(0).json();
        assertThat(result.get("screened").toString()).isEqualTo("[\"s4\",\"s7\"]");
        assertThat(column("fitted.csv", "quality").get(4)).isEqualTo("out-of-range");

        run(HOT, "--valid", "60..-40").isRefusedWith("is empty");
        run(HOT, "--valid", "250..320").isRefusedWith("no reading is within --valid 250..320");
        run(HOT, "--valid", "1e999..").isRefusedWith("no reading is within");
    }

    @Test
    void tooFewReadingsGiveNoMap() throws IOException {
        for (Cli cli : List.of(run(",,7,,,,,,"), run(HOT, "--valid", "..11.3"))) {
            assertThat(cli.exits(1).out()).startsWith("Degraded");
        }
        assertThat(table("field.csv")).isEmpty();
        assertThat(column("fitted.csv", "fitted")).containsOnly("");
    }

    @Test
    void heldOutStationsScoreAMapThatNeverSawThem() throws IOException {
        String sound = HOT.replace("122.153", "11.8");
        JsonObject result =
                run(sound, "--holdout", 0.3, "--seed", 2, "--json").exits(0).json();
        List<NamedCsvRecord> fitted = table("fitted.csv");
        double[] errors = fitted.stream()
                .filter(row -> row.getField("quality").equals("excluded"))
                .mapToDouble(
                        row -> Double.parseDouble(row.getField("fitted")) - Double.parseDouble(row.getField("reading")))
                .toArray();
        assertThat(errors).hasSize(3);
        assertThat(result.get("holdout_rmse").getAsDouble())
                .isCloseTo(
                        Math.sqrt((errors[0] * errors[0] + errors[1] * errors[1] + errors[2] * errors[2]) / 3),
                        within(1e-12));

        String withGaps = fitted.stream()
                .map(row -> row.getField("quality").equals("ok") ? row.getField("reading") : "")
                .collect(Collectors.joining(","));
        assertThat(run(withGaps, "--seed", 2, "--json").json().get("objective")).isEqualTo(result.get("objective"));

        Cli compared = sparrow(
                "compare",
                field(sound),
                "--holdout",
                0.3,
                "--vary",
                "beta=30,0.01",
                "--vary",
                "seed=1..2",
                "--out",
                folder.resolve("both"));
        assertThat(compared.exits(0).out())
                .containsPattern(
                        "(?s)beta=0.01, the error at held-out stations is \\S+ \\(within .*beta=30, the error");
    }

    @Test
    void nodesOnABrokerLeaveOutTheSameAndTheLiveViewNamesThem() throws Exception {
        run(HOT, "--exclude", "s0").exits(0);
        List<Object> field = field(HOT);
        try (var broker = Mosquitto.open(folder)) {
            Thread host = new Thread(
                    () -> sparrow("host", field, "--broker", broker.url(), "--store", folder.resolve("store")));
            host.start();
            try {
                sparrow("gateway", field, "--broker", broker.url(), "--exclude", "s0", "--out", folder.resolve("live"))
                        .exits(0);
            } finally {
                host.interrupt();
                host.join();
            }
            assertThat(folder.resolve("live/fitted.csv")).hasSameTextualContentAs(folder.resolve("out/fitted.csv"));

            String topic = new Topics(Topics.DEFAULT_NAME).liveMap();
            Map<String, String> texts = RetainedTopics.read(
                    Broker.at(broker.url()), topic, found -> !found.isEmpty(), Duration.ofSeconds(10));
            JsonObject map = JsonParser.parseString(texts.get(topic)).getAsJsonObject();
            assertThat(map.getAsJsonArray("stations").get(4).toString()).contains("s4", "122.153", "outlier");
            assertThat(map.getAsJsonObject("grid")
                            .getAsJsonArray("values")
                            .get(31)
                            .getAsJsonArray()
                            .get(0)
                            .getAsDouble())
                    .as("the corner of s2")
                    .isCloseTo(Double.parseDouble(column("fitted.csv", "fitted").get(2)), within(1e-9));
            assertThat(sparrow("status", "--broker", broker.url(), "--check")
                            .exits(1)
                            .out())
                    .startsWith("gateway: stopped");
        }
    }
}
