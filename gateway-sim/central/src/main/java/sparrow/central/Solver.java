package sparrow.central;

import java.util.Objects;
import sparrow.central.L1Problem.Kind;
import sparrow.ranks.Ranks;
import sparrow.ranks.Sliced;

/**
 * Solves an {@link L1Problem}. Immutable, so threads may share one. Large products run on the common fork-join pool,
 * and the result has the same bits whatever the number of threads.
 */
public final class Solver {
    private static final double DEFAULT_TOLERANCE = 1e-5;

    private final Method method;
    final double tolerance;
    final int maxIterations;
    final boolean preconditioned;
    final Listener listener;

    /** Hears of each iteration, on the solving thread. */
    @FunctionalInterface
    public interface Listener {
        /**
         * Called as each Newton step or working set begins, and after each pivot.
         *
         * @param gap the method's own relative measure of what is left, which falls towards 0
         */
        void progress(int iterations, long products, double gap);
    }

    /** A solver that chooses its method, with a tolerance of 1e-5. */
    public Solver() {
        this(Method.AUTO, DEFAULT_TOLERANCE, Integer.MAX_VALUE, true, (iterations, products, gap) -> {});
    }

    private Solver(Method method, double tolerance, int maxIterations, boolean preconditioned, Listener listener) {
        this.method = Objects.requireNonNull(method);
        this.tolerance = tolerance;
        this.maxIterations = maxIterations;
        this.preconditioned = preconditioned;
        this.listener = Objects.requireNonNull(listener);
    }

    /** This solver with another method. */
    public Solver withMethod(Method newMethod) {
        return new Solver(newMethod, tolerance, maxIterations, preconditioned, listener);
    }

    /**
     * This solver with another tolerance, between 0 and 1. Most solves end exact to rounding whatever it is. It bounds
     * the relative duality gap of those that cannot, and the share of b that basis pursuit may leave unfitted.
     */
    public Solver withTolerance(double newTolerance) {
        Require.that(
                newTolerance > 0 && newTolerance < 1, "the tolerance is " + newTolerance + ", not between 0 and 1");
        return new Solver(method, newTolerance, maxIterations, preconditioned, listener);
    }

    /**
     * This solver with a cap on {@link Solution#iterations}. With or without one, a method gives up when it stalls, or
     * after 1,000 Newton steps (300 for total variation).
     */
    public Solver withMaxIterations(int cap) {
        Require.that(cap > 0, "the cap on iterations is " + cap + ", not 1 or more");
        return new Solver(method, tolerance, cap, preconditioned, listener);
    }

    /** This solver with the preconditioner of its Newton steps on, as it is at first, or off, to measure its worth. */
    public Solver withPreconditioner(boolean on) {
        return new Solver(method, tolerance, maxIterations, on, listener);
    }

    /** This solver with a listener to its progress. */
    public Solver withListener(Listener newListener) {
        return new Solver(method, tolerance, maxIterations, preconditioned, newListener);
    }

    /** About the most heap that a solve of that size takes, beyond the problem itself. */
    public double bytesNeeded(Kind kind, long rows, long columns) {
        return MethodChoice.bytesNeeded(method, kind, (double) rows, (double) columns);
    }

    /**
     * Solves the problem.
     *
     * @throws IllegalArgumentException if the method does not take that kind of problem
     */
    public Solution solve(L1Problem problem) {
        Ranks ranks = Sliced.ranksOf(problem.operator);
        Require.that(ranks.count() == 1 || method == Method.NEWTON_CG, "only NEWTON_CG runs on several ranks");
        Scaling scaling = Scaling.of(problem, ranks);
        Model model = new Model(scaling.apply(problem), this);
        Method chosen = MethodChoice.choose(method, model.problem);
        Outcome outcome = chosen == Method.WORKING_SET ? new WorkingSet(model).solve() : null;
        if (outcome == null) {
            chosen = chosen == Method.WORKING_SET ? MethodChoice.robust(model.problem) : chosen;
            outcome = solve(chosen, model);
        }

        double[] x = outcome.x();
        double[] ax = model.times(x);
        boolean squares = model.loss == Loss.SQUARES;
        double residual = squares ? scaling.inReadingUnits(ranks.distance(ax, model.b)) : Double.NaN;
        double misfit = squares ? residual * residual / 2 : model.misfit(ax);
        double penalty = scaling.inPenaltyUnits(
                problem.kind == Kind.TOTAL_VARIATION ? TotalVariation.of(model, x) : model.weightedNorm(x));
        double objective = problem.beta == 0 ? penalty : misfit + problem.beta * penalty;
        return new Solution(scaling.undo(outcome), chosen, objective, residual, model.effort);
    }

    private static Outcome solve(Method chosen, Model model) {
        if (model.problem.kind == Kind.TOTAL_VARIATION) {
            return new TotalVariation(model).solve();
        }
        return switch (chosen) {
            case BARRIER -> new Barrier(model).solve();
            case IPM -> new InteriorPoint(model).solve();
            case NEWTON_CG -> new SmoothL1(model).solve();
            default -> new ActiveSet(model, new double[model.rows]).solve(false);
        };
    }
}
