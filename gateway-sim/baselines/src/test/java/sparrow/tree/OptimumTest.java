package sparrow.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static sparrow.testing.Deployments.TOLERANCE;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import sparrow.api.Status;
import sparrow.deploy.Deployment;
import sparrow.deploy.SolveOutcome;
import sparrow.problem.Problem;
import sparrow.sim.Faults;
import sparrow.testing.AlgorithmKind;
import sparrow.testing.Deployments;
import sparrow.testing.Needs;
import sparrow.testing.Oracle;
import sparrow.testing.StoredFields;

/** The tree and the collectors reach the optimum that an independent solver finds, or that is known on paper. */
@ParameterizedClass
@EnumSource(names = {"TREE", "COLLECT_ROWS", "COLLECT_READINGS"})
record OptimumTest(AlgorithmKind algorithm) {
    private static final List<String> SHAPES = List.of("lattice", "chain", "star");

    @Test
    void solvesRandomProblemsWithWeightsGapsAndRelays() {
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed);
            int rows = 4 + random.nextInt(20);
            int columns = rows + 1 + random.nextInt(60);
            double[][] a = seed % 3 == 0
                    ? Problems.coherent(random, rows, columns, 0.1)
                    : Problems.normal(random, rows, columns);
            Problem problem = Problems.solvable(random, a, random.nextBoolean() ? columns : 1 + rows / 6)
                    .withWeights(random.doubles(columns, 0.3, 3).toArray())
                    .withBeta(seed % 2 == 0 ? 0 : Math.pow(10, -3 * random.nextDouble()));
            if (random.nextBoolean()) {
                problem.readings().get(0)[random.nextInt(rows)] = Double.NaN;
            }
            assertReaches(problem, Oracle.solve(problem), 1 + random.nextInt(rows + 4), seed);
        }
    }

    @Test
    void keepsXAtOrAboveZeroWhenAsked() {
        for (int seed = 0; seed < 24; seed++) {
            Random random = new Random(seed);
            int rows = 4 + random.nextInt(12);
            double[][] a = Problems.normal(random, rows, seed % 3 == 0 ? 400 : rows + random.nextInt(30));
            double[] x = Problems.planted(random, a[0].length, random.nextBoolean() ? rows : 2);
            double beta = seed % 2 * 0.1;
            Arrays.setAll(x, j -> beta == 0 ? Math.abs(x[j]) : x[j]);
            Problem problem = nonnegative(Problem.of(a, Problems.times(a, x)).withBeta(beta));
            assertReaches(problem, Oracle.solve(problem), rows, seed);
        }
    }

    @Test
    void callsReadingsThatOnlyANegativeEntryFitsInconsistent() {
        Problem problem = Problem.of(new double[][] {{1, 1, 2}, {1, 2, 3}}, new double[] {1, 2.01});
        assertThat(solve(problem, 2, 0).status()).isEqualTo(Status.CONVERGED);
        assertThat(solve(nonnegative(problem), 2, 0).status()).isEqualTo(Status.INCONSISTENT);
    }

    @Test
    void findsTheOptimumThatGreedyChoiceMisses() {
        // The first column alone fits b, with an objective of 2. The two others do so with 1.
        Problem problem = Problem.of(new double[][] {{1, 4, 0}, {1, 0, 4}}, new double[] {2, 2});
        assertReaches(problem, new double[] {0, 0.5, 0.5}, 2, 0);
    }

    @Test
    void solvesTheMoleneField() {
        for (int hour : new int[] {2, 300, 700}) {
            Problem problem = StoredFields.read(
                            Needs.data("molene/stations.csv"), Needs.data("molene/temperature.csv"), "" + hour, 16)
                    .withBeta(0.3);
            assertReaches(problem, Oracle.solve(problem), problem.rows().length, hour);
        }
    }

    @Test
    void ignoresRowsAndColumnsThatAddNothing() {
        for (double beta : new double[] {0, 0.1}) {
            Random random = new Random(1);
            double[][] a = Problems.normal(random, 10, 30);
            Arrays.stream(a).forEach(row -> row[4] = 0);
            double[] x = Problems.planted(random, 30, 30);
            double[][] padded = Arrays.copyOf(a, 13);
            padded[10] = new double[30];
            padded[11] = beta == 0 ? a[0] : new double[30];
            padded[12] = new double[30];
            Arrays.setAll(padded[12], j -> beta == 0 ? 0.3 * a[1][j] - 1.7 * a[2][j] : 0);
            double[] optimum = Oracle.solve(Problem.of(a, Problems.times(a, x)).withBeta(beta));
            assertReaches(Problem.of(padded, Problems.times(padded, x)).withBeta(beta), optimum, 13, 0);
        }
    }

    @Test
    void answersZeroWhereReadingsAreZeroOrAbsentOrBetaIsHuge() {
        double[][] a = Problems.normal(new Random(2), 3, 8);
        assertReaches(Problem.of(a, new double[3]), new double[8], 3, 0);
        assertReaches(Problem.of(a, new double[] {Double.NaN, Double.NaN, Double.NaN}), new double[8], 3, 0);
        assertReaches(Problem.of(a, new double[] {1, 2, 3}).withBeta(1e3), new double[8], 3, 0);
    }

    @Test
    void solvesMoreRowsThanColumns() {
        Random random = new Random(3);
        double[][] a = Problems.normal(random, 40, 6);
        double[] x = Problems.planted(random, 6, 6);
        assertReaches(Problem.of(a, Problems.times(a, x)), x, 12, 0);
    }

    @Test
    void picksAnyOfTheOptimaOfAMatrixOfOnes() {
        double[][] a = new double[6][200];
        Arrays.stream(a).forEach(row -> Arrays.fill(row, 1));
        Problem problem = Problem.of(a, new double[] {3, 3, 3, 3, 3, 3});
        SolveOutcome outcome = solve(problem, 6, 0);
        assertThat(outcome.status()).isEqualTo(Status.CONVERGED);
        assertThat(problem.objective(0, outcome.nodes().get(5).estimate())).isBetween(2.9999, 3.0001);
        assertThat(problem.residual(0, outcome.nodes().get(5).estimate())).isLessThan(1e-4);
    }

    @Test
    void solvesWithATinyBetaOrColumnsOfVeryDifferentSizes() {
        Random random = new Random(4);
        double[][] a = Problems.normal(random, 12, 30);
        Problem plain = Problems.solvable(random, a, 30);
        double[] optimum = Oracle.solve(plain);
        assertReaches(plain.withBeta(1e-10), optimum, 12, 0);

        // Scaling a column and its weight alike only scales that entry of the answer.
        double[] sizes = random.doubles(30, -4, 4).map(e -> Math.pow(10, e)).toArray();
        Arrays.stream(a).forEach(row -> Arrays.setAll(row, j -> row[j] * sizes[j]));
        Arrays.setAll(optimum, j -> optimum[j] / sizes[j]);
        assertReaches(plain.withWeights(sizes), optimum, 12, 0);
    }

    @Test
    void leavesAColumnWithoutWeightFree() {
        Problem problem = Problem.of(new double[][] {{1, 10, 0}, {1, 0, 10}}, new double[] {-5, -7})
                .withWeights(new double[] {0, 1, 2});
        assertReaches(problem, new double[] {-7, 0.2, 0}, 2, 0);
    }

    @Test
    void tellsApartColumnsThatDifferFarBelowTheTolerance() {
        for (int better = 0; better < 8; better++) {
            double[][] a = new double[2][8];
            Arrays.fill(a[0], 0.7);
            Arrays.fill(a[1], 0.3);
            a[0][better] *= 1 + 1e-7;
            a[1][better] *= 1 + 1e-7;
            double[] optimum = new double[8];
            optimum[better] = 1;
            assertReaches(Problem.of(a, new double[] {0.7, 0.3}), optimum, 2, better);
        }
    }

    @Test
    void callsContradictoryRowsInconsistent() {
        Random random = new Random(5);
        double[][] wide = Problems.normal(random, 8, 30);
        wide[7] = wide[0];
        for (double[][] a : List.of(wide, Problems.normal(random, 20, 4), new double[2][3])) {
            Problem problem = Problem.of(a, random.doubles(a.length, 1, 2).toArray());
            assertThat(solve(problem, a.length, 0).status()).isEqualTo(Status.INCONSISTENT);
        }
    }

    private static Problem nonnegative(Problem problem) {
        return problem.with(problem.objective().withNonnegative(true));
    }

    private void assertReaches(Problem problem, double[] optimum, int nodes, int seed) {
        SolveOutcome outcome = solve(problem, nodes, seed);
        assertThat(outcome.status()).as("seed %d", seed).isEqualTo(Status.CONVERGED);
        assertThat(Deployments.worstError(outcome, optimum))
                .as("seed %d", seed)
                .isLessThan(algorithm == AlgorithmKind.TREE ? TOLERANCE : 10 * TOLERANCE);
        assertThat(outcome.proof().proved()).as("seed %d", seed).isEqualTo(algorithm == AlgorithmKind.TREE);
    }

    private SolveOutcome solve(Problem problem, int nodes, int seed) {
        Deployment deployment = Deployments.of(algorithm, problem, SHAPES.get(seed / 2 % SHAPES.size()), nodes, seed);
        return Deployments.simulate(deployment, Faults.none(seed));
    }
}
