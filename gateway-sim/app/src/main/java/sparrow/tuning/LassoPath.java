package sparrow.tuning;

import java.util.Arrays;
import java.util.BitSet;
import sparrow.api.Objective;
import sparrow.central.Operator;
import sparrow.numeric.UpdatableQr;
import sparrow.numeric.Vectors;

/**
 * The minimiser of ½‖Ax − b‖² + β·Σ wⱼ|xⱼ| for every β at once, by Osborne, Presnell and Turlach's homotopy. All of
 * it costs about as much as one solve at a small β.
 *
 * <p>While the support S and its signs s hold, x = p − βq on S, where p is the least-squares fit and
 * q = (A_SᵀA_S)⁻¹(s·w). The residual is r + βu, with r = b − A_S·p and u = A_S·q. As β falls, a column joins where its
 * correlation with that residual reaches βwⱼ, and leaves where its coefficient reaches zero. Each stretch is worked out
 * afresh from the factors of A_S, so no error is carried along.
 */
final class LassoPath {
    /** A correlation below this share of ‖aⱼ‖‖b‖ is rounding. */
    private static final double ROUNDING = 1e-14;

    /** Real paths turn once or twice for each row. The cap only ends a cycle among exact ties. */
    private static final int MOST_TURNS_PER_DIMENSION = 20;

    /** Under x ≥ 0 a column of weight 0 must join and leave as others do, so it gets this share of the mean weight. */
    private static final double NEARLY_FREE = 1e-12;

    /** The next change of the support: at which β, and the column that joins or the position that leaves. */
    private record Turn(double beta, int joining, int leaving) {}

    private final double[][] rows;
    private final double[] readings;
    private final Objective objective;
    private final double[] weights;
    private final double[] negligible;
    private final UpdatableQr factors;
    private final int[] support;

    /** For each column in the support, s·w. */
    private final double[] signedWeights;

    /** The support, and the columns found to depend on it. */
    private final BitSet spanned = new BitSet();

    /** Aᵀr and Aᵀu. */
    private final double[] correlations;

    private final double[] slopes;

    private double[] p = {};
    private double[] q = {};
    private Turn next;
    private long turnsLeft;

    LassoPath(double[][] rows, double[] readings, Objective objective) {
        this.rows = rows;
        this.readings = readings;
        this.objective = objective;
        weights = objective.weights().clone();
        if (objective.nonnegative()) {
            double least = NEARLY_FREE * objective.meanWeight();
            Arrays.setAll(weights, j -> weights[j] > 0 ? weights[j] : least);
        }
        int unknowns = weights.length;
        factors = new UpdatableQr(rows.length, unknowns);
        signedWeights = new double[unknowns];
        correlations = new double[unknowns];
        slopes = new double[unknowns];
        support = new int[unknowns];
        negligible = Operator.dense(rows).squaredColumnNorms();
        double rounding = ROUNDING * Math.sqrt(Vectors.squaredNorm(readings));
        Arrays.setAll(negligible, j -> rounding * Math.sqrt(negligible[j]));
        turnsLeft = MOST_TURNS_PER_DIMENSION * (Math.min(rows.length, unknowns) + 10L);
        for (int j = 0; j < unknowns; j++) {
            if (weights[j] == 0) {
                join(j);
            }
        }
        next = planStretch(Double.POSITIVE_INFINITY);
    }

    /** Follows the path down to β, which may not rise from call to call. */
    void descendTo(double beta) {
        while (next.beta > beta && turnsLeft-- > 0) {
            if (next.joining >= 0) {
                join(next.joining);
            } else {
                factors.remove(next.leaving, p); // The next stretch works p out afresh.
                System.arraycopy(support, next.leaving + 1, support, next.leaving, factors.size() - next.leaving);
                spanned.clear();
                Arrays.stream(support, 0, factors.size()).forEach(spanned::set);
            }
            next = planStretch(next.beta);
        }
    }

    /** rowᵀx − reading, for a β on this stretch. */
    double error(double[] row, double reading, double beta) {
        double level = 0;
        double slope = 0;
        for (int k = 0; k < p.length; k++) {
            level += row[support[k]] * p[k];
            slope += row[support[k]] * q[k];
        }
        return level - reading - beta * slope;
    }

    private void join(int j) {
        double[] column = new double[rows.length];
        Arrays.setAll(column, i -> rows[i][j]);
        spanned.set(j);
        if (factors.append(column, new double[factors.size()])) {
            support[factors.size() - 1] = j;
            signedWeights[j] = Math.copySign(weights[j], correlations[j]);
        }
    }

    /** Works out the stretch that begins at that β, and returns the turn that ends it. */
    private Turn planStretch(double beta) {
        double[] r = readings.clone();
        p = new double[factors.size()];
        factors.split(r, p);
        factors.solve(p);
        q = new double[p.length];
        Arrays.setAll(q, k -> signedWeights[support[k]]);
        double[] u = new double[rows.length];
        factors.solveTransposed(q);
        factors.addCombination(q, u);
        factors.solve(q);
        Arrays.fill(correlations, 0);
        Arrays.fill(slopes, 0);
        for (int i = 0; i < rows.length; i++) {
            Vectors.axpy(r[i], rows[i], correlations);
            Vectors.axpy(u[i], rows[i], slopes);
        }
        Turn joining = firstToJoin(beta);
        Turn leaving = firstToLeave(beta);
        return leaving.beta >= joining.beta ? leaving : joining;
    }

    /** Near β = 0 a correlation has the sign of aⱼᵀr, so that is the bound that it meets. */
    private Turn firstToJoin(double beta) {
        int first = -1;
        double highest = 0;
        for (int j = 0; j < weights.length; j++) {
            double size = objective.pull(correlations[j]);
            double room = weights[j] - Math.copySign(1, correlations[j]) * slopes[j];
            if (size > highest * room && size > negligible[j] && weights[j] > 0 && !spanned.get(j)) {
                first = j;
                highest = room > 0 ? size / room : beta;
            }
        }
        return new Turn(Math.min(highest, beta), first, -1);
    }

    private Turn firstToLeave(double beta) {
        int first = -1;
        double highest = 0;
        for (int k = 0; k < p.length; k++) {
            if (signedWeights[support[k]] * p[k] < 0 && p[k] / q[k] > highest) {
                first = k;
                highest = p[k] / q[k];
            }
        }
        return new Turn(Math.min(highest, beta), -1, first);
    }
}
