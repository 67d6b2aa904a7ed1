package sparrow.central;

import sparrow.numeric.Vectors;
import sparrow.ranks.Ranks;

/**
 * The evidence behind a status, worked out afresh from A. x is optimal if some y has Ax + βy = b and |aⱼᵀy| ≤ wⱼ, with
 * aⱼᵀy = wⱼ·sign(xⱼ) wherever xⱼ is not 0. Since y is given rather than taken as (b − Ax)/β, the test stays sharp for
 * a tiny β. Under x ≥ 0 the bound is aⱼᵀy ≤ wⱼ.
 * Passing it means that x is the exact optimum for data that differ only in their last digits.
 */
record Optimality(Model model, double[] x, double[] y) {
    /** A share of a vector's length, or of ‖aⱼ‖·‖y‖, that rounding alone can account for. */
    static final double ROUNDING = 1e-14;

    /** The share of its size by which Ax + βy may miss b. */
    static final double BALANCE = 1e-12;

    /** The share of its weight by which a column may miss its bound. */
    private static final double BOUND = 1e-12;

    /**
     * Whether the conditions hold.
     *
     * @param unfitted a further distance by which Ax + βy may miss b
     * @param cosine the share of ‖aⱼ‖·‖y‖ by which a column may also miss its bound
     */
    boolean holds(double unfitted, double cosine) {
        return model.ranks.norm(model.imbalance(x, y)) <= unfitted + BALANCE * size() && boundsHold(cosine);
    }

    /** Whether the conditions on Aᵀy hold. */
    boolean boundsHold(double cosine) {
        double[] aty = model.transposedTimes(y);
        double noise = cosine * model.ranks.norm(y);
        boolean within = Double.isFinite(noise);
        for (int j = 0; j < x.length && within; j++) {
            double weight = model.weights[j];
            double miss = x[j] == 0 ? model.pull(aty[j]) - weight : Math.abs(aty[j] - Math.copySign(weight, x[j]));
            within = miss <= slack(j, noise) && !(model.problem.nonnegative && x[j] < 0);
        }
        return model.ranks.all(within);
    }

    /** By how much column j may miss its bound, given the noise in the product of y with a unit vector. */
    double slack(int j, double noise) {
        return BOUND * model.weights[j] + noise * model.norm(j);
    }

    /** The size of the terms of b − Ax, which sets the rounding in it. */
    double size() {
        Ranks ranks = model.ranks;
        double squares = ranks.sum(Vectors.weightedSquaredNorm(model.squaredNorms, x, x.length));
        // The logistic gradient has no term as large as b: its rounding is relative to itself.
        return model.loss == Loss.SQUARES
                ? ranks.norm(model.b) + Math.sqrt(squares)
                : model.beta * ranks.norm(y) * (1 + Math.sqrt(squares / ranks.total(model.rows)));
    }

    /** The least factor, 1 or more, by which y must shrink to fit the bounds, given Aᵀy. */
    double excess(double[] aty) {
        return model.ranks.max(
                aty.length, j -> model.pull(aty[j]) <= model.weights[j] ? 1 : Math.abs(aty[j]) / model.weights[j]);
    }

    /**
     * The duality gap as a share of the objective. Without β it is at least ‖Ax − b‖/‖b‖. It is 1 or so where a weight
     * is 0, because no shrinking of y makes that column's product vanish.
     */
    double gap() {
        Ranks ranks = model.ranks;
        double shrink = 1 / excess(model.transposedTimes(y));
        double[] ax = model.times(x);
        double norm = model.weightedNorm(x);
        if (model.beta == 0) {
            double infeasible = ranks.distance(ax, model.b) / ranks.norm(model.b);
            return Math.max(infeasible, Math.abs(norm - shrink * ranks.sum(Vectors.dot(model.b, y))) / norm);
        }
        double primal = model.misfit(ax) + model.beta * norm;
        double dual = ranks.sum(model.rows, i -> model.loss.dualValue(model.beta * shrink * y[i], model.b[i]));
        return Math.abs(primal - dual) / primal;
    }
}
