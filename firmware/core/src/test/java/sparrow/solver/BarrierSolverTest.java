package sparrow.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import sparrow.api.LocalSolver;
import sparrow.numeric.Vectors;
import sparrow.numeric.Workspace;

class BarrierSolverTest {
    @Test
    void everySolveTakesNewtonStepsAndWarmOnesTakeFewer() {
        Random random = new Random(1);
        Instance instance = new Instance(random, 1, 1000);
        LocalSolver solver = instance.solver(SolverKind.BARRIER);
        instance.assertSolvedBy(solver, "cold");
        long cold = solver.newtonSteps();
        assertThat(cold).isBetween(3L, 20L);
        for (int round = 0; round < 100; round++) {
            long before = solver.newtonSteps();
            Vectors.axpy(0.01, Instance.gaussian(random, 1000), instance.v);
            instance.assertSolvedBy(solver, "round " + round);
            assertThat(solver.newtonSteps()).isGreaterThan(before);
        }
        assertThat((solver.newtonSteps() - cold) / 100.0).isLessThan(2);
    }

    /** Each step factors the rows' matrix again. A spike among small entries makes the trust radius far too long. */
    @Test
    void warmSolvesOnManySpikedRowsTakeFewSteps() {
        Random random = new Random(4);
        Instance instance = new Instance(random, 16, 600);
        for (int r = 0; r < instance.rows.length; r++) {
            Vectors.scale(0.04, instance.rows[r], instance.rows[r]);
            instance.rows[r][r] = 1;
        }
        LocalSolver solver = instance.solver(SolverKind.BARRIER);
        instance.assertSolvedBy(solver, "cold");
        long cold = solver.newtonSteps();
        for (int round = 0; round < 100; round++) {
            Vectors.axpy(0.1, Instance.gaussian(random, 600), instance.v);
            instance.assertSolvedBy(solver, "round " + round);
        }
        assertThat((solver.newtonSteps() - cold) / 100.0).isLessThan(1.8);
    }

    @Test
    void aSettledSupportSmallerThanTheRowsCostsOneStep() {
        Random random = new Random(3);
        Instance instance = new Instance(random, 40, 120);
        double[] planted = Family.sparse(random, 120, 4);
        instance.plant(planted);
        Vectors.scale(-2 * instance.c, planted, instance.v);
        LocalSolver solver = instance.solver(SolverKind.BARRIER);
        instance.assertSolvedBy(solver, "cold");
        long cold = solver.newtonSteps();
        assertThat(instance.assertSolvedBy(solver, "warm")).containsExactly(planted, within(1e-12));
        assertThat(solver.newtonSteps() - cold).isOne();
    }

    @Test
    void thePathReachesTheOptimumWithNoCrossover() {
        int n = 200;
        Instance instance = new Instance(new Random(2), 1, n);
        Equations equations = new Equations(instance.rows, n);
        equations.setReadings(instance.readings);
        Dual dual = new Dual(equations);
        dual.pose(instance.c, 0);
        var workspace = new Workspace(n, dual.equations.rows.length);
        Columns columns = new Columns(dual);
        columns.use(workspace.indices, workspace.rows);
        columns.chooseAll();
        CentralPath path = new CentralPath(dual, columns, false);
        path.use(workspace.vectors);
        double[] scratch = new double[n];
        path.start(instance.v, instance.weights, 1);
        for (int step = 0; step < 100 && path.tau() > 1e-13; step++) {
            path.findNewtonDirection(path.tau(), scratch);
            if (path.takeDampedStep()) {
                path.findNewtonDirection(path.tau() / 100, scratch);
                path.takePredictorStep();
            }
        }
        LocalSolver exact = instance.solver(SolverKind.EXACT);
        instance.assertSolvedBy(exact, "exact");
        assertThat(dual.lambda[0]).isCloseTo(exact.multiplier(0), within(1e-10));
    }
}
