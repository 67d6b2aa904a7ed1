package sparrow.solver;

import java.util.function.Supplier;
import sparrow.api.LocalSolver;
import sparrow.api.Objective;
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
     * @param objective gives the weights, which are not copied, and the bound
     */
    public LocalSolver create(double[][] rows, Objective objective) {
        return create(
                rows,
                objective,
                Workspace.own(this == BARRIER && rows.length > 0 ? objective.unknowns() : 0, rows.length));
    }

    /** The same, with a source of scratch arrays that it may ask at each solve. */
    public LocalSolver create(double[][] rows, Objective objective, Supplier<Workspace> workspaces) {
        return switch (this) {
            case BARRIER -> new BarrierSolver(rows, objective, workspaces);
            case EXACT -> new ExactSolver(rows, objective);
            case GRADIENT -> new GradientSolver(rows, objective);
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
