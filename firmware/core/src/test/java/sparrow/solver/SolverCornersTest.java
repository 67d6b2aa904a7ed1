package sparrow.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import sparrow.api.LocalSolver;
import sparrow.api.LocalSolver.Outcome;
import sparrow.api.Objective;

/** Cases small enough to work out on paper, and the promises of the interface. */
@ParameterizedClass
@EnumSource(names = {"BARRIER", "EXACT"})
record SolverCornersTest(SolverKind kind) {
    private static final double[] NO_V = {0, 0};

    private LocalSolver solver(double[][] rows, double... readings) {
        LocalSolver solver = kind.create(rows, Objective.basisPursuit(2));
        solver.setReadings(readings);
        return solver;
    }

    @Test
    void aRelayOnlyShrinks() {
        double[] x = new double[2];
        assertThat(solver(new double[0][]).solve(new double[] {-5, 0.5}, 2, 0, x))
                .isEqualTo(Outcome.SOLVED);
        assertThat(x).containsExactly(1, 0);
    }

    @Test
    void contradictoryRowsGiveTheLeastSquaresPoint() {
        LocalSolver solver = solver(new double[][] {{1, 0}, {2, 0}}, 1, 7);
        double[] x = new double[2];
        assertThat(solver.solve(NO_V, 1, 0, x)).isEqualTo(Outcome.INCONSISTENT);
        assertThat(x).containsExactly(new double[] {3, 0}, within(1e-13));

        // 1 + 2x + (x − 1) + 2(2x − 7) = 0
        assertThat(solver.solve(NO_V, 1, 1, x)).isEqualTo(Outcome.SOLVED);
        assertThat(x).containsExactly(new double[] {2, 0}, within(1e-13));
        assertThat(solver.multiplier(0)).isCloseTo(-1, within(1e-13));
        assertThat(solver.multiplier(1)).isCloseTo(3, within(1e-13));
    }

    @Test
    void aZeroRowContradictsAnyReadingButZero() {
        double[][] rows = {{0, 0}};
        double[] x = new double[2];
        assertThat(solver(rows, 1e-9).solve(NO_V, 1, 0, x)).isEqualTo(Outcome.INCONSISTENT);
        assertThat(solver(rows, 0).solve(NO_V, 1, 0, x)).isEqualTo(Outcome.SOLVED);
        assertThat(solver(rows, Double.NaN).solve(NO_V, 1, 0, x)).isEqualTo(Outcome.SOLVED);
    }

    @Test
    void repeatedReadingsThatDifferBySinglePrecisionAgree() {
        double[] x = new double[2];
        assertThat(solver(new double[][] {{1, 0}, {1, 0}}, 0.1, 0.1f).solve(NO_V, 1, 0, x))
                .isEqualTo(Outcome.SOLVED);
        assertThat(x).containsExactly(new double[] {0.1, 0}, within(1e-8));
    }

    @Test
    void overflowLeavesAFiniteAnswerAndAUsableSolver() {
        LocalSolver solver = solver(new double[][] {{1, 2}}, 4);
        double[] x = new double[2];
        assertThat(solver.solve(new double[] {Double.POSITIVE_INFINITY, 0}, 1, 0, x))
                .isEqualTo(Outcome.ITERATION_LIMIT);
        assertThat(x).containsExactly(0, 0);
        assertThat(solver.solve(NO_V, 0.01, 0, x)).isEqualTo(Outcome.SOLVED);
        assertThat(x).containsExactly(new double[] {0, 2}, within(1e-13));
    }

    @Test
    void refusesSizesThatDoNotMatch() {
        LocalSolver solver = solver(new double[][] {{1, 2}}, 4);
        assertThatIllegalArgumentException().isThrownBy(() -> solver(new double[][] {{1}}, 4));
        assertThatIllegalArgumentException().isThrownBy(() -> solver.setReadings(new double[2]));
        assertThatIllegalArgumentException().isThrownBy(() -> solver.solve(NO_V, 1, 0, new double[3]));
        assertThatIllegalArgumentException().isThrownBy(() -> solver.solve(NO_V, 0, 0, new double[2]));
    }

    @Test
    void allocatesNothingAfterSetUp() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Instance instance = new Instance(new Random(1), 3, 50);
        LocalSolver solver = instance.solver(kind);
        double[] x = new double[50];
        // The JVM itself allocates when it first links or compiles a method, so one clean pass is the proof.
        long least = Long.MAX_VALUE;
        for (int pass = 0; pass < 5; pass++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            solver.reset();
            solver.setReadings(instance.readings);
            for (int round = 0; round < 3; round++) {
                instance.v[round] += 0.1;
                solver.solve(instance.v, 1, 0, x);
            }
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(least).isZero();
    }
}
