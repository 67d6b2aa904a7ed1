package sparrow.bench;

import java.util.Arrays;
import java.util.List;
import sparrow.central.L1Problem;
import sparrow.central.Method;
import sparrow.central.Operator;
import sparrow.central.Solution;
import sparrow.central.Solver;
import sparrow.instance.Instance;
import sparrow.instance.Recipes;
import sparrow.problem.Draws;
import sparrow.problem.Problem;
import sparrow.problem.Recipe;

/** Pinto's table: the barrier on a sampled DCT, with its shortcut and with the same matrix written out. */
public final class BarrierBench {
    /** Pinto's sizes. */
    public static final List<Size> SIZES = List.of(
            new Size(2048, 256),
            new Size(1024, 256),
            new Size(512, 256),
            new Size(512, 128),
            new Size(256, 64),
            new Size(256, 32));

    private static final double BETA = 0.01;

    /** The first step has a flat D, so the two ways are compared some steps in. */
    private static final int STEPS_COMPARED = 8;

    private static final Solver BARRIER = new Solver().withMethod(Method.BARRIER);

    /** A signal's length, and the number of its samples. */
    public record Size(int n, int m) {}

    /** A whole solve. */
    public record Timing(double seconds, int newtonSteps, boolean converged) {}

    /** A line of the table, with the relative distance between the two ways' iterates. */
    public record Line(Timing without, Timing with, double stepDifference) {}

    private BarrierBench() {}

    /** Weighted denoising of m/8 coefficients at 30 dB. Times are medians of that many solves. */
    public static Line measure(Size size, int solves, long seed) {
        Instance sampled = Recipes.make(
                new Recipe("dct:" + size.m + "x" + size.n + ":" + size.m / 8 + ":snr=30"),
                seed,
                (form, rows, columns, bytes) -> {});
        Draws draws = new Draws(seed + 1);
        double[] weights = new double[size.n];
        Arrays.setAll(weights, j -> 0.5 + draws.uniform());
        L1Problem with = L1Problem.leastSquares(sampled.a(), sampled.b(), BETA).withWeights(weights);
        L1Problem without = L1Problem.leastSquares(Operator.dense(Instance.rowsOf(sampled.a())), sampled.b(), BETA)
                .withWeights(weights);
        Solver firstSteps = BARRIER.withMaxIterations(STEPS_COMPARED);
        double difference = Problem.error(
                firstSteps.solve(with).x(), firstSteps.solve(without).x());
        return new Line(time(without, solves), time(with, solves), difference);
    }

    private static Timing time(L1Problem problem, int solves) {
        Solution warmUp = BARRIER.solve(problem);
        double[] seconds = new double[solves];
        for (int k = 0; k < solves; k++) {
            long start = System.nanoTime();
            BARRIER.solve(problem);
            seconds[k] = (System.nanoTime() - start) / 1e9;
        }
        Arrays.sort(seconds);
        return new Timing(seconds[solves / 2], warmUp.iterations(), warmUp.status() == Solution.Status.CONVERGED);
    }
}
