package sparrow.accuracy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static sparrow.testing.Cli.sparrow;
import static sparrow.testing.Needs.data;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparrow.problem.Problem;
import sparrow.testing.Oracle;
import sparrow.testing.RandomCases;
import sparrow.testing.StoredFields;

/** {@code sparrow run} against published answers and step counts, and an outside solver. */
@Execution(ExecutionMode.CONCURRENT)
class PublicDataTest {
    private static final int MOLENE_HOURS = 744;

    @TempDir
    Path folder;

    private int runs;

    @Test
    void solvesSpgl1OnTheLatticeAndOnTheIntelLabsLinks() {
        assertThat(run(spgl1()).get("error").getAsDouble()).isLessThan(1e-4);
        JsonObject lab = run(spgl1(), "--network", data("intel-lab/links.csv"));
        assertThat(lab.get("error").getAsDouble()).isLessThan(1e-4);
        assertThat(lab.get("retransmissions").getAsLong()).isPositive();
    }

    @Test
    void chosenLinksKeepTheTreeUnderAJouleInTheIntelLab() {
        List<Object> lab = List.of("--network", data("intel-lab/links.csv"), "--algorithm", "tree");
        JsonObject chosen = run(spgl1(), lab, "--links", "auto");
        assertThat(chosen.get("error").getAsDouble()).isLessThan(1e-4);
        assertThat(chosen.get("links_heard").getAsInt()).isEqualTo(252);
        assertThat(chosen.get("links_used").getAsInt()).isLessThan(2 * 53);
        assertThat(trafficJoules(chosen)).isLessThan(1).isLessThan(trafficJoules(run(spgl1(), lab, "--links", "all")));
    }

    @ParameterizedTest
    @CsvSource({"intel-lab/links.csv, 25, 900", "iot-lab/strasbourg-links.csv, 6, 400"})
    void theDefaultIsThriftyOnMeasuredLinks(String links, double mostTrafficJoules, double mostRadioJoules) {
        JsonObject result = run(spgl1(), "--network", data(links));
        assertThat(trafficJoules(result)).isLessThan(mostTrafficJoules);
        assertThat(result.getAsJsonObject("energy").get("radio_j").getAsDouble())
                .isLessThan(mostRadioJoules);
    }

    @Test
    void solvesOnTheGrenobleTraceUnderTsch() {
        JsonObject result = run(spgl1(), "--network", data("iot-lab/grenoble.k7.gz"), "--mac", "tsch");
        assertThat(result.get("error").getAsDouble()).isLessThan(1e-4);
        assertThat(result.getAsJsonObject("energy").get("sleep_j").getAsDouble())
                .isPositive();
    }

    /** A chain of good links, whose ends also have a poor one between them. */
    @ParameterizedTest
    @ValueSource(strings = {"sim", "mqtt"})
    void anUnusedLinkServesWhenADeathSplitsTheOthers(String transport) throws IOException {
        Path links = Files.writeString(
                folder.resolve("links.csv"),
                "1,2,1\n2,1,1\n2,3,1\n3,2,1\n3,4,1\n4,3,1\n4,5,1\n5,4,1\n5,1,0.3\n1,5,0.3\n");
        JsonObject result = run(
                "--generate",
                "gaussian:30x40:2",
                "--network",
                links,
                "--crash",
                "3@2",
                "--transport",
                transport,
                "--dead-after",
                "1s");
        assertThat(result.get("links_used").getAsInt()).isEqualTo(4);
        assertThat(result.get("missing").toString()).isEqualTo("[3]");
        assertThat(result.get("error").getAsDouble()).isLessThan(1e-4);
    }

    @Test
    void denoisesSparco902() {
        assertThat(run(sparco902(), "--nodes", 50).get("error").getAsDouble()).isLessThan(1e-4);
    }

    /** Any run of 744 seeds covers every hour once. */
    static long[] seeds() {
        return RandomCases.seeds(3);
    }

    @ParameterizedTest(name = "-Dseed={0}")
    @MethodSource("seeds")
    void recoversAnHourOfTheMoleneTemperatures(long seed) throws IOException {
        int hour = (int) (seed * 271 % MOLENE_HOURS) + 1;
        assertThat(run(molene(hour)).get("error").getAsDouble())
                .as("hour %d", hour)
                .isLessThan(1e-4);
    }

    @Test
    void recoversAnHourWhoseOptimumLiesInANearlyFlatValley() throws IOException {
        assertThat(run(molene(221)).get("error").getAsDouble()).isLessThan(1e-4);
    }

