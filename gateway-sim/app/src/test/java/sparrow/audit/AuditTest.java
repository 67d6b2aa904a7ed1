package sparrow.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static sparrow.testing.Cli.sparrow;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sparrow.problem.Generators;
import sparrow.problem.Problem;
import sparrow.testing.Cli;
import sparrow.testing.Oracle;

class AuditTest {
    private static final double TOLERANCE = 1e-5;
    private static final List<String> SMALL =
            List.of("--generate", "gaussian:18x40:2", "--nodes", "9", "--beta", "0.05");

    @TempDir
    Path folder;

    @Test
    void measuresAnEstimateWhoseErrorsAreKnownOnPaper() {
        // With A = I the optimum is b shrunk by β: (3, 0), with an objective of ½(1 + 0.25) + 3.
        Problem problem = Problem.of(new double[][] {{1, 0}, {0, 1}}, new double[] {4, 0.5})
                .withBeta(1);
        Audit audit = optimum(problem, 0).measure(new double[] {3.3, 0});
        assertThat(audit.distance()).isCloseTo(0.1, within(1e-12));
        assertThat(audit.objectiveGap()).isCloseTo(0.045 / 3.625, within(1e-12));
        assertThat(audit.residual()).isCloseTo(0.3 / Math.sqrt(16.25), within(1e-12));
    }

    @Test
    void acceptsAnyOfSeveralOptimaAndNothingElse() {
        // The first two columns are the same, so any split of 2 between them is optimal.
        Optimum optimum = optimum(Problem.of(new double[][] {{1, 1, 0}, {0, 0, 1}}, new double[] {2, 1}), 0);
        for (double[] right : new double[][] {{2, 0, 1}, {0, 2, 1}, {0.5, 1.5, 1}}) {
            assertThat(optimum.measure(right).refutes(1e-12, 0)).isFalse();
        }
        for (double[] wrong : new double[][] {{3, -1, 1}, {1, 1.01, 0.99}, {1, 1, 1.01}}) {
            assertThat(optimum.measure(wrong).refutes(TOLERANCE, 0)).isTrue();
        }
    }

    @Test
    void tellsNearTwinsApartThoughTheObjectiveCannot() {
        Optimum optimum = optimum(Problem.of(new double[][] {{1, 1 + 1e-7}}, new double[] {1}), 0);
        Audit audit = optimum.measure(new double[] {1, 0});
        assertThat(audit.objectiveGap()).isLessThan(TOLERANCE);
        assertThat(audit.refutes(TOLERANCE, 0)).isTrue();
    }

    @Test
    void judgesARegularisedMethodByTheRegularisedOptimum() {
        Problem problem = Generators.generate("gaussian:12x30:6", 1);
        double[] regularised = Oracle.solveRegularised(problem, 2);
        assertThat(optimum(problem, 2).measure(regularised).distance()).isLessThan(TOLERANCE);
        assertThat(optimum(problem, 0).measure(regularised).refutes(TOLERANCE, 0))
                .isTrue();
    }

    @Test
    void givesUpAtItsLimit() {
        var reference = new Reference(Generators.generate("gaussian:40x100:20", 1), TOLERANCE, 10);
        assertThatThrownBy(() -> reference.solve(0)).isInstanceOf(Reference.TooMuchWork.class);
    }

    @Test
    void aStallThatTheNodesTakeForAnAnswerIsInaccurate() throws IOException {
        // The optimum is about (0, 1, 1). The estimates stall at (½, ½, 1), which is off by half of its length.
        Files.writeString(folder.resolve("A.csv"), "1,1.00001,0\n1,1.00001,1\n2,2.00002,-1\n");
        Files.writeString(folder.resolve("b.csv"), "1\n2\n1\n");
        List<Object> twins = List.of(
                "--matrix",
                folder.resolve("A.csv"),
                "--measurements",
                folder.resolve("b.csv"),
                "--beta",
                1e-3,
                "--force",
                "--out",
                folder.resolve("out"));

        Cli estimate = sparrow("run", twins, "--finish", "estimate").exits(1);
        assertThat(estimate.out()).startsWith("Inaccurate").contains("5.0e-01 from the optimum", "--finish proof");
        assertThat(folder.resolve("out/result.json")).content().contains("\"status\": \"inaccurate\"");
        JsonObject unchecked = sparrow("run", twins, "--finish", "estimate", "--audit", "off", "--json")
                .exits(0)
                .json();
        assertThat(unchecked.get("audit").isJsonNull()).isTrue();
        assertThat(sparrow("run", twins).exits(0).out()).contains("with a proof");
        assertThat(sparrow("compare", twins, "--vary", "finish=estimate,proof")
                        .exits(1)
                        .out())
                .contains("inaccurate", "Only proof converged");
    }

    @Test
    void checksTheRowsThatWereReallyUsedWheneverANodeDies() {
        JsonObject unbroken = run();
        int rounds = unbroken.get("rounds").getAsInt();
        double whole = unbroken.get("objective").getAsDouble();
        for (int round : new int[] {0, 3, rounds - 1, rounds}) {
            JsonObject result = run("--crash", "0@" + round);
            assertThat(result.getAsJsonArray("missing")).hasSize(1);
            assertThat(result.get("objective").getAsDouble() == whole)
                    .as("the objective is that of all the rows just where all were used")
                    .isEqualTo(result.get("readings_used").equals(unbroken.get("readings_used")));
            assertThat(result.getAsJsonObject("audit").get("distance").getAsDouble())
                    .isLessThan(TOLERANCE);
        }
    }

    private JsonObject run(String... options) {
        return sparrow("run", SMALL, Arrays.asList(options), "--json", "--force", "--out", folder)
                .exits(0)
                .json();
    }

    private static Optimum optimum(Problem problem, double delta) {
        return new Reference(problem, TOLERANCE, Double.POSITIVE_INFINITY)
                .solve(delta)
                .orElseThrow();
    }
}
