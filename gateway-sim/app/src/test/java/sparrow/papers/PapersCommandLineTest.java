package sparrow.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static sparrow.testing.Cli.sparrow;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparrow.testing.Cli;
import sparrow.testing.Needs;

/** The comparison methods as users run them. */
class PapersCommandLineTest {
    private static final List<String> SMALL = List.of("--generate", "gaussian:18x36:2", "--nodes", "6");

    @TempDir
    Path folder;

    private Cli run(String words, Object... more) {
        return sparrow("run", List.of(words.split(" ")), List.of(more), "--json", "--out", folder.resolve("out"));
    }

    /** The count is from the authors' code. The sparse codec is lossless, so it takes the dense one's steps. */
    @Test
    void dLassoTakesThePublishedSteps() {
        JsonObject result = run(
                        "--algorithm d-lasso --rho 0.1 --codec sparse --stop-at-truth --threads 1",
                        "--matrix=" + Needs.data("spgl1/A.csv"),
                        "--measurements=" + Needs.data("spgl1/b.csv"),
                        "--truth=" + Needs.data("spgl1/x.csv"),
                        "--network=" + Needs.data("networks/lattice.edges"))
                .exits(0)
                .json();
        assertThat(result.get("rounds").getAsInt()).isCloseTo(1326, withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--algorithm smbbp --network ring | smbbp and mm-dqa on --network star",
                "--algorithm mm-dqa --partition columns | d-admm, d-lasso and mm-ngs run on any network",
                "--algorithm smbbp --partition rows --network star | needs --partition columns",
                "--algorithm subgradient --partition columns | needs --partition rows",
                "--algorithm tree --partition columns | needs --partition rows",
                "--algorithm subgradient --beta 1 | subgradient cannot denoise, so it needs --beta 0",
                "--partition columns --beta 1 | d-admm by columns cannot denoise",
                "--algorithm mm-ngs --partition columns --order ring | --order random runs on any network",
                "--partition columns --delta 0 | --delta must be above 0",
                "--algorithm smbbp --network star --bound 0 | --bound must be above 0",
                "--algorithm smbbp --network star --threshold 2 | --threshold must be",
                "--generate sparco:5 | 3, 7, 11 or 902",
                "--generate sparco:3:0.001 | at least"
            })
    void refusesWhatMakesNoSenseAndNamesWhatDoes(String options, String advice) {
        run(options).isRefusedWith(advice);
    }

    @ParameterizedTest
    @ValueSource(strings = {"d-admm", "mm-ngs", "smbbp"})
    void byColumnsTheTruthIsMetByAllThePiecesTogether(String algorithm) {
        String options = "--partition columns --network star --stop-at-truth --algorithm " + algorithm;
        JsonObject result = run(options, SMALL.toArray()).exits(0).json();
        assertThat(result.get("error").getAsDouble()).isLessThanOrEqualTo(1e-5);
        assertThat(result.get("residual").getAsDouble()).isLessThan(1e-4);
    }

    @ParameterizedTest
    @EnumSource(names = {"MM_DQA", "COLUMN_D_LASSO", "COLUMN_MM_NGS_AT_RANDOM", "SMBBP"})
    void aBrokerGivesTheSimulatorsBits(Case method) throws IOException {
        List<String> estimates = new ArrayList<>();
        for (String transport : List.of("sim", "mqtt")) {
            Cli cli = sparrow(
                    "run",
                    SMALL,
                    "--algorithm=" + method.algorithm.name().replace('_', '-'),
                    "--partition=" + method.partition,
                    "--network=" + method.network,
                    "--max-rounds=40",
                    "--transport=" + transport,
                    "--out=" + folder.resolve(transport));
            assertThat(cli.exitCode()).as(cli.err()).isLessThan(2);
            estimates.add(Files.readString(folder.resolve(transport).resolve("x.csv")));
        }
        assertThat(estimates.get(1)).isEqualTo(estimates.get(0)).containsPattern("[1-9]");
    }

    @Test
    void aCentralSolverTakesTheSameScenarios() {
        JsonObject result = sparrow("solve", "--generate", "sparco:7:0.05", "--json", "--out", folder)
                .exits(0)
                .json();
        assertThat(result.get("error").getAsDouble()).isLessThan(1e-3);
    }

    @Test
    void aLargeDeltaGivesTheRegularisedOptimum() throws IOException {
        // On x + 2y = 7 with both positive, x + y + (x² + y²)/2 is least where 2(1 + x) = 1 + y.
        Path a = Files.writeString(folder.resolve("A.csv"), "1,2\n");
        Path b = Files.writeString(folder.resolve("b.csv"), "7\n");
        run("--partition columns --delta 1 --nodes 2", "--matrix", a, "--measurements", b)
                .exits(0);
        List<String> x = Files.readAllLines(folder.resolve("out/x.csv"));
        assertThat(Double.parseDouble(x.get(0))).isCloseTo(1, within(3e-4));
        assertThat(Double.parseDouble(x.get(1))).isCloseTo(3, within(3e-4));
    }

    @Test
    void smbbpCutShortDoesNotVouchForItsAnswer() {
        String options = "--algorithm smbbp --network star --threshold 1e-3 --max-rounds 1";
        assertThat(run(options, SMALL.toArray()).exits(1).json().get("status").getAsString())
                .isEqualTo("round-limit");
    }

    @ParameterizedTest
    @ValueSource(strings = {"sparco:3:0.03", "sparco:7:0.05", "sparco:11:0.1", "sparco:902:0.1"})
    void theGradientSolverRecoversEachKindOfScenario(String recipe) {
        JsonObject result = run("--solver gradient --nodes 4 --tolerance 1e-4 --threads 1 --generate " + recipe)
                .exits(0)
                .json();
        assertThat(result.get("error").getAsDouble()).isLessThan(1e-3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"all-methods", "best-rho", "growth", "columns", "thesis"})
    void eachExperimentRunsInBothForms(String name) {
        for (String file : List.of(name + ".toml", name + "-quick.toml")) {
            Path scenario = Needs.checkout().resolve("src/experiments").resolve(file);
            JsonObject result = sparrow(
                            "compare", scenario, SMALL, "--vary=network=star", "--json", "--out", folder.resolve(file))
                    .exits(0)
                    .json();
            assertThat(result.getAsJsonArray("runs")).hasSize(1);
        }
    }
}
