package sparrow.central;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.DiagonalMatrix;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparrow.central.Solution.Status;
import sparrow.input.TableHints;
import sparrow.input.array.ArrayReader;
import sparrow.instance.Instance;
import sparrow.instance.Recipes;
import sparrow.problem.Problem;
import sparrow.problem.Recipe;
import sparrow.testing.Needs;
import sparrow.testing.Oracle;

/** Each method reaches an independent answer by itself, without the pivots that are its last resort. */
class MethodsTest {
    static Instance make(String recipe) {
        return Recipes.make(new Recipe(recipe), 1, (form, rows, columns, bytes) -> {});
    }

    private static void assertReaches(Method method, L1Problem problem, double[] expected, double error) {
        Solution solution = new Solver().withMethod(method).solve(problem);
        assertThat(solution.status()).isEqualTo(Status.CONVERGED);
        assertThat(Matrices.error(solution.x(), expected)).isLessThan(error);
        if (solution.method() != Method.ACTIVE_SET) {
            assertThat(solution.pivots()).isZero();
        }
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "AUTO")
    void weightedDenoisingAndBasisPursuitMatchTheHomotopy(Method method) {
        Random random = new Random(1);
        double[] weights = random.doubles(128, 0.2, 3).toArray();
        for (Instance instance :
                new Instance[] {make("dct:48x128:6:snr=20").withBeta(0.01), make("gaussian:48x128:5")}) {
            Problem dense = Problem.of(Matrices.entries(instance.a()), instance.b());
            double[] expected = Oracle.solve(dense.withBeta(instance.beta()).withWeights(weights));
            assertReaches(method, instance.withWeights(weights).problem(), expected, 1e-9);
        }
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "AUTO")
    void noisySparco902MatchesItsStoredOptimum(Method method) throws IOException {
        ArrayReader.Equations equations = new ArrayReader(TableHints.NONE, note -> {})
                .equations(
                        Needs.data("sparco902/A.csv").toString(),
                        Needs.data("sparco902/b-noisy.csv").toString());
        double[] expected = Files.readAllLines(Needs.data("sparco902/x-noisy-beta0.3.csv")).stream()
                .mapToDouble(Double::parseDouble)
                .toArray();
        L1Problem problem = L1Problem.leastSquares(Operator.dense(equations.rows()), equations.measurements(), 0.3);
        assertReaches(method, problem, expected, 1e-8);
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "AUTO")
    void plantedOptimaAreFoundWhateverTheConditionNumber(Method method) {
        for (String size : new String[] {"120x64:16", "200x64:16", "48x128:12"}) {
            for (String condition : new String[] {"1e4", "1e8"}) {
                Instance instance = make("givens:" + size + ":stages=6:cond=" + condition);
                assertReaches(method, instance.problem(), instance.truth(), 1e-7);
            }
        }
    }

    /** Random singular vectors leave a diagonal preconditioner nothing to use, and a full support meets all of Σ. */
    @ParameterizedTest
    @ValueSource(ints = {10, 40})
    void newtonCgCopesWithADenseMatrixOfCondition1e8(int nonzeros) {
        Random random = new Random(nonzeros);
        int n = 40;
        double[] sigma = new double[n];
        Arrays.setAll(sigma, i -> Math.pow(1e-4, i / (n - 1.0)));
        RealMatrix a = orthogonal(random, n).multiply(new DiagonalMatrix(sigma)).multiply(orthogonal(random, n));
        double[] optimum = Matrices.planted(random, n, nonzeros);
        double beta = 1e-3;
        double[] pull = Arrays.stream(optimum)
                .map(value -> beta * (value == 0 ? random.nextDouble(-1, 1) : Math.signum(value)))
                .toArray();
        double[] residual = new QRDecomposition(a).getSolver().getInverse().preMultiply(pull);
        double[] b = a.operate(optimum);
        Arrays.setAll(b, i -> b[i] + residual[i]);
        assertReaches(Method.NEWTON_CG, L1Problem.leastSquares(Operator.dense(a.getData()), b, beta), optimum, 1e-6);
    }

