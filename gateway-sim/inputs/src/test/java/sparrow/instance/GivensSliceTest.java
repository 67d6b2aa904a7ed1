package sparrow.instance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparrow.central.Method;
import sparrow.central.Operator;
import sparrow.central.Solution;
import sparrow.central.Solver;
import sparrow.problem.Draws;
import sparrow.problem.Problem;
import sparrow.problem.Recipe;
import sparrow.ranks.Ranks;

/** A {@code givens} problem on several ranks, against the same on one. */
class GivensSliceTest {
    private static final Solver SOLVER = new Solver().withMethod(Method.NEWTON_CG);

    private static GivensProblem problem(String size, Ranks ranks) {
        return new GivensProblem(new Recipe("givens:" + size), new Draws(5), (form, m, n, bytes) -> {}, ranks);
    }

    private static double[] gathered(GivensProblem problem, double[] slice) {
        DoubleStream.Builder whole = DoubleStream.builder();
        ThreadRanks.GATHERING.set(true);
        problem.gather(slice, piece -> Arrays.stream(piece).forEach(whole));
        ThreadRanks.GATHERING.remove();
        return whole.build().toArray();
    }

    /** The optimum, Aᵀb and the columns' norms, which between them depend on every draw. */
    private static List<double[]> traits(String size, Ranks ranks) {
        GivensProblem problem = problem(size, ranks);
        Instance instance = problem.generate();
        double[] correlations = new double[instance.a().columns()];
        instance.a().multiplyTransposed(instance.b(), correlations);
        return List.of(
                gathered(problem, instance.truth()),
                gathered(problem, correlations),
                gathered(problem, instance.a().squaredColumnNorms()));
    }

    @ParameterizedTest
    @CsvSource({
        "64x64:9, 2",
        "101x101:101:stages=5, 7",
        "90x61:7:stages=3, 4",
        "122x61:0, 3",
        "501x37:5, 5",
        "47x160:6:spacing=linear, 3",
        "40x80:1:stages=0, 4",
        "262150x262150:9:stages=3, 2",
        "12x12:3:stages=30, 6"
    })
    void theSlicesMakeUpTheProblemOfOneMachineToTheLastBit(String size, int count) {
        List<double[]> shared = ThreadRanks.run(count, ranks -> traits(size, ranks));

        assertThat(shared).containsExactlyElementsOf(traits(size, Ranks.alone()));
    }

    @ParameterizedTest
    @CsvSource({"301x301:9, 1", "301x301:9, 3", "400x260:9:stages=3, 4", "900x200:9, 2", "120x430:9, 1", "120x430:9, 4"
    })
    void aFewColumnsWrittenOutHaveTheProductsOfTheMatrixAtEveryBorder(String size, int count) {
        ThreadRanks.run(count, ranks -> {
            GivensOperator a = (GivensOperator) problem(size, ranks).generate().a();
            int stride = 29;
            for (int first = 0; first < stride; first++) {
                int[] chosen = IntStream.iterate(first, j -> j < a.columns(), j -> j + stride)
                        .toArray();
                double[] x =
                        IntStream.rangeClosed(1, chosen.length).asDoubleStream().toArray();
                double[] writtenOut = new double[x.length];
                a.gramOf(chosen).orElseThrow().product().accept(x, writtenOut);
                assertThat(writtenOut).containsExactly(gram(a.restrictedTo(chosen), x), within(1e-10));
            }
            return a;
        });
    }

    private static double[] gram(Operator columns, double[] x) {
        double[] between = new double[columns.rows()];
        columns.multiply(x, between);
        columns.multiplyTransposed(between, x);
        return x;
    }

    @ParameterizedTest
    @CsvSource({"600x600:12, 3", "600x300:1, 4", "200x500:8:cond=100, 2", "80x80:40:cond=100, 2", "60x60:0, 2"})
    void theRanksReachThePlantedOptimumWithItsZeros(String size, int count) {
        double[] x = ThreadRanks.run(count, ranks -> {
            GivensProblem problem = problem(size, ranks);
            Solution solution = SOLVER.solve(problem.generate().problem());
            assertThat(solution.status()).isEqualTo(Solution.Status.CONVERGED);
            return gathered(problem, solution.x());
        });

        double[] planted = problem(size, Ranks.alone()).generate().truth();
        assertThat(Problem.error(x, planted)).isLessThan(1e-10);
        assertThat(Arrays.stream(x).map(Math::signum).toArray())
                .containsExactly(Arrays.stream(planted).map(Math::signum).toArray());
    }

    @Test
    void withAnotherBetaTheRanksAgreeWithPivotsOnOneMachine() {
        String size = "120x60:5:cond=10";
        for (double beta : new double[] {0, 0.3}) {
            Solution shared = ThreadRanks.run(
                    2,
                    ranks -> SOLVER.solve(
                            problem(size, ranks).generate().withBeta(beta).problem()));
            Solution pivots = new Solver()
                    .withMethod(Method.ACTIVE_SET)
                    .solve(problem(size, Ranks.alone())
                            .generate()
                            .withBeta(beta)
                            .problem());

            assertThat(shared.objective()).isCloseTo(pivots.objective(), within(1e-7));
        }
    }
}
