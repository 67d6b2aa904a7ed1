package sparrow.audit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import sparrow.api.Objective;
import sparrow.central.Solution;
import sparrow.numeric.Vectors;

/**
 * The directions in which the optimum is not unique. Every optimum has the same Ax, and uses only columns whose dual
 * bound is tight. If those columns are independent there is one optimum. Otherwise a move within their null space may
 * lead to another, and is left to the objective to judge.
 *
 * @param rowSpace orthonormal columns that span the moves of the tight entries which do change Ax
 */
record Ties(int[] tight, DMatrixRMaj rowSpace) {
    static final Ties NONE = new Ties(new int[0], new DMatrixRMaj(0, 0));

    /** The nodes' proof cannot tell apart weights, or columns, that differ by a smaller share. */
    private static final double SAME = 1e-9;

    /** The share of ‖aⱼ‖·‖λ‖ by which the central solver's dual may miss a bound. */
    private static final double DUAL_ROUNDING = 1e-11;

    static Ties of(double[][] rows, Objective objective, Solution optimum) {
        double[] weights = objective.weights();
        double[] products = new double[weights.length];
        double[] lengths = new double[weights.length];
        for (int i = 0; i < rows.length; i++) {
            Vectors.axpy(optimum.dual()[i], rows[i], products);
            for (int j = 0; j < lengths.length; j++) {
                lengths[j] += rows[i][j] * rows[i][j];
            }
        }
        Arrays.setAll(lengths, j -> Math.sqrt(lengths[j]));
        double noise = DUAL_ROUNDING * Math.sqrt(Vectors.squaredNorm(optimum.dual()));
        int[] tight = IntStream.range(0, weights.length)
                .filter(j -> optimum.x()[j] != 0
                        || objective.pull(products[j]) + noise * lengths[j] >= (1 - SAME) * weights[j])
                .toArray();
        return tight.length == 0 ? NONE : among(tight, rows, lengths);
    }

    /** The estimate, less the part of its difference from that optimum which only trades tight columns for others. */
    double[] withoutMovesAmongOptima(double[] estimate, double[] optimum) {
        if (tight.length == 0) {
            return estimate;
        }
        var move = new DMatrixRMaj(tight.length, 1);
        Arrays.setAll(move.data, k -> estimate[tight[k]] - optimum[tight[k]]);
        CommonOps_DDRM.mult(rowSpace, CommonOps_DDRM.multTransA(rowSpace, move, null), move);
        double[] kept = estimate.clone();
        for (int k = 0; k < tight.length; k++) {
            kept[tight[k]] = optimum[tight[k]] + move.data[k];
        }
        return kept;
    }

    /** The rank is judged on unit columns, so that a small column does not pass for a dependent one. */
    private static Ties among(int[] tight, double[][] rows, double[] lengths) {
        var unit = new DMatrixRMaj(rows.length, tight.length);
        for (int i = 0; i < rows.length; i++) {
            for (int k = 0; k < tight.length; k++) {
                unit.set(i, k, lengths[tight[k]] == 0 ? 0 : rows[i][tight[k]] / lengths[tight[k]]);
            }
        }
        var pivoted = DecompositionFactory_DDRM.qrp(rows.length, tight.length);
        pivoted.setSingularThreshold(SAME);
        if (!pivoted.decompose(unit) || pivoted.getRank() == tight.length || pivoted.getRank() == 0) {
            return NONE;
        }
        DMatrixRMaj triangle = pivoted.getR(null, true);
        var spanning = new DMatrixRMaj(tight.length, pivoted.getRank());
        for (int place = 0; place < tight.length; place++) {
            int k = pivoted.getColPivots()[place];
            for (int r = 0; r < pivoted.getRank(); r++) {
                spanning.set(k, r, triangle.get(r, place) * lengths[tight[k]]);
            }
        }
        var orthogonal = DecompositionFactory_DDRM.qr(tight.length, pivoted.getRank());
        return orthogonal.decompose(spanning) ? new Ties(tight, orthogonal.getQ(null, true)) : NONE;
    }
}