    private static RealMatrix orthogonal(Random random, int n) {
        return new QRDecomposition(new Array2DRowRealMatrix(Matrices.normal(random, n, n))).getQ();
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "AUTO")
    void aSolveCutShortDoesNotClaimToHaveConverged(Method method) {
        L1Problem problem = make("givens:120x64:16:cond=1e8").problem();
        Solution capped = new Solver().withMethod(method).withMaxIterations(2).solve(problem);
        assertThat(capped.status()).isEqualTo(Status.ITERATION_LIMIT);
        assertThat(capped.iterations()).isEqualTo(2);

        Solution interrupted = new Solver()
                .withMethod(method)
                .withListener(
                        (iterations, products, gap) -> Thread.currentThread().interrupt())
                .solve(problem);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(interrupted.status()).isEqualTo(Status.INTERRUPTED);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.003})
    void thePreconditionerOfIpmHalvesTheProducts(double beta) {
        L1Problem problem = make("dct:256x1024:16" + (beta == 0 ? "" : ":snr=30"))
                .withBeta(beta)
                .problem();
        Solver ipm = new Solver().withMethod(Method.IPM);
        Solution with = ipm.solve(problem);
        assertThat(with.status()).isEqualTo(Status.CONVERGED);
        assertThat(2 * with.products())
                .isLessThan(ipm.withPreconditioner(false).solve(problem).products());
    }

    @Test
    void theBarriersStepIsTheSameWithAndWithoutTheShortcut() {
        Random random = new Random(4);
        for (String recipe : new String[] {"dct:32x256:4", "dct:45x99:4", "dct:16x16:4"}) {
            Instance instance = make(recipe);
            double[] d =
                    random.doubles(instance.a().columns(), -3, 3).map(Math::exp).toArray();
            double[] q = Matrices.normal(random, d.length);
            double[][] steps = new double[2][d.length];
            Operator[] ways = {instance.a(), Operator.dense(Matrices.entries(instance.a()))};
            for (int way = 0; way < 2; way++) {
                var system = new NewtonSystem(
                        new Model(L1Problem.leastSquares(ways[way], instance.b(), 0.01), new Solver()));
                system.solve(d, 0.01, instance.b(), q);
                steps[way] = system.dx;
            }
            assertThat(Matrices.error(steps[0], steps[1])).as(recipe).isLessThan(1e-12);
        }
    }

    /** Too many rows for pivots, and too many equal columns for a crossover. */
    @ParameterizedTest
    @EnumSource(names = {"IPM", "NEWTON_CG"})
    void aLargeProblemWithManyOptimaEndsOnItsDualityGap(Method method) {
        int m = 5100;
        int[] row = IntStream.range(0, 2 * m).map(j -> j / 2).toArray();
        double[] ones = new double[2 * m];
        Arrays.fill(ones, 1);
        Operator a = Operator.sparse(m, 2 * m, row, IntStream.range(0, 2 * m).toArray(), ones);
        double[] b = new Random(1).doubles(m, 1, 2).toArray();
        Solution solution = new Solver().withMethod(method).solve(L1Problem.leastSquares(a, b, 0));
        assertThat(solution.status()).isEqualTo(Status.CONVERGED);
        assertThat(solution.pivots()).isZero();
        assertThat(solution.objective() / Arrays.stream(b).sum()).isBetween(1 - 1e-5, 1 + 1e-5);
    }

    /** Both problems are large enough for their products to be shared out. */
    @Test
    void threadsChangeNoBit() {
        for (String recipe : new String[] {"gaussian:64x33000:3", "givens:262144x262144:64:cond=4"}) {
            L1Problem problem = make(recipe).problem();
            Solver solver = new Solver().withMaxIterations(3);
            Solution[] solutions = new Solution[2];
            for (int k = 0; k < 2; k++) {
                ForkJoinPool pool = new ForkJoinPool(1 + 2 * k);
                solutions[k] = pool.submit(() -> solver.solve(problem)).join();
                pool.shutdown();
            }
            assertThat(Arrays.equals(solutions[0].x(), solutions[1].x())).isTrue();
            assertThat(solutions[0].operations()).isPositive().isEqualTo(solutions[1].operations());
        }
    }
}
