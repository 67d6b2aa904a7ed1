package sparrow.central;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NoFeasibleSolutionException;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.PivotSelectionRule;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import sparrow.central.Awkward.Instance;
import sparrow.central.Solution.Status;

class NonnegativeTest {
    private static final int DRAWS = Integer.getInteger("draws", 8);

    @Test
    void basisPursuitHasTheSimplexMethodsObjectiveOrNone() {
        int infeasible = 0;
        for (int seed = 0; seed < 4 * DRAWS; seed++) {
            Awkward kind = seed % 2 == 0 ? Awkward.DENSE_ANSWER : Awkward.FREE_COLUMNS;
            Instance problem = kind.draw(new Random(seed), 8);
            Solution solution = new Solver().solve(problem.with(0).withNonnegative(true));
            OptionalDouble least = bySimplex(problem);
            assertThat(solution.status())
                    .as("seed " + seed)
                    .isEqualTo(least.isPresent() ? Status.CONVERGED : Status.INCONSISTENT);
            least.ifPresent(value -> assertThat(solution.objective()).isCloseTo(value, within(1e-8 * (1 + value))));
            infeasible += least.isEmpty() ? 1 : 0;
        }
        assertThat(infeasible).isStrictlyBetween(0, 4 * DRAWS);
    }

    private static OptionalDouble bySimplex(Instance problem) {
        var rows = IntStream.range(0, problem.b().length)
                .mapToObj(i -> new LinearConstraint(problem.a()[i], Relationship.EQ, problem.b()[i]))
                .toList();
        try {
            return OptionalDouble.of(new SimplexSolver()
                    .optimize(
                            new LinearObjectiveFunction(problem.weights(), 0),
                            new LinearConstraintSet(rows),
                            new NonNegativeConstraint(true),
                            PivotSelectionRule.BLAND)
                    .getValue());
        } catch (NoFeasibleSolutionException e) {
            return OptionalDouble.empty();
        }
    }

    /** aⱼᵀ(b − Ax) ≤ βwⱼ, with equality where xⱼ > 0, in this test's own arithmetic. */
    @ParameterizedTest
    @EnumSource(names = {"ACTIVE_SET", "WORKING_SET"})
    void denoisingMeetsTheOptimalityConditions(Method method) {
        double beta = 0.05;
        for (Awkward kind : Awkward.values()) {
            for (int seed = 0; seed < DRAWS; seed++) {
                Instance problem = kind.draw(new Random(31L * seed + kind.ordinal()), 16);
                Solution solution =
                        new Solver().withMethod(method).solve(problem.with(beta).withNonnegative(true));
                String which = kind + ", seed " + seed;
                assertThat(solution.status()).as(which).isEqualTo(Status.CONVERGED);
                double[] x = solution.x();
                double[] residual = Matrices.times(problem.a(), x);
                Arrays.setAll(residual, i -> problem.b()[i] - residual[i]);
                double[] pull = Matrices.transposedTimes(problem.a(), residual);
                double slack = 1e-9 * (1 + Matrices.norm(Matrices.transposedTimes(problem.a(), problem.b())));
                for (int j = 0; j < x.length; j++) {
                    double beyond = pull[j] - beta * problem.weights()[j];
                    assertThat(x[j]).as(which).isGreaterThanOrEqualTo(0);
                    assertThat(x[j] > 0 ? Math.abs(beyond) : beyond).as(which).isLessThan(slack);
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"BARRIER", "IPM", "NEWTON_CG"})
    void aMethodThatCannotHonourTheBoundRefusesIt(Method method) {
        L1Problem problem = Awkward.PLAIN.draw(new Random(1), 8).with(0).withNonnegative(true);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Solver().withMethod(method).solve(problem))
                .withMessageContaining("x >= 0");
    }
}
