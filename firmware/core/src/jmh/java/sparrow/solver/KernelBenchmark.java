package sparrow.solver;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import sparrow.api.LocalSolver;
import sparrow.numeric.Vectors;

/** The loops that a solve is made of, and whole solves, for one row of n entries. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 5, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class KernelBenchmark {
    private static final double TAU = 1e-3;

    @Param("1000")
    int n;

    private Instance instance;
    private Slacks slacks;
    private double[] first;
    private double[] second;
    private LocalSolver solver;
    private double[][] denseInputs;
    private double[][] sparseInputs;
    private int turn;

    @Setup
    public void setUp() {
        Random random = new Random(1);
        instance = new Instance(random, 1, n);
        first = new double[n];
        second = new double[n];
        slacks = new Slacks(1);
        slacks.use(new double[n], new double[n]);
        slacksStart();
        solver = instance.solver(SolverKind.BARRIER);
        denseInputs = nearby(random, 1);
        sparseInputs = nearby(random, 0.43);
    }

    /** Values of v that differ by 1%. A size of 1 gives 32% nonzeros, and 0.43 gives 2%. */
    private double[][] nearby(Random random, double size) {
        double[][] inputs = new double[16][n];
        for (double[] v : inputs) {
            Vectors.scale(size, instance.v, v);
            Vectors.axpy(0.01 * size, Instance.gaussian(random, n), v);
        }
        return inputs;
    }

    @Benchmark
    public double dot() {
        return Vectors.dot(instance.v, instance.rows[0]);
    }

    @Benchmark
    public void axpy() {
        Vectors.axpy(1e-9, instance.v, first);
    }

    @Benchmark
    public void slacksStart() {
        slacks.setGaps(instance.v, instance.weights, n);
        slacks.centre(TAU);
    }

    @Benchmark
    public void slacksLinearise() {
        slacks.linearise(TAU, TAU, first, second);
    }

    @Benchmark
    public double slacksDirect() {
        return slacks.direct(TAU, CentralPath.ARMIJO_FALL, first);
    }

    @Benchmark
    public void slacksBend() {
        slacks.bend(TAU, TAU, first, second);
    }

    @Benchmark
    public LocalSolver.Outcome solveCold() {
        solver.reset();
        return solver.solve(denseInputs[turn++ & 15], 1, 0, first);
    }

    @Benchmark
    public LocalSolver.Outcome solveWarmDense() {
        return solver.solve(denseInputs[turn++ & 15], 1, 0, first);
    }

    @Benchmark
    public LocalSolver.Outcome solveWarmSparse() {
        return solver.solve(sparseInputs[turn++ & 15], 1, 0, first);
    }
}
