package sparrow.central;

/** How a solve ended, and what it cost. Its arrays belong to the caller. */
public final class Solution {
    /** Numerical outcomes, which are never exceptions. */
    public enum Status {
        /** The optimality conditions hold, or the duality gap is within the tolerance. */
        CONVERGED,
        /** The method ran out of iterations, or of precision, before it could prove x optimal. */
        ITERATION_LIMIT,
        /** With β = 0, no allowed x satisfies Ax = b to within the tolerance; x is a least-squares fit. */
        INCONSISTENT,
        /** The solving thread was interrupted. Its interrupt flag is still set. */
        INTERRUPTED
    }

    private final Outcome outcome;
    private final Method method;
    private final double objective;
    private final double residual;
    private final Effort effort;

    Solution(Outcome outcome, Method method, double objective, double residual, Effort effort) {
        this.outcome = outcome;
        this.method = method;
        this.objective = objective;
        this.residual = residual;
        this.effort = effort;
    }

    public Status status() {
        return outcome.status();
    }

    /** The optimum if the status is {@code CONVERGED}, and otherwise the last estimate. */
    public double[] x() {
        return outcome.x();
    }

    /**
     * The dual vector y, one entry for each row. For least squares it proves x optimal: Ax + βy = b, and |aⱼᵀy| ≤ wⱼ
     * for each column, with aⱼᵀy = wⱼ·sign(xⱼ) where xⱼ is not 0. Otherwise −βy is the loss's gradient at Ax.
     */
    public double[] dual() {
        return outcome.y();
    }

    /** The objective at x. */
    public double objective() {
        return objective;
    }

    /** ‖Ax − b‖₂, or NaN for logistic regression. */
    public double residual() {
        return residual;
    }

    /** The method that ran, which is never {@code AUTO}. */
    public Method method() {
        return method;
    }

    /** Newton steps, working sets, or the pivots of {@code ACTIVE_SET}. */
    public int iterations() {
        return effort.iterations;
    }

    /** Pivots of the active-set method. For another method it is 0, unless that one needed them to finish. */
    public int pivots() {
        return effort.pivots;
    }

    /** Products with A or Aᵀ, those with only some of its columns included. */
    public long products() {
        return effort.products;
    }

    /** Multiply-adds in those products and in dense factorisations. Like x, it does not depend on the threads. */
    public long operations() {
        return effort.operations;
    }
}
