package sparrow.central;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import sparrow.central.Solution.Status;
import sparrow.ranks.Ranks;

/**
 * Decides when a method that nears the optimum from inside has finished. Once the signs of x settle it tries a
 * {@link Crossover}. Where none succeeds, a small problem is finished by pivots, and a large one is judged by its
 * duality gap.
 */
final class TerminationCheck {
    /** No crossover is tried above this gap. */
    private static final double FIRST_ATTEMPT = 0.1;

    /** The signs have settled when no larger share of the support has changed since the last look. */
    private static final double SETTLED = 0.1;

    /** Past this gap, a method has no digits left to gain. */
    private static final double EXHAUSTED = 1e-11;

    private static final int MOST_ITERATIONS = 1000;

    /** A method that has not halved its gap in this many iterations has stalled. */
    private static final int PATIENCE = 60;

    private final Model model;
    private final Ranks ranks;
    private final double tolerance;
    private final boolean mayPivot;
    private final byte[] signs;
    private double nextAttempt = FIRST_ATTEMPT;
    private double gap = Double.POSITIVE_INFINITY;

    private double bestGap = Double.POSITIVE_INFINITY;
    private int giveUpAt = PATIENCE;

    /** x as it was at an earlier gap. */
    private double[] landmark = {};

    private double landmarkGap = Double.POSITIVE_INFINITY;

    TerminationCheck(Model model, double tolerance) {
        this.model = model;
        this.tolerance = tolerance;
        ranks = model.ranks;
        mayPivot = ranks.count() == 1
                && model.loss == Loss.SQUARES
                && MethodChoice.mayFinishByPivots(model.rows, model.columns);
        signs = new byte[model.columns];
    }

    /** Counts an iteration, unless the method should stop. */
    boolean allowsIteration() {
        Effort effort = model.effort;
        if (effort.isSpent() || effort.iterations >= Math.min(giveUpAt, MOST_ITERATIONS) || !(gap > EXHAUSTED)) {
            return false;
        }
        effort.iterations++;
        effort.report(Math.min(gap, 1));
        return true;
    }

    /**
     * Looks at an iterate, and returns the outcome if the solve is over.
     *
     * @param ownGap the method's complementarity, as a share of Σ wⱼ|xⱼ|
     * @param room how far each column is from its bound, as a share of its weight
     */
    Optional<Outcome> judge(double[] x, double[] y, double ownGap, IntToDoubleFunction room) {
        gap = ownGap;
        if (gap < bestGap / 2) {
            bestGap = gap;
            giveUpAt = model.effort.iterations + PATIENCE;
        }
        boolean settled = guessSigns(x, room);
        if (settled && gap <= nextAttempt) {
            nextAttempt = gap / 10;
            Optional<Outcome> exact = new Crossover(model, x, y, signs).attempt();
            if (exact.isPresent()) {
                return exact;
            }
        }
        return !mayPivot && isWithinTolerance(x, y)
                ? Optional.of(new Outcome(Status.CONVERGED, x, y))
                : Optional.empty();
    }

    /** The outcome for a method that can go no further. */
    Outcome conclude(double[] x, double[] y) {
        if (model.effort.isSpent()) {
            return Outcome.unfinished(x, y);
        }
        return new Crossover(model, x, y, signs)
                .attempt()
                .orElseGet(() -> mayPivot ? new ActiveSet(model, tolerance, y).solve(true) : Outcome.unfinished(x, y));
    }

    /** Of an entry and its room, one vanishes at the optimum: guess the one that is now relatively smaller. */
    private boolean guessSigns(double[] x, IntToDoubleFunction room) {
        double largest = 0;
        for (int j = 0; j < x.length; j++) {
            largest = Math.max(largest, Math.abs(x[j]) * model.norm(j));
        }
        largest = ranks.max(largest);
        int support = 0;
        int changes = 0;
        for (int j = 0; j < x.length; j++) {
            boolean nonzero = model.weights[j] == 0 || Math.abs(x[j]) * model.norm(j) > largest * room.applyAsDouble(j);
            byte sign = (byte) (nonzero ? Math.copySign(1, x[j]) : 0);
            support += nonzero ? 1 : 0;
            changes += sign == signs[j] ? 0 : 1;
            signs[j] = sign;
        }
        return ranks.sum(changes) <= SETTLED * ranks.sum(support);
    }

    /** With an ill-conditioned A a small gap allows a large error, so x must also stay put as the gap falls tenfold. */
    private boolean isWithinTolerance(double[] x, double[] y) {
        if (!(gap <= 100 * tolerance && gap <= landmarkGap / 9)) {
            return false;
        }
        boolean still = landmark.length > 0 && ranks.distance(x, landmark) <= 10 * tolerance * ranks.norm(x);
        landmark = x.clone();
        landmarkGap = gap;
        return still && gap <= tolerance && new Optimality(model).gap(x, y) <= tolerance;
    }
}
