package sparrow.accuracy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static sparrow.testing.Cli.sparrow;
import static sparrow.testing.Deployments.TOLERANCE;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparrow.api.Status;
import sparrow.deploy.Deployment;
import sparrow.deploy.Progress;
import sparrow.deploy.SolveOutcome;
import sparrow.deploy.TraceRow;
import sparrow.energy.Joules;
import sparrow.problem.Generators;
import sparrow.problem.Problem;
import sparrow.setup.Finish;
import sparrow.sim.Faults;
import sparrow.sim.Simulator;
import sparrow.testing.AlgorithmKind;
import sparrow.testing.Deployments;
import sparrow.testing.Oracle;

/** How D-ADMM ends: by handing over for a proof, by taking the solve back, or by falling back to safe steps. */
class FinishTest {
    private static final Problem SMALL = Generators.generate("gaussian:24x80:4", 1);

    @TempDir
    Path folder;

    /** The joules and rounds are those of release 0.1.0, which had no finish. */
    @ParameterizedTest
    @CsvSource({"1, 54.9, 345", "2, 61.0, 352", "3, 62.1, 345"})
    void onASparseProblemTheRoundsDoTheSearch(int seed, double joules, int rounds) {
        JsonObject result = run("--generate", "gaussian:200x1000:20", "--seed", seed);
        assertThat(result.get("proved").getAsBoolean()).isTrue();
        assertThat(result.get("error").getAsDouble()).isLessThan(TOLERANCE);
        assertThat(result.getAsJsonObject("energy").get("traffic_j").getAsDouble())
                .isLessThan(0.6 * joules);
        assertThat(result.get("rounds").getAsDouble()).isLessThan(0.4 * rounds);
        assertThat(result.get("finish_added_columns").getAsInt()).isLessThanOrEqualTo(20 / 4);
    }

    /** The root is in the middle, so the ends are 150 hops away, and their news takes 75 rounds. */
    @Test
    void onAChainTheSearchWaitsOnceForTheFarthestRow() {
        JsonObject result = run("--generate", "gaussian:300x100:3", "--network", "chain");
        assertThat(result.get("proved").getAsBoolean()).isTrue();
        assertThat(result.get("rounds").getAsInt() - result.get("finish_rounds").getAsInt())
                .isBetween(75, 2 * 75 - 1);
    }

    @Test
    void theFinishsShareIsWhatTheTraceGainsAfterTheLastRoundOfEstimates() {
        Deployment deployment =
                Deployments.dAdmm(Finish.PROOF, Generators.generate("gaussian:24x200:4", 1), "lattice", 24, 1);
        SolveOutcome outcome = Deployments.simulate(deployment, Faults.none(1));
        List<TraceRow> estimates = outcome.trace().stream()
                .filter(row -> !Double.isNaN(row.disagreement()))
                .toList();
        double total = outcome.nodes().stream()
                .mapToDouble(node -> Joules.of(node.usage(), deployment.radio(), deployment.board())
                        .traffic())
                .sum();
        double after = total - estimates.get(estimates.size() - 1).trafficJoules();
        assertThat(outcome.proof().finishRounds()).isPositive().isEqualTo(outcome.rounds() - estimates.size());
        // The last poll lies between the two.
        assertThat(outcome.proof().finishJoules()).isBetween(0.85 * after, after);
    }

    @Test
    void aRootWithTooLittleMemoryHandsBackAndTheRoundsGoOnWhereTheyWere() {
        Deployment usual = small(Finish.PROOF);
        SolveOutcome cramped = Deployments.simulate(usual.with(usual.settings().withMaxColumns(2)), Faults.none(1));
        SolveOutcome plain = Deployments.simulate(small(Finish.ESTIMATE), Faults.none(1));
        assertThat(cramped.status()).isEqualTo(Status.CONVERGED);
        assertThat(cramped.proof().proved()).isFalse();
        assertThat(cramped.proof().figure("fell_back")).isOne();
        assertThat(cramped.nodes().get(5).estimate())
                .isEqualTo(plain.nodes().get(5).estimate());
        assertThat(cramped.rounds() - cramped.proof().finishRounds()).isEqualTo(plain.rounds());
    }

