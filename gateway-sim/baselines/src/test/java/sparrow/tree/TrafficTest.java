package sparrow.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static sparrow.testing.Deployments.TOLERANCE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparrow.api.Status;
import sparrow.deploy.Deployment;
import sparrow.deploy.Progress;
import sparrow.deploy.SolveOutcome;
import sparrow.energy.Joules;
import sparrow.problem.Generators;
import sparrow.problem.Problem;
import sparrow.sim.Faults;
import sparrow.sim.Simulator;
import sparrow.testing.AlgorithmKind;
import sparrow.testing.Deployments;
import sparrow.testing.Oracle;

/** What the tree method spends beside collecting the rows, and what it does with little memory. */
class TrafficTest {
    @ParameterizedTest
    @CsvSource({"200x1000:20, 0, 0.3", "24x60:24, 0, 1.5", "48x400:48, 0.02, 1", "60x5:5, 0.1, 1.5"})
    void aProofCostsAboutAsMuchAsCollectingOrFarLess(String size, double beta, double ratio) {
        Problem problem = Generators.generate("gaussian:" + size, 1).withBeta(beta);
        assertThat(joules(AlgorithmKind.TREE, problem)).isLessThan(ratio * joules(AlgorithmKind.COLLECT_ROWS, problem));
    }

    @Test
    void aSparseFitIsProvedWithoutFetchingEveryColumn() {
        Problem problem = Generators.generate("gaussian:100x500:10", 8);
        assertThat(joules(AlgorithmKind.TREE, problem, 25))
                .isLessThan(0.5 * joules(AlgorithmKind.COLLECT_ROWS, problem, 25));
    }

    @Test
    void aStreamWhoseSupportKeepsChangingCostsAboutAsMuchAsCollecting() {
        Random random = new Random(1);
        double[][] a = Problems.normal(random, 16, 64);
        List<double[]> readings = new ArrayList<>();
        while (readings.size() < 100) {
            readings.add(random.doubles(16, -1, 1).toArray());
        }
        var stream = Problem.of(a, readings, null, null).withBeta(0.3);
        assertThat(joules(AlgorithmKind.TREE, stream)).isLessThan(1.6 * joules(AlgorithmKind.COLLECT_ROWS, stream));
    }

    @Test
    void collectingTakesUnder18BitsAnEntry() {
        Deployment star =
                Deployments.of(AlgorithmKind.COLLECT_ROWS, Generators.generate("gaussian:41x1000:3", 1), "star", 41, 1);
        SolveOutcome outcome = Deployments.simulate(star, Faults.none(1));
        assertThat(outcome.nodes().stream()
                        .mapToLong(node -> node.usage().payloadBytes())
                        .sum())
                .isLessThan(40 * 1000 * 18 / 8);
    }

    @Test
    void forgetsUnusedColumnsRatherThanFallBack() {
        assertProvedWithin(30, Generators.generate("gaussian:24x200:24", 1));
    }

    @Test
    void aHugeColumnDoesNotDrownTheSearchForTheOthers() {
        Problem problem = Generators.generate("gaussian:24x200:3", 1).withBeta(0.05);
        Arrays.stream(problem.rows()).forEach(row -> row[7] = 1.7e18 + 1e15 * row[7]);
        assertProvedWithin(100, problem);
    }

    private static void assertProvedWithin(int columns, Problem problem) {
        Deployment deployment = Deployments.of(AlgorithmKind.TREE, problem, "lattice", 12, 1);
        SolveOutcome outcome =
                Deployments.simulate(deployment.with(deployment.settings().withMaxColumns(columns)), Faults.none(1));
        assertThat(outcome.proof().proved()).isTrue();
        assertThat(Deployments.worstError(outcome, Oracle.solve(problem))).isLessThan(TOLERANCE);
    }

    private static double joules(AlgorithmKind algorithm, Problem problem) {
        return joules(algorithm, problem, problem.rows().length);
    }

    private static double joules(AlgorithmKind algorithm, Problem problem, int nodes) {
        Deployment deployment = Deployments.of(algorithm, problem, "lattice", nodes, 1);
        double joules = 0;
        try (var simulator = new Simulator(deployment, Faults.none(1), 1)) {
            for (int time = 0; time < problem.readings().size(); time++) {
                SolveOutcome outcome = simulator.solve(time, Progress.SILENT);
                assertThat(outcome.status()).isEqualTo(Status.CONVERGED);
                assertThat(outcome.proof().proved()).isEqualTo(algorithm == AlgorithmKind.TREE);
                joules += outcome.nodes().stream()
                        .mapToDouble(node -> Joules.of(node.usage(), deployment.radio(), deployment.board())
                                .traffic())
                        .sum();
            }
        }
        return joules;
    }
}
