package sparrow.bench;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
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
    /** Pinto's sizes: a signal's length, and the number of its samples. */
    private static final int[][] SIZES = {{2048, 256}, {1024, 256}, {512, 256}, {512, 128}, {256, 64}, {256, 32}};

    private static final double BETA = 0.01;

    /** The first step has a flat D, so the two ways are compared some steps in. */
    private static final int STEPS_COMPARED = 8;

    private static final Solver BARRIER = new Solver().withMethod(Method.BARRIER);

    /** A whole solve. */
    record Timing(double millis, int newtonSteps, boolean converged) {}

    /** A line of the table, with the relative distance between the two ways' iterates. */
    record Line(Timing without, Timing with, double stepDifference) {}

    private BarrierBench() {}

    /** Hands over each line once it is measured, and says whether every solve converged. */
    public static boolean table(int solves, long seed, Consumer<String> out) {
        out.accept("                      ms a step          ms a solve   difference");
        out.accept("    n    m  steps  without    with    without    with   of steps");
        boolean converged = true;
        for (int[] size : SIZES) {
            Line line = measure(size[0], size[1], solves, seed);
            converged &= line.with.converged && line.without.converged;
            out.accept(String.format(
                    Locale.ROOT,
                    "%5d %4d %6d %8.2f %7.2f %10.1f %7.1f %10.1e",
                    size[0],
                    size[1],
                    line.with.newtonSteps,
                    line.without.millis / line.without.newtonSteps,
                    line.with.millis / line.with.newtonSteps,
                    line.without.millis,
                    line.with.millis,
                    line.stepDifference));
        }
        return converged;
    }

    /** Weighted denoising of m/8 coefficients at 30 dB. Times are medians of that many solves. */
    static Line measure(int n, int m, int solves, long seed) {
        Instance sampled = Recipes.make(
                new Recipe("dct:" + m + "x" + n + ":" + m / 8 + ":snr=30"), seed, (form, rows, columns, bytes) -> {});
        Draws draws = new Draws(seed + 1);
        double[] weights = new double[n];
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
        double[] millis = new double[solves];
        for (int k = 0; k < solves; k++) {
            long start = System.nanoTime();
            BARRIER.solve(problem);
            millis[k] = (System.nanoTime() - start) / 1e6;
        }
        Arrays.sort(millis);
        return new Timing(millis[solves / 2], warmUp.iterations(), warmUp.status() == Solution.Status.CONVERGED);
    }
}
