package sparrow.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import sparrow.central.L1Problem;
import sparrow.central.Operator;
import sparrow.central.Solver;
import sparrow.failure.BadInputException;
import sparrow.numeric.Vectors;
import sparrow.problem.Problem;
import sparrow.testing.RandomCases;
import sparrow.testing.RealisticCases;

/** Checks the homotopy, and what is chosen with it, against the central solver's pivots at one β at a time. */
class BetaChoiceTest {
    private static double[] solve(Problem problem, double[] readings, double beta) {
        int[] present = IntStream.range(0, readings.length)
                .filter(i -> !Double.isNaN(readings[i]))
                .toArray();
        double[][] rows =
                Arrays.stream(present).mapToObj(i -> problem.rows()[i]).toArray(double[][]::new);
        double[] b = Arrays.stream(present).mapToDouble(i -> readings[i]).toArray();
        return new Solver()
                .solve(L1Problem.leastSquares(Operator.dense(rows), b, beta)
                        .withWeights(problem.weights())
                        .withNonnegative(problem.objective().nonnegative()))
                .x();
    }

    /** Three nonzeros that change with the time, and a gap at each time. */
    private static Problem noisy(int rows, int unknowns, int times, double noise) {
        var random = new SplittableRandom(5);
        double[][] a = new double[rows][unknowns];
        Arrays.stream(a).forEach(row -> Arrays.setAll(row, j -> random.nextGaussian()));
        List<double[]> readings = new ArrayList<>();
        for (int time = 0; time < times; time++) {
            double[] x = Arrays.copyOf(random.doubles(3, 1, 3).toArray(), unknowns);
            double[] b = new double[rows];
            Arrays.setAll(b, i -> Vectors.dot(a[i], x) + noise * random.nextGaussian());
            b[time] = Double.NaN;
            readings.add(b);
        }
        return Problem.of(a, readings, null, null);
    }

    private static double leaveOneOut(Problem problem, double beta) {
        List<Double> errors = new ArrayList<>();
        for (double[] readings : problem.readings()) {
            for (int i = 0; i < readings.length; i++) {
                double[] others = readings.clone();
                others[i] = Double.NaN;
                errors.add(Vectors.dot(problem.rows()[i], solve(problem, others, beta)) - readings[i]);
            }
        }
        return Math.sqrt(errors.stream()
                .filter(error -> !error.isNaN())
                .mapToDouble(Vectors::square)
                .average()
                .orElseThrow());
    }

    @Test
    void thePathFitsAsTheCentralSolverDoes() {
        for (long seed : RandomCases.seeds(40)) {
            var random = new SplittableRandom(seed);
            Problem problem = RealisticCases.problem(RealisticCases.kind(seed), random);
            problem = problem.with(problem.objective().withNonnegative(random.nextBoolean()));
            if (seed % 3 == 0) {
                problem.weights()[random.nextInt(problem.unknowns())] = 0;
            }
            double[] b = problem.readings().get(0);
            double size = Math.sqrt(Vectors.squaredNorm(b));
            var path = new LassoPath(problem.rows(), b, problem.objective());
            double top = new Misfit(problem).largestUsefulBeta();
            for (double beta = top; beta > 1e-7 * top; beta /= 30) {
                path.descendTo(beta);
                double[] x = solve(problem, b, beta);
                for (double[] row : problem.rows()) {
                    // Ax is the same at every optimum, even where x is not.
                    assertThat(Math.abs(path.error(row, Vectors.dot(row, x), beta)))
                            .as("seed %d, beta %g", seed, beta)
                            .isLessThanOrEqualTo(1e-7 * size);
                }
            }
        }
    }

    @Test
    void autoHasTheLeastErrorOnReadingsLeftOut() {
        Problem problem = noisy(20, 30, 2, 0.3);
        BetaChoice choice = BetaChoice.crossValidated(problem, warning -> {});
        assertThat(choice.cvRmse()).isCloseTo(leaveOneOut(problem, choice.beta()), withinPercentage(1e-6));
        for (double factor : new double[] {0.01, 0.5, 2, 10}) {
            assertThat(leaveOneOut(problem, factor * choice.beta())).isGreaterThan(choice.cvRmse());
        }
    }

    @Test
    void exactReadingsGetBasisPursuit() {
        assertThat(BetaChoice.crossValidated(noisy(24, 30, 1, 0), warning -> {}).beta())
                .isZero();
    }

    @Test
    void readingsThatPredictNothingGetAWarning() {
        List<String> warnings = new ArrayList<>();
        double[][] unrelated = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
        BetaChoice.crossValidated(Problem.of(unrelated, new double[] {1, 2, 3}), warnings::add);
        assertThat(warnings).singleElement().asString().contains("x = 0");
    }

    @Test
    void theResidualHasTheStatedNoise() {
        Problem problem = noisy(20, 30, 3, 0.3);
        for (double noise : new double[] {1e-4, 0.3, 2}) {
            double beta = BetaChoice.forNoise(problem, noise).beta();
            double squares = IntStream.range(0, 3)
                    .mapToDouble(time -> problem.residual(
                            time, solve(problem, problem.readings().get(time), beta)))
                    .map(Vectors::square)
                    .sum();
            assertThat(Math.sqrt(squares / (3 * 19))).isCloseTo(noise, withinPercentage(0.01));
        }
    }

    @Test
    void whatCannotBeMetIsRefused() {
        Problem tall = noisy(20, 4, 1, 0.3);
        assertThatThrownBy(() -> BetaChoice.forNoise(tall, 0.01)).hasMessageContaining("no x fits that closely");
        assertThatThrownBy(() -> BetaChoice.forNoise(tall, 100)).hasMessageContaining("readings' units");
        assertThatThrownBy(() -> BetaChoice.crossValidated(noisy(3, 4, 1, 0.3), warning -> {}))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("at least 3 readings");
    }
}
