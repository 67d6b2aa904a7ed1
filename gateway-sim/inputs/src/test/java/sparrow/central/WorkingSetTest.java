package sparrow.central;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import sparrow.central.Solution.Status;
import sparrow.problem.Problem;
import sparrow.testing.Oracle;

class WorkingSetTest {
    private static final Solver SOLVER = new Solver().withMethod(Method.WORKING_SET);

    @Test
    void denseAndSparseMatricesGiveTheHomotopysAnswer() {
        for (int seed = 0; seed < 3; seed++) {
            Random random = new Random(seed);
            double[][] a = Matrices.normal(random, 40, 600);
            Arrays.stream(a).forEach(row -> Arrays.setAll(row, j -> random.nextInt(3) == 0 ? row[j] : 0));
            double[] b = noisyReadings(a, 8, random);
            double[] weights = random.doubles(600, 0.5, 2).toArray();
            weights[seed] = 0;
            double beta = 0.05 * largestBeta(a, b);
            double[] expected = Oracle.solve(Problem.of(a, b).withBeta(beta).withWeights(weights));
            for (Operator operator : new Operator[] {Operator.dense(a), sparseInHalves(a)}) {
                Solution solution =
                        SOLVER.solve(L1Problem.leastSquares(operator, b, beta).withWeights(weights));
                assertThat(solution.method()).isEqualTo(Method.WORKING_SET);
                assertThat(solution.status()).isEqualTo(Status.CONVERGED);
                assertThat(Matrices.error(solution.x(), expected)).isLessThan(1e-10);
            }
        }
    }

    @Test
    void itIsTheDefaultForALargeLassoAndNoBitDependsOnTheThreads() {
        Random random = new Random(1);
        double[][] a = Matrices.normal(random, 300, 8000);
        double[] b = noisyReadings(a, 30, random);
        L1Problem problem = L1Problem.leastSquares(Operator.dense(a), b, 0.1 * largestBeta(a, b));
        Solution alone = onThreads(1, problem);
        assertThat(alone.method()).isEqualTo(Method.WORKING_SET);
        assertThat(onThreads(3, problem).x()).containsExactly(alone.x());

        Solution byPivots = new Solver().withMethod(Method.ACTIVE_SET).solve(problem);
        assertThat(Matrices.error(alone.x(), byPivots.x())).isLessThan(1e-10);
        assertThat(3 * alone.operations()).isLessThan(byPivots.operations());
    }

    @Test
    void aDescentThatStallsHandsOver() {
        Random random = new Random(2);
        double[][] a = Matrices.normal(random, 20, 60);
        double[] b = noisyReadings(a, 4, random);
        Solution solution = SOLVER.solve(L1Problem.leastSquares(Operator.dense(a), b, 1e-12));
        assertThat(solution.method()).isEqualTo(Method.ACTIVE_SET);
        assertThat(Matrices.error(solution.x(), Oracle.solve(Problem.of(a, b)))).isLessThan(1e-9);
    }

    private static Solution onThreads(int threads, L1Problem problem) {
        ForkJoinPool pool = new ForkJoinPool(threads);
        try {
            return pool.submit(() -> new Solver().solve(problem)).join();
        } finally {
            pool.shutdown();
        }
    }

    private static double[] noisyReadings(double[][] a, int nonzeros, Random random) {
        double[] b = Matrices.times(a, Matrices.planted(random, a[0].length, nonzeros));
        double noise = 0.1 * Matrices.norm(b) / Math.sqrt(b.length);
        return Arrays.stream(b)
                .map(value -> value + noise * random.nextGaussian())
                .toArray();
    }

    private static double largestBeta(double[][] a, double[] b) {
        return Arrays.stream(Matrices.transposedTimes(a, b))
                .map(Math::abs)
                .max()
                .orElseThrow();
    }

    /** Each entry is given twice, as its two halves. */
    private static Operator sparseInHalves(double[][] a) {
        int n = a[0].length;
        int[] places = IntStream.range(0, 2 * a.length * n)
                .map(k -> k / 2)
                .filter(k -> a[k / n][k % n] != 0)
                .toArray();
        return Operator.sparse(
                a.length,
                n,
                Arrays.stream(places).map(k -> k / n).toArray(),
                Arrays.stream(places).map(k -> k % n).toArray(),
                Arrays.stream(places).mapToDouble(k -> a[k / n][k % n] / 2).toArray());
    }
}
