package sparrow.central;

import java.util.Arrays;
import sparrow.central.Solution.Status;
import sparrow.numeric.UpdatableQr;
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
    private final UpdatableQr qr;
    private final double[] x;
    private final double[] y;
    private final double[] aty;
    private final double[] norms;

    /** b − βy is Q·coordinates + h. */
    private final double[] coordinates;

    private final double[] h;

    /** The columns of the fit, in the order of the factors. */
    private final int[] members;

    /** For each column of A, the sign of its tight bound if it is in the fit, and otherwise 0. */
    private final byte[] signs;

    /** Starts from any y, which it first shrinks to fit the bounds. */
    ActiveSet(Model model, double[] start) {
        this.model = model;
        qr = new UpdatableQr(model.rows, model.rank());
        x = new double[model.columns];
        y = new double[model.rows];
        aty = new double[model.columns];
        norms = new double[model.columns];
        Arrays.setAll(norms, model::norm);
        coordinates = new double[model.rank()];
        members = new int[model.rank()];
        signs = new byte[model.columns];
        if (Vectors.maxAbs(start) != 0) {
            double[] products = model.transposedTimes(start);
            double excess = new Optimality(model, x, start).excess(products);
            // A start far out of scale would cost the digits that the final check needs.
            if (excess < 2 && model.beta * length(start) < 2 * length(model.b)) {
                Vectors.scale(1 / excess, start, y);
                Vectors.scale(1 / excess, products, aty);
            }
        }
        h = model.b.clone();
        Vectors.axpy(-model.beta, y, h);
    }

    /** Solves, counting each pivot as an iteration unless it is finishing another method's work. */
    Outcome solve(boolean finishing) {
        Effort effort = model.effort;
        double readings = length(model.b);
        double purified = readings;
        while (true) {
            if (length(h) < purified / 10 || effort.pivots % PURIFY_EVERY == 0) {
                project(h, coordinates); // Takes out what rounding has left in the span.
                purified = length(h);
            }
            double unfitted = length(h);
            if (unfitted <= Optimality.ROUNDING * readings) {
                return finish(0);
            }
            if (model.isSpent() || effort.pivots >= PIVOTS_PER_DIMENSION * (members.length + 10L)) {
                return Outcome.unfinished(x, y);
            }
            if (!pivot(model.transposedTimes(h), ORTHOGONAL * unfitted)) {
                return leaveUnfitted(unfitted, readings);
            }
            effort.pivots++;
            effort.iterations += finishing ? 0 : 1;
            model.report(unfitted / readings);
        }
    }

    /** No bound is in the way: y takes the whole step, which without β has no end. */
    private Outcome leaveUnfitted(double unfitted, double readings) {
        project(h, coordinates);
        if (model.beta > 0) {
            Vectors.axpy(1 / model.beta, h, y);
            return finish(0);
        }
        boolean fits = unfitted <= model.solver.tolerance * readings;
        return fits ? finish(unfitted) : new Outcome(Status.INCONSISTENT, x, y);
    }

    /** Moves y to the nearest bound and adds its column, unless no bound comes before the top of the dual. */
    private boolean pivot(double[] ath, double negligible) {
        int j = nearestBound(ath, negligible);
        for (; j >= 0 && model.beta * stepTo(j, ath) < 1; j = nearestBound(ath, negligible)) {
            if (join(j, ath[j])) {
                double step = stepTo(j, ath);
                Vectors.axpy(step, h, y);
                Vectors.axpy(step, ath, aty);
                Vectors.scale(1 - model.beta * step, h, h);
                int last = qr.size() - 1;
                coordinates[last] = Vectors.dot(qr.direction(last), h);
                Vectors.axpy(-coordinates[last], qr.direction(last), h);
                refit();
                return true;
            }
            ath[j] = 0; // It was only rounding.
        }
        return false;
    }

    /** Among bounds equally near, that of the column best aligned with h. */
    private int nearestBound(double[] ath, double negligible) {
        int nearest = -1;
        double shortest = Double.POSITIVE_INFINITY;
        double bestAlignment = Double.POSITIVE_INFINITY;
        for (int j = 0; j < ath.length; j++) {
            if (signs[j] == 0 && model.pull(ath[j]) > negligible * norms[j]) {
                double step = stepTo(j, ath);
                if (step < shortest || (step == shortest && Math.abs(ath[j]) / norms[j] > bestAlignment)) {
                    nearest = j;
                    shortest = step;
                    bestAlignment = Math.abs(ath[j]) / norms[j];
                }
            }
        }
        return nearest;
    }

    private double stepTo(int j, double[] ath) {
        double room = model.weights[j] - Math.copySign(1, ath[j]) * aty[j];
        return Math.max(room, 0) / Math.abs(ath[j]);
    }

    /** Takes the column if it is independent, and would get a coefficient of that sign. */
    private boolean join(int j, double sign) {
        int place = qr.size();
        model.effort.operations += 2L * place * model.rows;
        if (!qr.append(model.column(j), new double[place])) {
            return false;
        }
        if (!(sign * Vectors.dot(qr.direction(place), h) > 0)) {
            qr.remove(place, coordinates);
            return false;
        }
        members[place] = j;
        signs[j] = (byte) Math.signum(sign);
        return true;
    }

    private void leave(int place) {
        x[members[place]] = 0;
        signs[members[place]] = 0;
        qr.remove(place, coordinates);
        System.arraycopy(members, place + 1, members, place, qr.size() - place);
        Vectors.axpy(coordinates[qr.size()], qr.direction(qr.size()), h);
        model.effort.operations += 4L * (qr.size() - place) * model.rows;
    }

    /** Moves x towards the unconstrained fit, dropping each column whose coefficient reaches zero on the way. */
    private void refit() {
        while (true) {
            double[] fit = coefficients(Arrays.copyOf(coordinates, qr.size()));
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
                x[j] = opposes(j, moved) ? 0 : moved;
            }
            if (leaving < 0) {
                return;
            }
            leave(leaving);
        }
    }

    private boolean opposes(int j, double coefficient) {
        return signs[j] * coefficient < 0 && model.keepsSign(j);
    }

    /** Refines y and x against A itself, which undoes the drift of the updates, and checks them. */
    private Outcome finish(double unfitted) {
        // The shortest move of y that puts the members on their bounds is Q·R⁻ᵀ·shortfall.
        model.transposedTimes(y, aty);
        double[] shortfall = new double[qr.size()];
        Arrays.setAll(shortfall, k -> signs[members[k]] * model.weights[members[k]] - aty[members[k]]);
        qr.solveTransposed(shortfall);
        qr.addCombination(shortfall, y);
        model.effort.operations += (long) qr.size() * (model.rows + qr.size() / 2);

        refine(Optimality.ROUNDING * length(model.b));
        // Refinement can tip a coefficient that is zero but for rounding over to the wrong sign.
        for (int k = qr.size() - 1; k >= 0; k--) {
            if (opposes(members[k], x[members[k]])) {
                leave(k);
                refine(0);
                k = qr.size();
            }
        }
        boolean optimal = new Optimality(model, x, y).holds(unfitted, CHECKED_COSINE);
        return optimal ? Outcome.converged(x, y) : Outcome.unfinished(x, y);
    }

    /** Fits what is left of b − Ax − βy. An entry that then moves Ax by no more than the noise is zero. */
    private void refine(double noise) {
        double[] correction = coefficients(project(model.imbalance(x, y), new double[qr.size()]));
        for (int k = 0; k < correction.length; k++) {
            int j = members[k];
            double refined = x[j] + correction[k];
            x[j] = Math.abs(refined) * norms[j] <= noise ? 0 : refined;
        }
    }

    /** Moves the vector's part in the span to its coordinates in Q, and returns those. */
    private double[] project(double[] vector, double[] inQ) {
        qr.project(vector, inQ);
        model.effort.operations += 2L * qr.size() * model.rows;
        return inQ;
    }

    private double[] coefficients(double[] inQ) {
        qr.solve(inQ);
        model.effort.operations += (long) qr.size() * qr.size() / 2;
        return inQ;
    }

    private double length(double[] vector) {
        return model.ranks.norm(vector);
    }
}
