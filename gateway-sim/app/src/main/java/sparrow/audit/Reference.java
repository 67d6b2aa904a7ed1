package sparrow.audit;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import sparrow.central.L1Problem;
import sparrow.central.Method;
import sparrow.central.Operator;
import sparrow.central.Solution;
import sparrow.central.Solver;
import sparrow.numeric.Vectors;
import sparrow.problem.Problem;

/** The central solve behind an audit, within a limit on its work. */
final class Reference {
    /** The solve was given up at the limit. */
    static final class TooMuchWork extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /** The most that the rows which stand for δ weigh beside A's. Much less, and they would be lost in rounding. */
    private static final double RIDGE_WEIGHT = 1e-8;

    private static final int MOST_CORRECTIONS = 8;

    private final Problem problem;
    private final double tolerance;
    private final Solver solver;
    private final double[][] rows;
    private final double[] readings;

    /** Takes the problem's first readings, and how many products with its matrix a solve may make. */
    Reference(Problem problem, double tolerance, double mostProducts) {
        this.problem = problem;
        this.tolerance = tolerance;
        solver = new Solver().withTolerance(tolerance).withListener((iterations, products, gap) -> {
            if (products > mostProducts) {
                throw new TooMuchWork();
            }
        });
        double[] all = problem.readings().get(0);
        int[] present = IntStream.range(0, all.length)
                .filter(i -> !Double.isNaN(all[i]))
                .toArray();
        rows = new double[present.length][];
        readings = new double[present.length];
        for (int k = 0; k < present.length; k++) {
            double[] row = problem.rows()[present[k]];
            // Giving the rows one size does not change the answer of basis pursuit, and keeps a small row's digits.
            double largest = problem.beta() == 0 ? Vectors.maxAbs(row) : 0;
            int shift = largest == 0 ? 0 : -Math.getExponent(largest);
            rows[k] = row;
            if (shift != 0) {
                rows[k] = new double[row.length];
                Vectors.scale(Math.scalb(1.0, shift), row, rows[k]);
            }
            readings[k] = Math.scalb(all[present[k]], shift);
        }
    }

    /** The optimum with δ‖x‖²/2 added to the objective, which only basis pursuit allows; empty if it is not reached. */
    Optional<Optimum> solve(double delta) {
        if (Vectors.maxAbs(readings) == 0) {
            return Optional.of(new Optimum(problem, delta, new double[problem.unknowns()], Ties.NONE));
        }
        Operator a = Operator.dense(rows);
        Solution plain = solve(a, readings, problem.beta());
        if (plain.status() == Solution.Status.INCONSISTENT) {
            return Optional.of(new Optimum(problem, 0, plain.x(), Ties.NONE)); // Its residual tells the story.
        }
        if (plain.status() != Solution.Status.CONVERGED) {
            return Optional.empty();
        }
        return delta == 0
                ? Optional.of(new Optimum(problem, 0, plain.x(), Ties.of(rows, a, problem.objective(), plain)))
                : regularised(delta, plain).map(x -> new Optimum(problem, delta, x, Ties.NONE));
    }

    /**
     * The method of multipliers, each step of which is a denoising problem with the rows √(βδ)·I below A. β is so small
     * that βλ is a tiny share of b, and a step or two suffice.
     */
    private Optional<double[]> regularised(double delta, Solution plain) {
        int n = problem.unknowns();
        double readingsNorm = Math.sqrt(Vectors.squaredNorm(readings));
        double dualNorm = Math.sqrt(Vectors.squaredNorm(plain.dual()));
        double beta = RIDGE_WEIGHT * RIDGE_WEIGHT / delta;
        beta = Math.max(1e-6 * beta, Math.min(beta, RIDGE_WEIGHT * readingsNorm / dualNorm));
        double[][] stacked = Arrays.copyOf(rows, rows.length + n);
        for (int j = 0; j < n; j++) {
            stacked[rows.length + j] = new double[n];
            stacked[rows.length + j][j] = Math.sqrt(beta * delta);
        }
        double[] target = Arrays.copyOf(readings, stacked.length);
        double[] last = new double[n];
        for (int step = 0; step < MOST_CORRECTIONS; step++) {
            Solution solution = solve(Operator.dense(stacked), target, beta);
            double[] x = solution.x();
            if (solution.status() != Solution.Status.CONVERGED) {
                break;
            }
            if (Problem.error(last, x) <= tolerance / MOST_CORRECTIONS) {
                return Optional.of(x);
            }
            for (int i = 0; i < rows.length; i++) {
                target[i] += readings[i] - Vectors.dot(rows[i], x);
            }
            last = x;
        }
        return Optional.empty();
    }

    private Solution solve(Operator a, double[] b, double beta) {
        boolean bounded = problem.objective().nonnegative();
        L1Problem posed = L1Problem.leastSquares(a, b, beta)
                .withWeights(problem.weights())
                .withNonnegative(bounded);
        Solution first = solver.solve(posed);
        // Pivots can run out of digits among columns that are nearly the same, where an interior path does not.
        return first.status() == Solution.Status.ITERATION_LIMIT && !bounded
                ? solver.withMethod(Method.IPM).solve(posed)
                : first;
    }
}
