package sparrow.central;

import java.util.Arrays;
import sparrow.central.Solution.Status;
import sparrow.numeric.Vectors;

/**
 * Exact steepest ascent on the dual: maximise bᵀy − β‖y‖²/2 subject to |aⱼᵀy| ≤ wⱼ.
 *
 * <p>The columns whose bound is tight fit b − βy, each with the sign of its bound; the coefficients are x. What they
 * cannot fit, h, is the direction of ascent. y moves along h until another bound is tight, and that column joins the
 * fit as in Lawson and Hanson's non-negative least squares. ‖h‖ falls at every pivot, so no set of columns recurs, and
 * the columns stay independent. Nothing divides by β until the last step, so 0 and tiny values are not special.
 */
final class ActiveSet {
    /** A column whose cosine with h is below this is orthogonal to it, as far as rounding can tell. */
    private static final double ORTHOGONAL = 1e-13;

    /** What the final check allows for the columns that were taken as orthogonal or dependent. */
    private static final double CHECKED_COSINE = 1e-11;

    private static final int PIVOTS_PER_DIMENSION = 50;
    private static final int PURIFY_EVERY = 16;

    private final Model model;
    private final double tolerance;
    private final ColumnFit factors;
    private final double[] h;
    private final double[] y;
    private final double[] aty;
    private final double[] ath;
    private final double[] norms;
    private final double[] x;

    /** The columns of the fit, in the order of the factors. */
    private final int[] members;

    /** For each column of A, the sign of its tight bound if it is in the fit, and otherwise 0. */
    private final byte[] signs;

    /** Starts from any y, which it first shrinks to fit the bounds. */
    ActiveSet(Model model, double tolerance, double[] start) {
        this.model = model;
        this.tolerance = tolerance;
        y = start.clone();
        aty = new double[model.columns];
        ath = new double[model.columns];
        x = new double[model.columns];
        signs = new byte[model.columns];
        members = new int[model.rank()];
        norms = new double[model.columns];
        Arrays.setAll(norms, model::norm);
        if (Vectors.maxAbs(y) != 0) {
            shrinkIntoBounds();
        }
        h = model.b.clone();
        Vectors.axpy(-model.beta, y, h);
        factors = new ColumnFit(model, h);
    }

    private void shrinkIntoBounds() {
        model.multiplyTransposed(y, aty);
        double excess = Optimality.excess(model, aty);
        // A start far out of scale would cost the digits that the final check needs.
        boolean usable = excess < 2 && model.beta * Blocks.norm(y) < 2 * Blocks.norm(model.b);
        Arrays.setAll(y, i -> usable ? y[i] / excess : 0);
        Arrays.setAll(aty, j -> usable ? aty[j] / excess : 0);
    }

    /** Solves, counting each pivot as an iteration unless it is finishing another method's work. */
    Outcome solve(boolean finishing) {
        Effort effort = model.effort;
        double readings = Blocks.norm(model.b);
        double purified = readings;
        long mostPivots = effort.pivots + PIVOTS_PER_DIMENSION * (members.length + 10L);
        while (true) {
            if (Blocks.norm(h) < purified / 10 || effort.pivots % PURIFY_EVERY == 0) {
                factors.purify();
                purified = Blocks.norm(h);
            }
            double unfitted = Blocks.norm(h);
            if (unfitted <= Optimality.ROUNDING * readings) {
                return finish(0);
            }
            if (effort.isSpent() || effort.pivots >= mostPivots) {
                return Outcome.unfinished(x, y);
            }
            model.multiplyTransposed(h, ath);
            if (!pivot(unfitted)) {
                return leaveUnfitted(unfitted, readings);
            }
            effort.pivots++;
            effort.iterations += finishing ? 0 : 1;
            effort.report(unfitted / readings);
        }
    }

    /** No bound is in the way: y takes the whole step, which without β has no end. */
    private Outcome leaveUnfitted(double unfitted, double readings) {
        factors.purify();
        if (model.beta > 0) {
            Vectors.axpy(1 / model.beta, h, y);
            return finish(0);
        }
        return unfitted <= tolerance * readings ? finish(unfitted) : new Outcome(Status.INCONSISTENT, x, y);
    }

