package sparrow.accuracy;

import static org.assertj.core.api.Assertions.assertThat;
import static sparrow.testing.Cli.sparrow;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sparrow.testing.Cli;
import sparrow.testing.Needs;

/** Spectra, heartbeats, soil samples and weather, whose optima come from outside solvers. */
class RealProblemsTest {
    /** The yardstick: traffic joules of the tree method in release 0.1.0. */
    private static final Map<String, Double> TREE_JOULES = new TreeMap<>(Map.ofEntries(
            Map.entry("pressure", 0.049),
            Map.entry("zinc-sample", 0.074),
            Map.entry("twin-columns", 0.072),
            Map.entry("blur", 0.15),
            Map.entry("texas-trend", 0.13),
            Map.entry("zinc-trend", 1.3),
            Map.entry("gasoline-intercept", 1.7),
            Map.entry("column-scales", 0.33),
            Map.entry("ecg-wavelet", 4.3),
            Map.entry("adc-12-bits", 2.3),
            Map.entry("ecg-cosine", 3.9),
            Map.entry("gasoline", 1.9),
            Map.entry("no2-field", 1.2),
            Map.entry("texas-field", 4.9),
            Map.entry("zinc-field", 3.6)));

    @TempDir
    Path folder;

    @Test
    void theDefaultProvesEachForUnderTwiceTheTreesTraffic() {
        double logRatios = 0;
        for (Map.Entry<String, Double> tree : TREE_JOULES.entrySet()) {
            JsonObject result = assertSolves(tree.getKey());
            assertThat(result.get("proved").getAsBoolean()).as(tree.getKey()).isTrue();
            assertThat(result.get("rounds").getAsInt()).as(tree.getKey()).isLessThanOrEqualTo(300);
            logRatios +=
                    Math.log(result.getAsJsonObject("energy").get("traffic_j").getAsDouble() / tree.getValue());
        }
        double ratio = Math.exp(logRatios / TREE_JOULES.size());
        System.out.printf("the default spends %.2f times the tree's traffic, in the geometric mean%n", ratio);
        assertThat(ratio).isLessThan(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"tree", "collect-rows", "collect-readings"})
    void roundingKeepsTheFit(String algorithm) {
        TREE_JOULES.keySet().forEach(name -> assertSolves(name, "--algorithm", algorithm));
    }

    @ParameterizedTest
    @ValueSource(strings = {"pressure", "zinc-sample", "twin-columns", "texas-trend"})
    void withoutTheProofTheyNeitherPassForConvergedNorDiverge(String name) {
        JsonObject result = run(name, "--finish", "estimate").exits(1).json();
        assertThat(result.get("status").getAsString()).isIn("inaccurate", "round-limit");
        assertThat(result.get("error").getAsDouble()).isLessThan(1.1);
    }

    private JsonObject assertSolves(String name, String... options) {
        JsonObject result = run(name, options).exits(0).json();
        assertThat(result.get("error").getAsDouble()).as(name).isLessThan(1e-4);
        assertThat(result.getAsJsonObject("audit").get("objective_gap").getAsDouble())
                .as(name)
                .isLessThan(1e-4);
        return result;
    }

    private Cli run(String name, String... options) {
        Path scenario = Needs.realProblem(name + "/scenario.toml");
        return sparrow("run", scenario, List.of(options), "--json", "--out", folder.resolve(name));
    }
}
