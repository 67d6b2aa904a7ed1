package sparrow.solver;

import sparrow.numeric.Vectors;
import sparrow.numeric.Workspace;

/**
 * Narrows a one-row problem to the entries that may cross their threshold while λ stays within a trust radius.
 *
 * <p>Of the others, those at zero stay there. Those on the support keep their signs s, so their part of aᵀy is linear
 * in λ: Σ aᵢ(uᵢ − sᵢwᵢ) + Δλ·Σ aᵢ². That leaves a problem of the same form in Δλ, with the first sum taken from the
 * right side and the second added to σ.
 */
final class Narrowing {
    /** Within this share of the radius, no kept entry shrinks tenfold, so the sums over them are still accurate. */
    private static final double SURE_SHARE = 0.9;

    // The workspace's vectors that the path leaves alone.
    private static final int START = 6;
    private static final int KEPT_ROW = 7;

    private final Dual dual;
    private final Columns columns;
    private final double[] weights;
    private double mostChange;
    private double lambda;
    private double target;
    private double sigma;
    private double keptProduct;
    private double keptSlope;

    Narrowing(Dual dual, Columns columns, double[] weights) {
        this.dual = dual;
        this.columns = columns;
        this.weights = weights;
    }

    /** About how many entries the last choice found to be on the support or near it. */
    double breadth() {
        return weights.length * keptSlope / Vectors.square(dual.equations.norms[0]) + columns.size();
    }

    /** Chooses the columns for a change in λ that moves no entry of u further than the radius. */
    void choose(double[] v, double radius, Workspace workspace) {
        double[] row = dual.equations.rows[0];
        double[] y = workspace.vectors[START];
        double[] keptRow = workspace.vectors[KEPT_ROW];
        double[] marks = workspace.vectors[0];
        mostChange = radius / dual.equations.peaks[0];
        threshold(row, dual.lambda[0], v, y);
        markNear(row, dual.lambda[0], v, marks);
        writeKeptRow(row, y, keptRow);
        columns.chooseListed(sumKeptAndListMarked(keptRow, y, marks, workspace.indices));
        dual.flops += 28L * row.length;
    }

    /** Poses the narrow problem, whose multiplier is Δλ and starts from 0. */
    void enter() {
        lambda = dual.lambda[0];
        target = dual.target[0];
        sigma = dual.sigma;
        dual.lambda[0] = 0;
        dual.target[0] = target - sigma * lambda - keptProduct;
        dual.sigma = sigma + keptSlope;
    }

    /** Returns to the whole problem with that Δλ. */
    void leave(double change) {
        dual.lambda[0] = lambda + change;
        dual.target[0] = target;
        dual.sigma = sigma;
    }

    /** Whether that Δλ takes no entry outside the working set across its threshold, so that y needs no check. */
    boolean covers(double change) {
        return Math.abs(change) <= SURE_SHARE * mostChange;
    }

    /** Writes y after a Δλ that it {@link #covers}, given the working set's part. */
    void extend(double change, double[] chosen, Workspace workspace, double[] y) {
        double[] start = workspace.vectors[START];
        double[] keptRow = workspace.vectors[KEPT_ROW];
        for (int i = 0; i < y.length; i++) {
            y[i] = start[i] + change * keptRow[i];
        }
        columns.overwrite(chosen, y);
        dual.flops += 2L * y.length;
    }

    /** Writes y after any Δλ, and returns the whole problem's relative residual. */
    double check(double change, double[] v, double[] y) {
        threshold(dual.equations.rows[0], lambda, v, change, y);
        dual.residual[0] = target - sigma * dual.lambda[0] - Vectors.dot(dual.equations.rows[0], y);
        dual.flops += 16L * y.length;
        return dual.relativeResidual(Math.sqrt(Vectors.squaredNorm(y)));
    }

    /** About the most that u must still move to remove the residual that {@link #check} found. */
    double remainingMove() {
        return Math.abs(dual.residual[0]) / (sigma + keptSlope) * dual.equations.peaks[0];
    }

    private void threshold(double[] row, double start, double[] v, double[] y) {
        for (int i = 0; i < y.length; i++) {
            double u = start * row[i] - v[i];
            double over = u - weights[i];
            double under = u + weights[i];
            y[i] = 0.5 * ((over + Math.abs(over)) + (under - Math.abs(under)));
        }
    }

    /** The change comes last, so that a y far smaller than w stays accurate. */
    private void threshold(double[] row, double start, double[] v, double change, double[] y) {
        for (int i = 0; i < y.length; i++) {
            double u = start * row[i] - v[i];
            double move = change * row[i];
            y[i] = Vectors.positivePart(u - weights[i] + move) - Vectors.positivePart(-u - weights[i] - move);
        }
    }

    /** Writes the row's entries where y is too far from zero to reach it, and 0 elsewhere. */
    private void writeKeptRow(double[] row, double[] y, double[] keptRow) {
        double most = mostChange;
        for (int i = 0; i < y.length; i++) {
            double spare = Vectors.positivePart(Math.abs(y[i]) - most * Math.abs(row[i]));
            keptRow[i] = row[i] * (spare / (spare + Double.MIN_NORMAL));
        }
    }

    /** Returns how many it listed. The two jobs share a pass, since each leaves the processor idle half the time. */
    private int sumKeptAndListMarked(double[] keptRow, double[] y, double[] marks, int[] indices) {
        int count = 0;
        double evenProduct = 0;
        double oddProduct = 0;
        double evenSlope = 0;
        double oddSlope = 0;
        int i = 0;
        for (; i < y.length - 1; i += 2) {
            evenProduct += keptRow[i] * y[i];
            evenSlope += keptRow[i] * keptRow[i];
            oddProduct += keptRow[i + 1] * y[i + 1];
            oddSlope += keptRow[i + 1] * keptRow[i + 1];
            count = listIfMarked(marks, i, indices, count);
            count = listIfMarked(marks, i + 1, indices, count);
        }
        keptProduct = evenProduct + oddProduct + (i < y.length ? keptRow[i] * y[i] : 0);
        keptSlope = evenSlope + oddSlope + (i < y.length ? keptRow[i] * keptRow[i] : 0);
        return i < y.length ? listIfMarked(marks, i, indices, count) : count;
    }

    /** A mark is negative where the entry can reach its threshold from either side, if only just. */
    private void markNear(double[] row, double start, double[] v, double[] marks) {
        double most = mostChange;
        for (int i = 0; i < marks.length; i++) {
            double distance = Math.abs(Math.abs(start * row[i] - v[i]) - weights[i]);
            marks[i] = distance - most * Math.abs(row[i]) - Double.MIN_NORMAL;
        }
    }

    /** Signs are taken as bits, since the processor could not guess these branches. */
    private static int listIfMarked(double[] marks, int i, int[] indices, int count) {
        indices[count] = i;
        return count + (int) (Double.doubleToRawLongBits(marks[i]) >>> 63);
    }
}
