package sparrow.api;

/**
 * The problem that a node solves in every round, on its own rows A and readings b.
 *
 * <pre>minimise Σ wᵢ|xᵢ| + vᵀx + c‖x‖² + ‖Ax − b‖² / (2·softness)</pre>
 *
 * <p>A softness of 0 makes Ax = b a constraint, and so is x ≥ 0 if the {@link Objective} says so. A solver allocates
 * only in its constructor, and the same calls give the same bits on every CPU.
 */
public interface LocalSolver {
    /** How a solve ended. In every case x is finite, and the best point found. */
    enum Outcome {
        SOLVED,
        /** The softness is 0 and no x within the bound satisfies the node's own rows. */
        INCONSISTENT,
        ITERATION_LIMIT
    }

    /** Copies b, one reading for each row. A reading of NaN leaves its row out. Call it again after changing A or w. */
    void setReadings(double[] readings);

    /** Drops the warm start, so that the next solve behaves as a new solver's first. */
    void reset();

    /** Writes the minimiser into x, with exact zeros off its support. c is positive; v is left unchanged. */
    Outcome solve(double[] v, double c, double softness, double[] x);

    /** The last solve's multiplier λ for one row: Aᵀλ − v − 2cx is a subgradient of the ℓ₁ term at x. */
    double multiplier(int row);

    /** Floating-point operations since construction, from which compute time is modelled. */
    long flops();

    /** Newton steps since construction. The barrier solver counts its barrier steps, and not its crossovers. */
    long newtonSteps();
}
