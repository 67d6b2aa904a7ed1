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
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sparrow.profile.Profiles;
import sparrow.testing.Cli;

class EnergyOptionsTest {
    private static final List<String> PROBLEM = List.of("--generate", "gaussian:18x40:2", "--nodes", "6");

    @TempDir
    Path folder;

    private int runs;

    private Cli run(Object... options) {
        return sparrow("run", PROBLEM, "--out", folder.resolve("run" + ++runs), List.of(options));
    }

    private List<NamedCsvRecord> nodes() throws IOException {
        try (var reader = CsvReader.builder().ofNamedCsvRecord(folder.resolve("run" + runs + "/nodes.csv"))) {
            return reader.stream().toList();
        }
    }

    private static double number(NamedCsvRecord row, String column) {
        return Double.parseDouble(row.getField(column));
    }

    private static double joules(Cli run, String field) {
        return run.exits(0).json().getAsJsonObject("energy").get(field).getAsDouble();
    }

    @Test
    void aPrintedProfileWorksInPlaceOfItsName() throws IOException {
        assertThat(sparrow("profiles").exits(0).out()).contains(Profiles.RADIOS).contains(Profiles.BOARDS);
        String printed = sparrow("profiles", "wifi").exits(0).out();
        Path radio = Files.writeString(folder.resolve("radio"), printed.replace("volts = 3.6", "volts = 7.2"));
        Path board = Files.writeString(
                folder.resolve("board"), sparrow("profiles", "pi-5").exits(0).out());
        assertThat(joules(run("--radio", radio, "--board", board, "--json"), "traffic_j"))
                .isCloseTo(
                        2 * joules(run("--radio", "wifi", "--board", "pi-5", "--json"), "traffic_j"),
                        withinPercentage(1e-9));

        Files.writeString(radio, printed.replace("listen_ma", "listn_ma"));
        run("--radio", radio).isRefusedWith("'listn_ma'", "did you mean 'listen_ma'?");
        sparrow("profiles", radio).isRefusedWith("'listn_ma'");
        sparrow("profiles", "pi5").isRefusedWith("did you mean 'pi-5'?");
    }

    @Test
    void aScheduleTurnsListeningIntoSleepAndLeavesTheTraffic() {
        Cli always = run("--json");
        Cli shortGuard = run("--listen", "scheduled", "--guard", "10us", "--json");
        assertThat(joules(always, "sleep_j")).isZero();
        assertThat(joules(shortGuard, "sleep_j")).isPositive();
        assertThat(joules(shortGuard, "traffic_j")).isEqualTo(joules(always, "traffic_j"));
        assertThat(joules(run("--guard", "20us", "--json"), "listen_j"))
                .isCloseTo(2 * joules(shortGuard, "listen_j"), withinPercentage(1e-9))
                .isLessThan(joules(always, "listen_j"));
    }

    @Test
    void lifeIsCapacityOverMeanPowerAndTheShortestIsNamed() throws IOException {
        JsonObject result = run(
                        "--listen",
                        "scheduled",
                        "--between",
                        "listen",
                        "--battery",
                        "2500 mAh @ 3 V",
                        "--interval",
                        "1m",
                        "--json")
                .exits(0)
                .json();
        double restSeconds = 60 - result.get("simulated_seconds").getAsDouble();
        double sleepWatts = 3 * 20e-6;
        for (NamedCsvRecord node : nodes()) {
            double boardCycle = number(node, "board_j") + (0.6 + sleepWatts) * restSeconds;
            double radioCycle = number(node, "radio_j") + sleepWatts * restSeconds;
            assertThat(number(node, "life_s")).isCloseTo(60 * 27_000 / boardCycle, withinPercentage(0.2));
            assertThat(number(node, "radio_life_s")).isCloseTo(60 * 27_000 / radioCycle, withinPercentage(0.001));
        }
        NamedCsvRecord first = nodes().stream()
                .min(Comparator.comparingDouble(node -> number(node, "radio_life_s")))
                .orElseThrow();
        JsonObject battery = result.getAsJsonObject("battery");
        assertThat(battery.get("radio_first_to_die").getAsString()).isEqualTo(first.getField("id"));
        assertThat(battery.get("radio_life_s").getAsDouble()).isEqualTo(number(first, "radio_life_s"));
    }

    @Test
    void anEmptyBatteryIsAResult() {
        assertThat(run("--battery", "0J").exits(0).out()).contains("dies first, after 0 s, in its first solve");
    }

    @Test
    void aCapacityNeedsItsUnit() {
        run("--battery", "2500mAh").isRefusedWith("--battery", "needs its voltage");
        run("--battery", "2500").isRefusedWith("--battery", "10Wh");
        run("--battery=-1Wh").isRefusedWith("--battery", "0 or more");
    }
}
