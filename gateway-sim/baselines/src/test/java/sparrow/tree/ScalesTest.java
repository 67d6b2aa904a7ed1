package sparrow.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static sparrow.testing.Deployments.TOLERANCE;

import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import sparrow.api.Status;
import sparrow.deploy.SolveOutcome;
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
                    assertThat(Deployments.worstError(outcome, optimum))
                            .as(what)
                            .isLessThan(10 * TOLERANCE);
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

    private static double @Nullable [] optimumOf(Problem problem) {
        try {
            return Oracle.solve(problem);
        } catch (AssertionError outOfDigits) {
            return null;
        }
    }
}
