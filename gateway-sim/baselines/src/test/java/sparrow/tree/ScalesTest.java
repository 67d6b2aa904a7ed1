package sparrow.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static sparrow.testing.Deployments.TOLERANCE;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import sparrow.api.Status;
import sparrow.deploy.SolveOutcome;
import sparrow.numeric.Vectors;
import sparrow.problem.Problem;
import sparrow.sim.Faults;
import sparrow.testing.AlgorithmKind;
import sparrow.testing.Deployments;
import sparrow.testing.Oracle;
import sparrow.testing.RandomCases;
import sparrow.testing.RealisticCases;

/** Realistic problems in wild units, all of which have a solution. No audit stands between them and the oracle. */
class ScalesTest {
    @Test
    void noProofAndNoContradictionIsFalse() {
        long[] seeds = RandomCases.seeds(60);
        int proofs = 0;
        for (long seed : seeds) {
            var random = new SplittableRandom(seed);
            Problem problem =
                    RealisticCases.rescaled(RealisticCases.problem(RealisticCases.kind(seed), random), random);
            int nodes = 1 + random.nextInt(problem.rows().length);
            String shape = RandomCases.shape(random, nodes);
            double[] optimum = optimumOf(problem);
            for (AlgorithmKind algorithm :
                    List.of(AlgorithmKind.D_ADMM, AlgorithmKind.TREE, AlgorithmKind.COLLECT_ROWS)) {
                SolveOutcome outcome =
                        Deployments.simulate(Deployments.of(algorithm, problem, shape, nodes, seed), Faults.none(1));
                String what = algorithm + ", -Dseed=" + seed;
                assertThat(outcome.status()).as(what).isEqualTo(Status.CONVERGED);
                if (outcome.proof().proved() && optimum != null) {
                    double error = Deployments.worstError(outcome, optimum);
                    assertThat(error < 10 * TOLERANCE || hangsOnTheLastBits(problem, optimum))
                            .as("%s is %g off", what, error)
                            .isTrue();
                    assertThat(problem.objective(0, outcome.nodes().get(0).estimate()) / problem.objective(0, optimum))
                            .as(what)
                            .isBetween(1 - 10 * TOLERANCE, 1 + 10 * TOLERANCE);
                    proofs++;
                }
            }
        }
        // The rest have optima that the last bit of a reading would move, or that are beyond the oracle.
        assertThat(proofs).isGreaterThanOrEqualTo(2 * seeds.length * 9 / 10);
    }

    /** Whether rounding the readings another way gives another optimum, so that only the objective can be judged. */
    private static boolean hangsOnTheLastBits(Problem problem, double[] optimum) {
        var random = new SplittableRandom(1);
        return IntStream.range(0, 8)
                .mapToObj(draw -> Arrays.stream(problem.readings().get(0))
                        .map(reading -> random.nextBoolean() ? Math.nextUp(reading) : Math.nextDown(reading))
                        .toArray())
                .anyMatch(rounded -> distance(Oracle.solve(problem, rounded), optimum) > 10 * TOLERANCE);
    }

    /** In the largest entry, relative to the second's. */
    private static double distance(double[] one, double[] other) {
        return IntStream.range(0, one.length)
                        .mapToDouble(k -> Math.abs(one[k] - other[k]))
                        .max()
                        .orElseThrow()
                / Arrays.stream(other).map(Math::abs).max().orElseThrow();
    }

    private static double @Nullable [] optimumOf(Problem problem) {
        try {
            double[] x = Oracle.solve(problem);
            // The oracle stops at a tiny β, which wild weights can leave short of Ax = b.
            double[] fit = Arrays.stream(problem.rows())
                    .mapToDouble(row -> Vectors.dot(row, x))
                    .toArray();
            return problem.beta() > 0 || distance(fit, problem.readings().get(0)) < 1e-12 ? x : null;
        } catch (AssertionError outOfDigits) {
            return null;
        }
    }
}
