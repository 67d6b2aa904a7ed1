package sparrow.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static sparrow.testing.Deployments.TOLERANCE;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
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
import sparrow.testing.AlgorithmKind;
import sparrow.testing.Deployments;
import sparrow.testing.Oracle;

/** How D-ADMM ends: by handing over for a proof, by taking the solve back, or by falling back to safe steps. */
class HandoverTest {
    private static final Problem SMALL = Generators.generate("gaussian:24x80:4", 1);

    /** The joules and rounds are about those of the rounds alone, with no finish. */
    @ParameterizedTest
    @CsvSource({"1, 54.9, 345", "2, 61.0, 352", "3, 62.1, 345"})
    void onASparseProblemTheRoundsDoTheSearch(int seed, double joules, int rounds) {
        Problem problem = Generators.generate("gaussian:200x1000:20", seed);
        Deployment deployment = Deployments.dAdmm(Finish.PROOF, problem, "lattice", 200, seed);
        SolveOutcome outcome = Deployments.simulate(deployment, Faults.none(1));
        assertThat(outcome.proof().proved()).isTrue();
        assertThat(Deployments.worstError(outcome, problem.truth())).isLessThan(TOLERANCE);
        assertThat(trafficJoules(deployment, outcome)).isLessThan(0.6 * joules);
        assertThat((double) outcome.rounds()).isLessThan(0.4 * rounds);
        assertThat(outcome.proof().figure("finish_added_columns")).isLessThanOrEqualTo(20 / 4);
    }

    /** The root is in the middle, so the ends are 150 hops away, and their news takes 75 rounds. */
    @Test
    void onAChainTheSearchWaitsOnceForTheFarthestRow() {
        Problem problem = Generators.generate("gaussian:300x100:3", 1);
        SolveOutcome outcome =
                Deployments.simulate(Deployments.dAdmm(Finish.PROOF, problem, "chain", 300, 1), Faults.none(1));
        assertThat(outcome.proof().proved()).isTrue();
        assertThat(outcome.rounds() - outcome.proof().finishRounds()).isBetween(75L, 2 * 75L - 1);
    }

    @Test
    void theFinishsShareIsWhatTheTraceGainsAfterTheLastRoundOfEstimates() {
        Deployment deployment =
                Deployments.dAdmm(Finish.PROOF, Generators.generate("gaussian:24x200:4", 1), "lattice", 24, 1);
        SolveOutcome outcome = Deployments.simulate(deployment, Faults.none(1));
        List<TraceRow> estimates = outcome.trace().stream()
                .filter(row -> !Double.isNaN(row.disagreement()))
                .toList();
        double total = trafficJoules(deployment, outcome);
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
        var stream = Problem.of(SMALL.rows(), readings, null, null);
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
        Deployment usual = small(Finish.PROOF);
        int needed = Deployments.simulate(usual, Faults.none(1)).rounds();
        for (int cap = 1; cap < needed; cap++) {
            SolveOutcome outcome =
                    Deployments.simulate(usual.with(usual.settings().with("max-rounds", cap)), Faults.none(1));
            assertThat(outcome.status()).isEqualTo(Status.ROUND_LIMIT);
            assertThat(outcome.rounds()).isEqualTo(cap);
            assertThat(outcome.proof().proved()).isFalse();
        }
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

    private static double trafficJoules(Deployment deployment, SolveOutcome outcome) {
        return outcome.nodes().stream()
                .mapToDouble(node -> Joules.of(node.usage(), deployment.radio(), deployment.board())
                        .traffic())
                .sum();
    }
}
