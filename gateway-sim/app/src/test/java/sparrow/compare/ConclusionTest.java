package sparrow.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static sparrow.testing.Cli.sparrow;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sparrow.result.Units;

class ConclusionTest {
    @TempDir
    Path folder;

    private JsonObject compare(String... arguments) {
        return sparrow("compare", "--generate", "gaussian:12x24:2", List.of(arguments), "--json", "--out", folder)
                .json();
    }

    private static double traffic(JsonObject result, int run) {
        JsonObject fields = result.getAsJsonArray("runs").get(run).getAsJsonObject();
        return fields.getAsJsonObject("energy").get("traffic_j").getAsDouble();
    }

    @Test
    void aCheapRunThatDidNotConvergeDoesNotWin() {
        JsonObject result = compare("--nodes", "4", "--vary", "max-rounds+codec=1+adaptive,999+dense,999+adaptive");

        assertThat(traffic(result, 0)).isLessThan(traffic(result, 2));
        assertThat(result.get("status").getAsString()).isEqualTo("round-limit");
        assertThat(result.get("best")).hasToString("{\"max-rounds\":\"999\",\"codec\":\"adaptive\"}");
    }

    @Test
    void oneSeedThatFallsShortUnranksTheOthers() {
        JsonObject result = compare("--nodes", "4", "--vary", "seed=1,x");

        assertThat(result.get("best").isJsonNull()).isTrue();
        assertThat(result.get("conclusion").getAsString()).startsWith("Nothing converged on every seed");
    }

    @Test
    void aBaselineThatWinsIsNamedWithItsRatioOfMeans() {
        JsonObject result = compare("--vary", "algorithm=d-admm,collect-readings", "--vary", "seed=1,2");

        String conclusion = result.get("conclusion").getAsString();
        assertThat(conclusion).startsWith("A baseline wins: collect-readings").contains("knows the matrix");
        Matcher ratio =
                Pattern.compile("collect-readings spends ([\\d,.]+) times less").matcher(conclusion);
        assertThat(ratio.find()).as(conclusion).isTrue();
        assertThat(Double.parseDouble(ratio.group(1).replace(",", "")))
                .isCloseTo(
                        (traffic(result, 0) + traffic(result, 1)) / (traffic(result, 2) + traffic(result, 3)),
                        withinPercentage(0.51));
    }

    @Test
    void aBaselineIsSetAgainstTheNetworkLikeForLike() {
        JsonObject result = compare(
                "--vary", "algorithm=tree,collect-rows", "--vary", "generate=gaussian:16x20:4,gaussian:24x2000:1");

        assertThat(traffic(result, 0)).isGreaterThan(traffic(result, 2));
        assertThat(traffic(result, 1)).isLessThan(traffic(result, 3));
        assertThat(result.get("conclusion").getAsString())
                .startsWith("There is no single winner")
                .containsPattern("collect-rows spends .* less in 1 of 2 settings, and .* more in 1 of 2 settings");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "nodes=3,6",
                "network=ring,star",
                "generate=gaussian:12x24:2,gaussian:14x24:2",
                "beta=0,0.01",
                "loss=0,0.2",
                "tolerance=1e-2,1e-5"
            })
    void runsOfDifferentProblemsOrNetworksAreRankedApart(String vary) {
        JsonObject result = compare("--nodes", "4", "--vary", vary, "--vary", "algorithm=d-admm,collect-rows");

        assertThat(result.get("best").isJsonNull()).isTrue();
        assertThat(result.getAsJsonArray("settings")).hasSize(2);
        String[] sides = vary.split("[=,]");
        boolean oneWinsBoth = (traffic(result, 0) < traffic(result, 1)) == (traffic(result, 2) < traffic(result, 3));
        for (int k = 0; k < 2; k++) {
            String winner = traffic(result, 2 * k) < traffic(result, 2 * k + 1) ? "d-admm" : "collect-rows";
            JsonObject setting = result.getAsJsonArray("settings").get(k).getAsJsonObject();
            assertThat(setting.getAsJsonObject("best").get("algorithm").getAsString())
                    .isEqualTo(winner);
            assertThat(result.get("conclusion").getAsString())
                    .startsWith(
                            oneWinsBoth
                                    ? "In both settings of " + sides[0] + ", " + winner
                                    : "There is no single winner")
                    .contains("With " + sides[0] + "=" + sides[k + 1] + ", " + winner + " spends the least");
        }
    }

    @Test
    void methodsOnDifferentSeedsDoNotSolveOneProblem() {
        assertThat(compare("--vary", "algorithm+seed=tree+1,collect-rows+2")
                        .get("best")
                        .isJsonNull())
                .isTrue();
    }

    @Test
    void hardwareIsAChoiceAndIsRanked() {
        JsonObject result = compare("--algorithm", "tree", "--vary", "radio=sx1276-lora,cc2420");

        assertThat(result.get("best")).hasToString("{\"radio\":\"cc2420\"}");
    }

    @Test
    void manySettingsGetTheirWinnerAndATrend() {
        JsonObject result = compare("--vary", "nodes=2..10", "--vary", "algorithm=tree,collect-readings");

        assertThat(result.get("conclusion").getAsString())
                .startsWith("In all 9 settings of nodes, collect-readings spends the least on traffic.")
                .contains("For tree, traffic goes from " + Units.scaled(traffic(result, 0), "J") + " at nodes=2 to "
                        + Units.scaled(traffic(result, 16), "J") + " at nodes=10.");
    }

    @Test
    void anOptimumThatRecoversNothingIsSaidToBeSo() {
        String tooFewRows = "gaussian:4x24:4";
        JsonObject result = compare("--algorithm", "tree", "--vary", "generate=gaussian:20x24:2," + tooFewRows);

        assertThat(result.get("conclusion").getAsString())
                .contains("The optimum is far from the truth with generate=" + tooFewRows + ", with");
        assertThat(result.getAsJsonArray("settings"))
                .map(setting -> setting.getAsJsonObject().get("far_from_truth").getAsBoolean())
                .containsExactly(false, true);
        assertThat(compare("--generate", tooFewRows, "--vary", "algorithm=tree,collect-rows", "--force")
                        .get("conclusion")
                        .getAsString())
                .startsWith("The optimum is far from the truth");
    }

    @Test
    void equalRunsHaveNoWinner() {
        assertThat(compare("--nodes", "4", "--vary", "threads=1,2")
                        .get("conclusion")
                        .getAsString())
                .startsWith("All that converged spend the same");
    }
}
