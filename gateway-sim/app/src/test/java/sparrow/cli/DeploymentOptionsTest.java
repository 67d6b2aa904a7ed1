package sparrow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static sparrow.testing.Cli.sparrow;

import com.google.gson.JsonObject;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sparrow.testing.Cli;

class DeploymentOptionsTest {
    private static final List<String> PROBLEM = List.of("--generate", "gaussian:18x40:2", "--nodes", "6", "--json");

    @TempDir
    Path folder;

    @Test
    void theBooksBalance() throws IOException {
        JsonObject result = run("--mac", "tsch", "--duration", "330m", "--loss", "0.1", "--down", "5@90m..150m,0@5h..")
                .exits(0)
                .json();
        JsonObject deployment = result.getAsJsonObject("deployment");
        assertThat(result.get("solves").getAsInt()).isEqualTo(6);
        assertThat(number(deployment, "span_s")).isEqualTo(330 * 60);
        assertThat(number(deployment, "first_death_s")).isEqualTo(90 * 60);
        assertThat(deployment.get("half_dead_s").isJsonNull()).isTrue();
        assertThat(deployment.get("useful_s").isJsonNull()).isTrue();
        assertThat(table("energy.csv").stream()
                        .mapToDouble(row -> number(row, "joules"))
                        .sum())
                .isCloseTo(number(deployment, "radio_j"), withinPercentage(1e-9));
        assertThat(table("nodes.csv"))
                .hasSize(6)
                .allSatisfy(node -> assertThat(Stream.of("tx", "rx", "listen", "sleep", "off")
                                .mapToDouble(state -> number(node, "span_" + state + "_s"))
                                .sum())
                        .isCloseTo(330 * 60, withinPercentage(1e-9)));
        assertThat(table("events.csv").stream()
                        .filter(row -> !row.getField("event").equals("became-root"))
                        .map(row -> String.join(" ", row.getFields().subList(0, 3))))
                .containsExactly("5400.0 5 died", "9000.0 5 returned", "18000.0 0 died");
    }

    @Test
    void aLifeIsAsLongAsOneSolvePredicts() throws IOException {
        List<String> small = List.of("--board", "none", "--battery", "5J", "--mac", "tsch", "--algorithm", "tree");
        double predicted = number(run(small).exits(0).json().getAsJsonObject("battery"), "life_s");
        JsonObject result = run(small, "--duration", "life").exits(0).json();
        JsonObject deployment = result.getAsJsonObject("deployment");
        List<Double> deaths = table("events.csv").stream()
                .filter(row -> row.getField("event").equals("died"))
                .map(row -> number(row, "time_s"))
                .toList();
        assertThat(deaths).isSorted().hasSizeGreaterThanOrEqualTo(2);
        assertThat(number(deployment, "first_death_s"))
                .isEqualTo(deaths.get(0))
                .isEqualTo(number(result.getAsJsonObject("battery"), "life_s"))
                .isCloseTo(predicted, withinPercentage(2));
        assertThat(number(deployment, "useful_s")).isBetween(deaths.get(0) - 60, number(deployment, "span_s"));
    }

    @Test
    void anAnswerDiesWithASinkThatNobodyWaitsFor() throws IOException {
        List<String> toSink = List.of("--algorithm", "collect-readings", "--sink", "2", "--answer", "sink");
        JsonObject result =
                run(toSink, "--duration", "3h", "--down", "2@30m..").exits(1).json();
        assertThat(table("solves.csv"))
                .extracting(row -> row.getField("status"))
                .containsExactly("converged", "degraded", "converged");
        assertThat(number(result, "error")).isLessThan(1e-4);
    }

    @Test
    void aScenarioOfFormatOneGoesOnListening() throws IOException {
        Path old = Files.writeString(folder.resolve("old.toml"), "format = 1\n");
        assertThat(run().json().get("between").getAsString()).isEqualTo("sleep");
        assertThat(run(old).json().get("between").getAsString()).isEqualTo("listen");
        Path repeated = Files.copy(folder.resolve("out/scenario.toml"), folder.resolve("repeated.toml"));
        assertThat(run(repeated).json().get("between").getAsString()).isEqualTo("listen");
    }

    @Test
    void timesThatMakeNoSenseAreRefused() {
        run("--down", "9@1h..2h").isRefusedWith("--down", "'9'");
        run("--down", "5@2h..1h").isRefusedWith("1h is not after 2h");
        run("--down", "5@2h").isRefusedWith("ID@T1..T2");
        run("--duration", "ever").isRefusedWith("--duration", "'life'");
        run("--duration", "life", "--board", "none", "--battery", "100kWh").isRefusedWith("would never end");
        run("--duration", "1d", "--transport", "mqtt").isRefusedWith("--duration", "simulator's");
        run("--drift=-1").isRefusedWith("--drift");
    }

    private Cli run(Object... options) {
        return sparrow(Stream.of(
                        Stream.of("run"),
                        Stream.of(options),
                        Stream.of(PROBLEM, "--out", folder.resolve("out"), "--force"))
                .flatMap(part -> part)
                .toArray());
    }

    private List<NamedCsvRecord> table(String name) throws IOException {
        try (var reader = CsvReader.builder().ofNamedCsvRecord(folder.resolve("out/" + name))) {
            return reader.stream().toList();
        }
    }

    private static double number(NamedCsvRecord row, String column) {
        return Double.parseDouble(row.getField(column));
    }

    private static double number(JsonObject object, String field) {
        return object.get(field).getAsDouble();
    }
}
