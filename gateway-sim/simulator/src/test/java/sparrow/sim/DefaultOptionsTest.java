package sparrow.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static sparrow.testing.Deployments.TOLERANCE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparrow.api.Status;
import sparrow.deploy.Activity;
import sparrow.deploy.Deployment;
import sparrow.deploy.Progress;
import sparrow.deploy.SolveOutcome;
import sparrow.numeric.Vectors;
import sparrow.problem.Generators;
import sparrow.problem.Problem;
import sparrow.setup.Finish;
import sparrow.testing.Deployments;
import sparrow.testing.Oracle;
import sparrow.testing.RandomCases;

/** D-ADMM with no option set but its finish, on problems and networks that nobody chose. */
@ParameterizedClass
@EnumSource
record DefaultOptionsTest(Finish finish) {
    static long[] seeds() {
        return RandomCases.seeds(40);
    }

    @ParameterizedTest(name = "-Dseed={0}")
    @MethodSource("seeds")
    void reachesASparseOptimumAndNeverClaimsAWrongOne(long seed) {
        var random = new SplittableRandom(seed);
        int rows = random.nextInt(4, 33);
        int nonzeros = 1 + random.nextInt(random.nextInt(6) == 0 ? rows : Math.max(1, rows / 5));
        Problem problem = RandomCases.problem(random, rows, rows + random.nextInt(2, 2 * rows), nonzeros);
        int nodes = 1 + random.nextInt(random.nextInt(4) == 0 ? 64 : rows);
        String shape = RandomCases.shape(random, nodes);
        double[] optimum = Oracle.solve(problem);

        SolveOutcome outcome =
                Deployments.simulate(Deployments.dAdmm(finish, problem, shape, nodes, seed), Faults.none(1));

        assertTruthful(outcome, optimum, rows, "-Dseed=%d: %s of %d".formatted(seed, shape, nodes));
    }

    /** Stream 104 is on five nodes, whose rounding sustains an oscillation under too much over-relaxation. */
    static long[] streamSeeds() {
        return LongStream.concat(LongStream.of(RandomCases.seeds(14)), LongStream.of(104))
                .toArray();
    }

    @ParameterizedTest(name = "-Dseed={0}")
    @MethodSource("streamSeeds")
    void followsASignalThatDriftsOrJumps(long seed) {
        var random = new SplittableRandom(seed);
        int rows = random.nextInt(10, 33);
        Problem first = RandomCases.problem(random, rows, rows + random.nextInt(2, 2 * rows), 1 + rows / 10);
        int nodes = 1 + random.nextInt(rows);
        Problem stream = moving(first, random);
        Deployment deployment = Deployments.dAdmm(finish, stream, RandomCases.shape(random, nodes), nodes, seed);
        try (var simulator = new Simulator(deployment, Faults.none(1), 1)) {
            for (int time = 0; time < stream.readings().size(); time++) {
                SolveOutcome outcome = simulator.solve(time, Progress.SILENT);
                double[] optimum = Oracle.solve(stream, stream.readings().get(time));
                assertTruthful(outcome, optimum, rows, "-Dseed=%d, time %d".formatted(seed, time));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.2})
    void theThreadCountChangesNoBit(double loss) {
        Problem problem = Generators.generate("gaussian:48x96:3", 1);
        Deployment deployment = Deployments.dAdmm(finish, problem, "lattice", 48, 1);
        var faults = new Faults(loss, 0, 0, Map.of(), 1);
        try (var simulator = new Simulator(deployment, faults, 5)) {
            SolveOutcome threaded = simulator.solve(0, Progress.SILENT);
            SolveOutcome plain = Deployments.simulate(deployment, faults);
            assertThat(threaded)
                    .usingRecursiveComparison()
                    .withComparatorForType(Double::compare, Double.class)
                    .withEqualsForType(
                            (Activity one, Activity other) -> one.stretches().equals(other.stretches()), Activity.class)
                    .isEqualTo(plain);
        }
    }

    /** Four readings. At each, the signal's nonzeros change by up to their own size, and one may appear or vanish. */
    private static Problem moving(Problem first, SplittableRandom random) {
        double[] x = Oracle.solve(first);
        double size = Vectors.maxAbs(x);
        List<double[]> readings = new ArrayList<>(first.readings());
        while (readings.size() < 4) {
            double pace = Math.pow(10, random.nextDouble(-3, 0));
            Arrays.setAll(x, i -> x[i] * (1 + pace * random.nextDouble(-1, 1)));
            x[random.nextInt(x.length)] = random.nextBoolean() ? 0 : pace * size;
            readings.add(Arrays.stream(first.rows())
                    .mapToDouble(row -> Vectors.dot(row, x))
                    .toArray());
        }
        return Problem.of(first.rows(), readings, null, null).with(first.objective());
    }

    private void assertTruthful(SolveOutcome outcome, double[] optimum, int rows, String name) {
        double largest = Vectors.maxAbs(optimum);
        long support = Arrays.stream(optimum)
                .filter(x -> Math.abs(x) > 1e-12 * largest)
                .count();
        String what = "%s, %d rows, %d nonzeros".formatted(name, rows, support);
        assertThat(outcome.proof().proved()).as(what).isEqualTo(finish == Finish.PROOF);
        if (outcome.status() == Status.CONVERGED) {
            assertThat(Deployments.worstError(outcome, optimum)).as(what).isLessThan(10 * TOLERANCE);
        } else {
            assertThat(outcome.status()).as(what).isEqualTo(Status.ROUND_LIMIT);
            assertThat(support).as(what).isGreaterThan(rows / 2);
        }
    }
}
