package sparrow.central;

import java.util.Objects;
import java.util.Optional;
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
    private final double tolerance;
    private final int maxIterations;
    private final boolean preconditioned;
    private final Listener listener;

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
        Effort effort = new Effort(listener, maxIterations);
        Scaling scaling = Scaling.of(problem, ranks);
        L1Problem scaled = scaling.apply(problem);
        Method chosen = MethodChoice.choose(method, scaled);
        Model model = new Model(scaled, effort, ranks);
        Outcome outcome;
        double norm;
        if (problem.kind == Kind.TOTAL_VARIATION) {
            TotalVariation image = new TotalVariation(model, problem.imageWidth, preconditioned);
            outcome = image.solve(tolerance);
            norm = image.variation();
        } else {
            Optional<Outcome> descended = Optional.empty();
            if (chosen == Method.WORKING_SET && model.operator instanceof StoredOperator matrix) {
                descended = new WorkingSet(model, matrix, MethodChoice.workingSetBudget(problem)).solve();
                chosen = descended.isPresent() ? chosen : MethodChoice.robust(problem);
            }
            outcome = descended.isPresent() ? descended.get() : solve(chosen, model);
            norm = model.weightedNorm(outcome.x());
        }

        double[] ax = model.image(outcome.x());
        boolean squares = model.loss == Loss.SQUARES;
        double residual = squares ? scaling.inReadingUnits(ranks.distance(ax, model.b)) : Double.NaN;
        double misfit = squares ? residual * residual / 2 : model.misfit(ax);
        double penalty = scaling.inPenaltyUnits(norm);
        double objective = problem.beta == 0 ? penalty : misfit + problem.beta * penalty;
        return new Solution(scaling.undo(outcome), chosen, objective, residual, effort);
    }

    private Outcome solve(Method chosen, Model model) {
        if (chosen == Method.ACTIVE_SET) {
            return new ActiveSet(model, tolerance, new double[model.rows]).solve(false);
        }
        InitialPoint initial = new InitialPoint(model);
        TerminationCheck termination = new TerminationCheck(model, tolerance);
        return initial.settle(tolerance).orElseGet(() -> switch (chosen) {
            case BARRIER -> new Barrier(model, initial).solve(termination);
            case IPM -> new InteriorPoint(model, initial, preconditioned).solve(termination);
            default -> NewtonCg.solve(model, initial, termination, preconditioned);
        });
    }
}