    /** Moves y to the nearest bound and adds its column, unless no bound comes before the top of the dual. */
    private boolean pivot(double unfitted) {
        while (true) {
            int j = nearestBound(ORTHOGONAL * unfitted);
            if (j < 0 || model.beta * stepTo(j) >= 1) {
                return false;
            }
            if (factors.offer(model.column(j), ath[j])) {
                double step = stepTo(j);
                Vectors.axpy(step, h, y);
                Vectors.axpy(step, ath, aty);
                Vectors.scale(1 - model.beta * step, h, h);
                signs[j] = (byte) Math.signum(ath[j]);
                members[factors.size() - 1] = j;
                factors.absorbLast();
                refit();
                return true;
            }
            ath[j] = 0; // It was only rounding.
        }
    }

    /** Among bounds equally near, that of the column best aligned with h. */
    private int nearestBound(double negligible) {
        int nearest = -1;
        double shortest = Double.POSITIVE_INFINITY;
        for (int j = 0; j < ath.length; j++) {
            if (signs[j] == 0 && model.pull(ath[j]) > negligible * norms[j]) {
                double step = stepTo(j);
                if (step < shortest || (step == shortest && nearest >= 0 && alignment(j) > alignment(nearest))) {
                    nearest = j;
                    shortest = step;
                }
            }
        }
        return nearest;
    }

    private double stepTo(int j) {
        double room = model.weights[j] - Math.copySign(1, ath[j]) * aty[j];
        return Math.max(room, 0) / Math.abs(ath[j]);
    }

    private double alignment(int j) {
        return Math.abs(ath[j]) / norms[j];
    }

    /** Moves x towards the unconstrained fit, dropping each column whose coefficient reaches zero on the way. */
    private void refit() {
        while (true) {
            double[] fit = factors.coefficients();
            int leaving = -1;
            double share = 1;
            for (int k = 0; k < fit.length; k++) {
                int j = members[k];
                if (opposes(j, fit[k]) && x[j] / (x[j] - fit[k]) <= share) {
                    share = x[j] / (x[j] - fit[k]);
                    leaving = k;
                }
            }
            for (int k = 0; k < fit.length; k++) {
                int j = members[k];
                double moved = leaving < 0 ? fit[k] : x[j] + share * (fit[k] - x[j]);
                x[j] = k == leaving || opposes(j, moved) ? 0 : moved;
            }
            if (leaving < 0) {
                return;
            }
            signs[members[leaving]] = 0;
            System.arraycopy(members, leaving + 1, members, leaving, fit.length - leaving - 1);
            factors.remove(leaving);
        }
    }

    private boolean opposes(int j, double coefficient) {
        return signs[j] * coefficient < 0 && model.keepsSign(j);
    }

    /** Refines y and x against A itself, which undoes the drift of the updates, and checks them. */
    private Outcome finish(double unfitted) {
        model.multiplyTransposed(y, aty);
        double[] shortfall = new double[factors.size()];
        Arrays.setAll(shortfall, k -> signs[members[k]] * model.weights[members[k]] - aty[members[k]]);
        factors.addWithProducts(shortfall, y);

        Optimality optimality = new Optimality(model);
        double[] correction = factors.coefficients(optimality.imbalance(x, y));
        double noise = Optimality.ROUNDING * Blocks.norm(model.b);
        for (int k = 0; k < correction.length; k++) {
            int j = members[k];
            double refined = x[j] + correction[k];
            x[j] = Math.abs(refined) * norms[j] <= noise ? 0 : refined;
        }
        dropOpposed(optimality);
        return optimality.holds(x, y, unfitted, CHECKED_COSINE)
                ? new Outcome(Status.CONVERGED, x, y)
                : Outcome.unfinished(x, y);
    }

    /** Refinement can tip a coefficient that is zero but for rounding over to the wrong sign. */
    private void dropOpposed(Optimality optimality) {
        for (int k = factors.size() - 1; k >= 0; k--) {
            if (opposes(members[k], x[members[k]])) {
                x[members[k]] = 0;
                System.arraycopy(members, k + 1, members, k, factors.size() - k - 1);
                factors.remove(k);
                double[] correction = factors.coefficients(optimality.imbalance(x, y));
                for (int i = 0; i < correction.length; i++) {
                    x[members[i]] += correction[i];
                }
                k = factors.size();
            }
        }
    }
}
