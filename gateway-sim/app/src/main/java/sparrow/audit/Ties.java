package sparrow.audit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import sparrow.api.Objective;
import sparrow.central.Operator;
import sparrow.central.Solution;
import sparrow.numeric.UpdatableQr;
import sparrow.numeric.Vectors;

/**
 * The directions in which the optimum is not unique. Every optimum has the same Ax, and uses only columns whose dual
 * bound is tight. If those columns are independent there is one optimum. Otherwise a move within their null space may
 * lead to another, and is left to the objective to judge.
 *
 * @param rowSpace spans the moves of the tight entries which do change Ax
 */
record Ties(int[] tight, UpdatableQr rowSpace) {
    static final Ties NONE = new Ties(new int[0], new UpdatableQr(0, 0));

    /** The nodes' proof cannot tell apart weights, or columns, that differ by a smaller share. */
    private static final double SAME = 1e-9;

    /** The share of ‖aⱼ‖·‖λ‖ by which the central solver's dual may miss a bound. */
    private static final double DUAL_ROUNDING = 1e-11;

    static Ties of(double[][] rows, Operator a, Objective objective, Solution optimum) {
        double[] products = new double[a.columns()];
        a.multiplyTransposed(optimum.dual(), products);
        double[] squares = a.squaredColumnNorms();
        double noise = DUAL_ROUNDING * Math.sqrt(Vectors.squaredNorm(optimum.dual()));
        // The longest come first, so that the direction of a short column is not lost beside theirs.
        int[] tight = IntStream.range(0, squares.length)
                .filter(j -> optimum.x()[j] != 0
                        || objective.pull(products[j]) + noise * Math.sqrt(squares[j])
                                >= (1 - SAME) * objective.weights()[j])
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -squares[j]))
                .mapToInt(j -> j)
                .toArray();
        var span = new UpdatableQr(rows.length, tight.length);
        double[] column = new double[rows.length];
        double[] unused = new double[tight.length];
        for (int j : tight) {
            Arrays.setAll(column, i -> rows[i][j]);
            if (span.append(column, unused) && Vectors.squaredNorm(column) <= SAME * SAME * squares[j]) {
                span.remove(span.size() - 1, unused);
            }
        }
        if (span.size() == tight.length || span.size() == 0) {
            return NONE;
        }
        var rowSpace = new UpdatableQr(tight.length, span.size());
        for (int k = 0; k < span.size(); k++) {
            a.multiplyTransposed(span.direction(k), products);
            rowSpace.append(Arrays.stream(tight).mapToDouble(j -> products[j]).toArray(), unused);
        }
        return new Ties(tight, rowSpace);
    }

    /** The estimate, less the part of its difference from that optimum which only trades tight columns for others. */
    double[] withoutMovesAmongOptima(double[] estimate, double[] optimum) {
        double[] move = new double[tight.length];
        Arrays.setAll(move, k -> estimate[tight[k]] - optimum[tight[k]]);
        rowSpace.project(move, new double[rowSpace.size()]);
        double[] kept = tight.length == 0 ? estimate : estimate.clone();
        for (int k = 0; k < tight.length; k++) {
            kept[tight[k]] -= move[k];
        }
        return kept;
    }
}
