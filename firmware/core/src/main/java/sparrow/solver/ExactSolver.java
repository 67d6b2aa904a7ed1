package sparrow.solver;

import java.util.Arrays;
import sparrow.api.Objective;
import sparrow.numeric.Vectors;

/**
 * Semismooth Newton on the dual, ‖soft(u, w)‖²/2 + σ‖λ‖²/2 − 2c·bᵀλ, from the last λ.
 *
 * <p>The dual is piecewise quadratic, so each line search is exact, and with one row it is the whole solve.
 */
final class ExactSolver extends AbstractSolver {
    private static final double TOLERANCE = 4e-15;
    private static final int SEARCH_LIMIT = 100;

    private final Columns support;
    /** u − w. Updating this and {@link #under}, and not u, keeps a y far smaller than w accurate. */
    private final double[] over;
    /** −u − w. */
    private final double[] under;
    /** Aᵀ times the direction, and scratch before that is known. */
    private final double[] change;

    private final double[] ones;
    private final double[] nullVector;

    ExactSolver(double[][] rows, Objective objective) {
        super(rows, objective);
        int capacity = rows.length == 0 ? 0 : n;
        support = new Columns(dual);
        support.use(new int[capacity], new double[rows.length][capacity]);
        over = new double[capacity];
        under = new double[capacity];
        change = new double[capacity];
        ones = new double[capacity];
        Arrays.fill(ones, 1);
        nullVector = new double[rows.length];
    }

    static int stepLimit(int rows) {
        return 100 + 20 * rows;
    }

    @Override
    boolean minimise(double[] v, double[] y) {
        dual.combineRows(dual.lambda, change);
        for (int i = 0; i < n; i++) {
            over[i] = change[i] - v[i] - weights[i];
            under[i] = objective.nonnegative() ? Slacks.CLOSED_GAP : v[i] - change[i] - weights[i];
        }
        int m = dual.count();
        for (int step = 0; ; step++) {
            double yNorm = measure(y);
            // Rounding grows with the steps taken, most of all on a degenerate support.
            if (dual.relativeResidual(yNorm) <= TOLERANCE * (1 + step * step)) {
                return true;
            }
            if (step == stepLimit(m)) {
                return false;
            }
            chooseDirection(yNorm);
            dual.combineRows(dual.step, change);
            double length = search(y);
            Vectors.axpy(length, dual.step, dual.lambda, m);
            Vectors.axpy(length, change, over);
            Vectors.axpy(-length, change, under);
            dual.newtonSteps++;
            dual.flops += 4L * n;
        }
    }

    /** Sets y, its support and its residual, and returns ‖y‖. An entry on its threshold counts as support. */
    private double measure(double[] y) {
        SupportCrossover.threshold(over, under, y, n);
        for (int i = 0; i < n; i++) {
            change[i] = Vectors.positivePart(Math.max(over[i], under[i]) + Double.MIN_NORMAL);
        }
        support.choose(change, n);
        support.gather(y, change);
        dual.measure(support, change, dual.lambda);
        dual.flops += 6L * n + 2L * support.size();
        return Math.sqrt(Vectors.dot(change, change, support.size()));
    }

    /** Newton's direction, unless the support cannot meet the equations: then one that leads to further columns. */
    private void chooseDirection(double yNorm) {
        int m = dual.count();
        Cholesky cholesky = dual.equations.cholesky;
        dual.solve(support, ones, change);
        boolean reachable = true;
        for (int k = cholesky.rank(); k < m && cholesky.rank() < dual.equations.rank(); k++) {
            int row = cholesky.rowAt(k);
            cholesky.nullVector(row, nullVector);
            double unmet = Vectors.dot(nullVector, dual.residual, m);
            double terms = 0;
            for (int r = 0; r < m; r++) {
                terms += Math.abs(nullVector[r]) * dual.termSize(r, yNorm);
            }
            if (Math.abs(unmet) > TOLERANCE * terms) {
                if (reachable) {
                    Arrays.fill(dual.step, 0);
                }
                double norm = dual.equations.norms[row];
                Vectors.axpy(unmet / (norm * norm), nullVector, dual.step, m);
                reachable = false;
            }
        }
    }

    /** Finds where the dual's slope along the direction, piecewise linear and rising, is zero: safeguarded Newton. */
    private double search(double[] y) {
        int m = dual.count();
        double descent = Vectors.dot(dual.step, dual.residual, m);
        double softCurvature = dual.sigma * Vectors.dot(dual.step, dual.step, m);
        double low = 0;
        double high = Double.POSITIVE_INFINITY;
        double length = 1;
        for (int trial = 0; trial < SEARCH_LIMIT; trial++) {
            double slope = softCurvature * length - descent;
            double curvature = softCurvature;
            for (int i = 0; i < n; i++) {
                double move = length * change[i];
                double moved = Vectors.positivePart(over[i] + move) - Vectors.positivePart(under[i] - move);
                slope += change[i] * (moved - y[i]);
                curvature += moved == 0 ? 0 : change[i] * change[i];
            }
            dual.flops += 10L * n;
            if (Math.abs(slope) <= 1e-9 * descent) {
                break;
            }
            if (slope < 0) {
                low = length;
            } else {
                high = length;
            }
            double next = length - slope / curvature;
            if (Math.abs(next - length) <= 1e-15 * length) {
                break;
            }
            boolean bounded = high < Double.POSITIVE_INFINITY;
            length = next > low && next < high ? next : bounded ? 0.5 * (low + high) : 16 * length;
        }
        return length;
    }
}
