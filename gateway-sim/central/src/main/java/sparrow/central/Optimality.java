package sparrow.central;

import sparrow.numeric.Vectors;
import sparrow.ranks.Ranks;

/**
 * The evidence behind a status, worked out afresh from A. x is optimal if some y has Ax + βy = b and |aⱼᵀy| ≤ wⱼ, with
 * aⱼᵀy = wⱼ·sign(xⱼ) wherever xⱼ is not 0. Since y is given rather than taken as (b − Ax)/β, the test stays sharp for
 * a tiny β. Under x ≥ 0 the bound is aⱼᵀy ≤ wⱼ.
 * Passing it means that x is the exact optimum for data that differ only in their last digits.
 */
final class Optimality {
    /** A share of a vector's length that rounding alone can account for. */
    static final double ROUNDING = 1e-14;

    /** The share of its size by which Ax + βy may miss b. */
    static final double BALANCE = 1e-12;

    /** The share of its weight by which a column may miss its bound. */
    static final double BOUND = 1e-12;

    private final Model model;
    private final Ranks ranks;
    private final double[] byRow;
    private final double[] byColumn;

    Optimality(Model model) {
        this(model, new double[model.rows], new double[model.columns]);
    }

    /** Works in two borrowed vectors. */
    Optimality(Model model, double[] byRow, double[] byColumn) {
        this.model = model;
        ranks = model.ranks;
        this.byRow = byRow;
        this.byColumn = byColumn;
    }

    /**
     * Whether the conditions hold.
     *
     * @param unfitted a further distance by which Ax + βy may miss b
     * @param cosine the share of ‖aⱼ‖·‖y‖ by which a column may also miss its bound
     */
    boolean holds(double[] x, double[] y, double unfitted, double cosine) {
        return ranks.norm(imbalance(x, y)) <= unfitted + BALANCE * size(x, y) && boundsHold(x, y, cosine);
    }

    /** Whether the conditions on Aᵀy hold. */
    boolean boundsHold(double[] x, double[] y, double cosine) {
        model.multiplyTransposed(y, byColumn);
        double noise = cosine * ranks.norm(y);
        boolean within = Double.isFinite(noise);
        for (int j = 0; j < x.length && within; j++) {
            within = miss(j, x[j]) <= slack(j, noise);
        }
        return ranks.all(within);
    }

    private double miss(int j, double entry) {
        if (entry == 0) {
            return model.pull(byColumn[j]) - model.weights[j];
        }
        return model.nonnegative && entry < 0
                ? Double.POSITIVE_INFINITY
                : Math.abs(byColumn[j] - Math.copySign(model.weights[j], entry));
    }

    /** By how much column j may miss its bound, given the noise in the product of y with a unit vector. */
    double slack(int j, double noise) {
        return BOUND * model.weights[j] + noise * model.norm(j);
    }

    /** b − Ax − βy, in a vector that the next call overwrites. */
    double[] imbalance(double[] x, double[] y) {
        model.multiply(x, byRow);
        model.descent(byRow, byRow);
        Vectors.axpy(-model.beta, y, byRow);
        return byRow;
    }

    /** The size of the terms of b − Ax, which sets the rounding in it. */
    double size(double[] x, double[] y) {
        double squares = 0;
        for (int j = 0; j < x.length; j++) {
            squares += model.squaredNorms[j] * x[j] * x[j];
        }
        squares = ranks.sum(squares);
        // The logistic gradient has no term as large as b: its rounding is relative to itself.
        return model.loss == Loss.SQUARES
                ? ranks.norm(model.b) + Math.sqrt(squares)
                : model.beta * ranks.norm(y) * (1 + Math.sqrt(squares / model.allRows));
    }

    /** The least factor, 1 or more, by which y must shrink to fit the bounds, given Aᵀy. */
    static double excess(Model model, double[] aty) {
        double excess = 1;
        for (int j = 0; j < aty.length; j++) {
            if (!(model.pull(aty[j]) <= excess * model.weights[j])) {
                excess = Math.abs(aty[j]) / model.weights[j];
            }
        }
        return model.ranks.max(excess);
    }

    /**
     * The duality gap as a share of the objective. Without β it is at least ‖Ax − b‖/‖b‖. It is 1 or so where a weight
     * is 0, because no shrinking of y makes that column's product vanish.
     */
    double gap(double[] x, double[] y) {
        model.multiplyTransposed(y, byColumn);
        double shrink = 1 / excess(model, byColumn);
        model.multiply(x, byRow);
        double norm = model.weightedNorm(x);
        if (model.beta == 0) {
            double infeasible = ranks.distance(byRow, model.b) / ranks.norm(model.b);
            return Math.max(infeasible, Math.abs(norm - shrink * ranks.sum(Vectors.dot(model.b, y))) / norm);
        }
        double primal = model.misfit(byRow) + model.beta * norm;
        double dual = Blocks.sum(model.rows, (from, to) -> {
            double sum = 0;
            for (int i = from; i < to; i++) {
                sum += model.loss.dualValue(model.beta * shrink * y[i], model.b[i]);
            }
            return sum;
        });
        return Math.abs(primal - ranks.sum(dual)) / primal;
    }
}