    @Test
    void aStreamUsesItsCertificateAgainWhileItHoldsAndMendsItWhenNot() {
        double[] b = SMALL.readings().get(0);
        double[] moved = b.clone();
        int column = IntStream.range(0, 80)
                .filter(j -> SMALL.truth()[j] == 0)
                .findFirst()
                .orElseThrow();
        Arrays.setAll(moved, i -> b[i] + 0.3 * SMALL.rows()[i][column]);
        var readings = List.of(b, Arrays.stream(b).map(value -> 1.01 * value).toArray(), moved);
        var stream = new Problem(SMALL.rows(), readings, 0, SMALL.weights(), null, null);
        try (var simulator =
                new Simulator(Deployments.dAdmm(Finish.PROOF, stream, "lattice", 24, 1), Faults.none(1), 1)) {
            simulator.solve(0, Progress.SILENT);
            SolveOutcome held = simulator.solve(1, Progress.SILENT);
            assertThat(held.proof().proved()).isTrue();
            assertThat(held.nodes().stream()
                            .mapToLong(node -> node.usage().messages())
                            .sum())
                    .isEqualTo(2 * 23);
            SolveOutcome mended = simulator.solve(2, Progress.SILENT);
            assertThat(mended.proof().proved()).isTrue();
            assertThat(mended.proof().figure("finish_added_columns")).isOne();
            assertThat(Deployments.worstError(mended, Oracle.solve(stream, moved)))
                    .isLessThan(TOLERANCE);
        }
    }

    @Test
    void theCapOnRoundsCountsBothParts() {
        int needed = run("--generate", "gaussian:24x80:4").get("rounds").getAsInt();
        for (int cap = 1; cap < needed; cap++) {
            JsonObject result = sparrow(
                            "run",
                            "--generate",
                            "gaussian:24x80:4",
                            "--max-rounds",
                            cap,
                            "--json",
                            "--force",
                            "--out",
                            folder)
                    .exits(1)
                    .json();
            assertThat(result.get("rounds").getAsInt()).isEqualTo(cap);
            assertThat(result.get("proved").getAsBoolean()).isFalse();
        }
    }

    @Test
    void thePapersFormsEndByEstimateUnlessAskedForAProof() {
        List<String> small = List.of("--generate", "gaussian:12x30:2");
        assertThat(run(small, "--codec", "dense").get("finish_rounds").getAsInt())
                .isZero();
        assertThat(run(small, "--stop-at-truth").get("proved").getAsBoolean()).isFalse();
        assertThat(run(small, "--codec", "sparse", "--finish", "proof")
                        .get("proved")
                        .getAsBoolean())
                .isTrue();
        sparrow("run", "--stop-at-truth", "--finish", "proof", "--out", folder.resolve("none"))
                .isRefusedWith("--finish proof");
    }

    /**
     * Unchecked, each of these grows to between a hundred and a hundred million times the optimum. A swing may remain.
     */
    @ParameterizedTest
    @ValueSource(longs = {102, 144, 318, 324, 420})
    void estimatesThatGrowAreBroughtBack(long seed) {
        Deployment deployment = Deployments.realistic(AlgorithmKind.D_ADMM, seed);
        SolveOutcome outcome = Deployments.simulate(
                deployment.with(deployment.settings().withFinish(Finish.ESTIMATE)), Faults.none(1));
        assertThat(Deployments.worstError(outcome, Oracle.solve(deployment.problem())))
                .isLessThan(3);
    }

    /** A degenerate optimum under a vanishing penalty; columns that barely span b; x too wide for any one step. */
    @ParameterizedTest
    @ValueSource(longs = {1022, 1075, 686, 2222, 186, 1794})
    void theProofHoldsAtTheLimitsOfDoublePrecision(long seed) {
        for (AlgorithmKind algorithm : List.of(AlgorithmKind.D_ADMM, AlgorithmKind.TREE)) {
            Deployment deployment = Deployments.realistic(algorithm, seed);
            Problem problem = deployment.problem();
            SolveOutcome outcome = Deployments.simulate(deployment, Faults.none(1));
            double[] optimum = Oracle.solve(problem);
            assertThat(outcome.proof().proved()).isTrue();
            assertThat(Deployments.worstError(outcome, optimum)).isLessThan(TOLERANCE);
            assertThat(problem.objective(0, outcome.nodes().get(0).estimate()) / problem.objective(0, optimum))
                    .isCloseTo(1, within(TOLERANCE));
        }
    }

    private static Deployment small(Finish finish) {
        return Deployments.dAdmm(finish, SMALL, "lattice", 24, 1);
    }

    private JsonObject run(Object... options) {
        List<Object> words = Arrays.stream(options)
                .<Object>flatMap(option -> option instanceof List<?> list ? list.stream() : Stream.of(option))
                .toList();
        return sparrow("run", words, "--json", "--force", "--out", folder)
                .exits(0)
                .json();
    }
}