    @ParameterizedTest
    @CsvSource({"1, 506", "0.1, 566"})
    void takesTheAuthorsStepsOnSpgl1(double rho, int steps) {
        assertThat(papersSteps(spgl1(), "lattice", rho, 1e-5)).isCloseTo(steps, withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource({
        "erdos-renyi, 0.1, 748",
        "watts-strogatz, 0.1, 522",
        "barabasi, 0.1, 502",
        "geometric, 0.01, 892",
        "lattice, 0.1, 442"
    })
    void takesTheAuthorsStepsOnSparco902(String network, double rho, int steps) {
        assertThat(papersSteps(sparco902(), network, rho, 1e-4)).isCloseTo(steps, withinPercentage(1));
    }

    /** The fixed values are the best of a scan in steps of √2; docs/internals/d-admm.md has the command. */
    @Test
    void theAutomaticPenaltyIsCloseToTheBestFixedOne() throws IOException {
        String estimate = "--finish=estimate";
        assertThat(rounds(spgl1(), estimate)).isLessThan(1.5 * rounds(spgl1(), estimate, "--rho", 0.35));
        assertThat(rounds(molene(1), estimate)).isLessThan(1.5 * rounds(molene(1), estimate, "--rho", 0.025));
    }

    @Test
    void theDefaultSpendsFiftyTimesLessThanThePapersForm() {
        List<Object> example = List.of("--generate", "gaussian:64x256:8");
        double papers = trafficJoules(run(example, "--codec", "dense", "--rho", 0.3, "--stop-at-truth"));
        assertThat(trafficJoules(run(example))).isLessThan(papers / 50);
    }

    /** The constants were chosen on hours 2 to 13, so this takes others. */
    @Test
    void aStreamOfMoleneHoursCostsLessThanColdSolves() {
        double cold = 0;
        for (int hour = 300; hour <= 311; hour++) {
            cold += trafficJoules(run(moleneAt(hour), "--tolerance", 1e-3));
        }
        assertThat(trafficJoules(run(moleneAt("300-311"), "--tolerance", 1e-3))).isLessThan(cold / 3);
    }

    private int papersSteps(List<Object> problem, String network, double rho, double tolerance) {
        List<Object> given = List.of(
                "--network",
                data("networks/" + network + ".edges"),
                "--colors",
                data("networks/" + network + ".colors"));
        return (int)
                rounds(problem, given, "--codec", "dense", "--rho", rho, "--tolerance", tolerance, "--stop-at-truth");
    }

    private double rounds(Object... options) {
        return run(options).get("rounds").getAsDouble();
    }

    private JsonObject run(Object... options) {
        List<Object> words = new ArrayList<>();
        for (Object option : options) {
            words.addAll(option instanceof List<?> list ? list : List.of(option));
        }
        return sparrow("run", words, "--json", "--out", folder.resolve("run-" + runs++))
                .exits(0)
                .json();
    }

    private static double trafficJoules(JsonObject result) {
        return result.getAsJsonObject("energy").get("traffic_j").getAsDouble();
    }

    private static List<Object> spgl1() {
        return List.of(
                "--matrix", data("spgl1/A.csv"), "--measurements", data("spgl1/b.csv"), "--truth", data("spgl1/x.csv"));
    }

    private static List<Object> sparco902() {
        return List.of(
                "--matrix=" + data("sparco902/A.csv"),
                "--measurements=" + data("sparco902/b-noisy.csv"),
                "--truth=" + data("sparco902/x-noisy-beta0.3.csv"),
                "--beta=0.3");
    }

    /** One hour, with the outside solver's answer as the truth. */
    private List<Object> molene(int hour) throws IOException {
        Problem problem = StoredFields.read(data("molene/stations.csv"), data("molene/temperature.csv"), "" + hour, 16);
        List<String> lines = Arrays.stream(Oracle.solve(problem.withBeta(0.3)))
                .mapToObj(Double::toString)
                .toList();
        List<Object> options = new ArrayList<>(moleneAt(hour));
        options.add("--truth=" + Files.write(folder.resolve("truth.csv"), lines));
        return options;
    }

    private static List<Object> moleneAt(Object hours) {
        return List.of(
                "--field=" + data("molene/stations.csv"),
                "--readings=" + data("molene/temperature.csv"),
                "--at=" + hours,
                "--beta=0.3",
                "--network=range:50");
    }
}
