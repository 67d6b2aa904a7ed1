package sparrow.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import sparrow.api.LocalSolver;
import sparrow.api.LocalSolver.Outcome;

/** Every solver under x ≥ 0. */
@ParameterizedClass
@EnumSource
record BoundTest(SolverKind kind) {
    @Test
    void solvesWhatHasASolution() {
        for (int seed = 0; seed < 20; seed++) {
            Instance instance = Family.PLAIN.draw(new Random(seed), 1 + seed % 3, 40, true);
            instance.assertSolvedBy(instance.solver(kind), "seed " + seed);
        }
    }

    /** The rows add up to one with no negative entry, and their readings to −1. */
    @Test
    void rowsThatOnlyANegativeXMeetsAreInconsistentUntilTheReadingsChange() {
        for (int seed = 0; seed < Integer.getInteger("seeds", 12); seed++) {
            var random = new Random(7919L * seed);
            var instance = new Instance(random, 1 + seed % 4, 20);
            instance.nonnegative = true;
            Arrays.setAll(instance.rows[0], i -> Math.abs(instance.rows[0][i]));
            instance.readings[0] = -1;
            for (int r = 1; r < instance.rows.length; r++) {
                double[] row = instance.rows[r];
                Arrays.setAll(instance.rows[0], i -> instance.rows[0][i] - row[i]);
                instance.readings[0] -= instance.readings[r];
            }
            LocalSolver solver = instance.solver(kind);
            double[] x = new double[20];
            for (int solve = 0; solve < 2; solve++) {
                assertThat(solver.solve(instance.v, 1, 0, x))
                        .as("seed %d", seed)
                        .isEqualTo(Outcome.INCONSISTENT);
                assertThat(Arrays.stream(x)).allMatch(entry -> entry >= 0 && entry < 1e3);
            }
            instance.plant(Instance.gaussian(random, 20));
            solver.setReadings(instance.readings);
            instance.assertSolvedBy(solver, "seed " + seed);
        }
    }
}
