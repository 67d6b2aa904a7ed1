package sparrow.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import sparrow.api.LocalSolver;
import sparrow.api.LocalSolver.Outcome;
import sparrow.numeric.Vectors;

/** Seeded random problems, judged by the optimality conditions or by bisection. {@code -Dseeds=N} runs more. */
@ParameterizedClass
@EnumSource(names = {"BARRIER", "EXACT"})
record SolverPropertiesTest(SolverKind kind) {
    private static final int SEEDS = Integer.getInteger("seeds", 300);

    @ParameterizedTest
    @EnumSource
    void meetsTheOptimalityConditionsColdAndWarm(Family family) {
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(7919L * seed + 13);
            assertSolvesAsVDrifts(family.draw(random), random, "seed " + seed);
        }
    }

    @ParameterizedTest
    @EnumSource(
            names = {"NEARLY_SPARSE", "TALL"},
            mode = EnumSource.Mode.EXCLUDE)
    void meetsThemUnderTheBound(Family family) {
        for (int seed = 0; seed < SEEDS / 3; seed++) {
            Random random = new Random(7919L * seed + 19);
            assertSolvesAsVDrifts(family.draw(random, true), random, "seed " + seed);
        }
    }

    /** Here the solutions within the bound may have next to no interior, and the barrier solver then only fits them. */
    @ParameterizedTest
    @EnumSource(names = {"NEARLY_SPARSE", "TALL"})
    void comesCloseWhereTheBoundLeavesNoRoom(Family family) {
        for (int seed = 0; seed < SEEDS / 3; seed++) {
            Instance instance = family.draw(new Random(7919L * seed + 19), true);
            LocalSolver solver = instance.solver(kind);
            double[] x = new double[instance.v.length];
            assertThat(solver.solve(instance.v, instance.c, instance.softness, x))
                    .as("seed %d", seed)
                    .isNotEqualTo(Outcome.INCONSISTENT);
            assertThat(instance.violation(solver, x))
                    .as("seed %d", seed)
                    .isLessThan(kind == SolverKind.EXACT ? 1e-11 : 1e-4);
        }
    }

    /** The barrier solver narrows these to the entries near their threshold. */
    @ParameterizedTest
    @EnumSource(names = "TALL", mode = EnumSource.Mode.EXCLUDE)
    void meetsThemOnOneRowWithABroadSupport(Family family) {
        for (int seed = 0; seed < SEEDS / 10; seed++) {
            Random random = new Random(7919L * seed + 17);
            Instance instance = family.draw(random, 1, 500 + random.nextInt(500), false);
            Vectors.axpy(1 + random.nextInt(5), Instance.gaussian(random, instance.v.length), instance.v);
            assertSolvesAsVDrifts(instance, random, "seed " + seed);
        }
    }

    private void assertSolvesAsVDrifts(Instance instance, Random random, String name) {
        LocalSolver solver = instance.solver(kind);
        for (int solve = 0; solve < 4; solve++) {
            instance.assertSolvedBy(solver, name + ", solve " + solve);
            double drift = 0.3 * StrictMath.pow(10, -3 * random.nextInt(3));
            double floor = solve == 1 ? 1 : 0;
            Arrays.setAll(instance.v, i -> {
                double old = instance.v[i];
                return old + drift * random.nextGaussian() * (Math.abs(old) + floor);
            });
        }
    }

    @Test
    void agreesWithBisectionAlongADriftingSequence() {
        Random random = new Random(1);
        Instance instance = new Instance(random, 1, 1500);
        LocalSolver solver = instance.solver(kind);
        for (int round = 0; round < 60; round++) {
            // The support thins from hundreds of entries to a few, as it does in a network's solve.
            Vectors.scale(0.97, instance.v, instance.v);
            Vectors.axpy(0.01, Instance.gaussian(random, 1500), instance.v);
            instance.softness = round % 20 < 10 ? 0 : 0.5;
            double[] x = instance.assertSolvedBy(solver, "round " + round);
            assertThat(x).as("round %d", round).containsExactly(instance.bisect(), within(1e-12));
        }
    }

    @Test
    void followsReadingsThatChangeAndGoMissing() {
        Random random = new Random(2);
        Instance instance = new Instance(random, 5, 40);
        LocalSolver solver = instance.solver(kind);
        for (int round = 0; round < 200; round++) {
            double scale = StrictMath.pow(10, random.nextInt(13) - 6);
            Arrays.setAll(instance.readings, r -> random.nextInt(3) == 0 ? Double.NaN : scale * random.nextGaussian());
            solver.setReadings(instance.readings);
            instance.assertSolvedBy(solver, "round " + round);
        }
    }

    @Test
    void proximalStepsOnAWholeProblemRecoverThePlantedVector() {
        Random random = new Random(3);
        Instance instance = new Instance(random, 60, 200);
        double[] planted = Family.sparse(random, 200, 8);
        instance.plant(planted);
        LocalSolver solver = instance.solver(kind);
        double[] x = new double[200];
        for (int step = 0; step < 12; step++) {
            Vectors.scale(-2 * instance.c, x, instance.v);
            x = instance.assertSolvedBy(solver, "step " + step);
        }
        assertThat(x).containsExactly(planted, within(1e-11));
    }

    @Test
    void resetGivesTheBitsOfANewSolver() {
        Random random = new Random(4);
        Instance instance = new Instance(random, 3, 100);
        LocalSolver used = instance.solver(kind);
        double[] x = new double[100];
        assertThat(used.solve(Instance.gaussian(random, 100), 7, 0.1, x)).isEqualTo(Outcome.SOLVED);
        used.reset();
        assertThat(instance.assertSolvedBy(used, "reset"))
                .isEqualTo(instance.assertSolvedBy(instance.solver(kind), "new"));
    }
}
