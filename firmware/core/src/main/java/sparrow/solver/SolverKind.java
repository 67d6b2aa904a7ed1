package sparrow.solver;

import java.util.function.Supplier;
import sparrow.api.LocalSolver;
import sparrow.numeric.Workspace;

/** The node's solvers. */
public enum SolverKind {
    BARRIER,
    EXACT,
    GRADIENT;

    /**
     * Makes a solver, whose rows are all left out until it is given readings.
     *
     * @param rows the node's rows, of which there may be none; not copied, and only read
     * @param weights one weight, 0 or more, for each entry of x; not copied, and only read
     */
    public LocalSolver create(double[][] rows, double[] weights) {
        return create(
                rows, weights, Workspace.own(this == BARRIER && rows.length > 0 ? weights.length : 0, rows.length));
    }

    /** The same, with a source of scratch arrays that it may ask at each solve. */
    public LocalSolver create(double[][] rows, double[] weights, Supplier<Workspace> workspaces) {
        return switch (this) {
            case BARRIER -> new BarrierSolver(rows, weights, workspaces);
            case EXACT -> new ExactSolver(rows, weights);
            case GRADIENT -> new GradientSolver(rows, weights);
        };
    }

    /** About the operations of a solve that runs to its step limit twice: from a warm start, and then from cold. */
    public double longestSolveFlops(int rows, int unknowns) {
        double passes = (4.0 * rows + 30) * unknowns;
        double newtonStep = passes + (double) rows * rows * (unknowns + rows / 3.0);
        double gradientStep = passes + 8.0 * GradientSolver.HALVING_LIMIT * unknowns;
        double attempt = switch (this) {
            case BARRIER -> BarrierSolver.COLD_STEP_LIMIT * 2 * newtonStep; // Each step may try a crossover.
            case EXACT -> ExactSolver.stepLimit(rows) * newtonStep;
            case GRADIENT -> GradientSolver.STEP_LIMIT * gradientStep;
        };
        return 2 * attempt;
    }
}
