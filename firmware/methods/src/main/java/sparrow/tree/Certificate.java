package sparrow.tree;

import java.util.Arrays;
import sparrow.api.Options;
import sparrow.numeric.Vectors;

/**
 * Proves that the root's answer, found on rounded columns, is within half the tolerance of an optimum on the true ones.
 * On the unit columns U of the active set, whose costs and signs are t, that optimum would solve
 *
 * <pre>
 * βλ + Uy = b        Uᵀλ = t
 * </pre>
 *
 * <p>The root's y and λ miss these by some u and v, which are bounded from each entry's error and from floating-point
 * rounding. With U = QR, and gⱼ the length of row j of R⁻¹, the true solution then lies within
 *
 * <pre>
 * |δyⱼ| ≤ gⱼW        ‖δλ‖ ≤ V + ‖u‖/β        where V = Σ gⱼ|vⱼ| and W = ‖u‖ + βV
 * </pre>
 *
 * <p>It is an optimum if no entry can change its sign, and no other column can pass its bound. The term ‖u‖/β drops out
 * if U is square, or if W is no more than the rounding of the readings, in which case signs need no margin either.
 */
final class Certificate {
    /** The share of the tolerance that the rounding of the answer leaves. */
    private static final double SHARE = 0.5;

    /** Exact columns cannot be improved, so their bound may take up half of what {@code converged} promises. */
    private static final double SHARE_IF_EXACT = 5;

    private final HeldColumns held;
    private final Restriction problem;
    private final RootSolver solver;
    private final double beta;
    private final double tolerance;

    // By slot: gⱼ, or 0 if it is not active; what its errors can add to aⱼᵀλ; and how far aⱼᵀλ is inside its bound.
    private final double[] gains;
    private final double[] productErrors;
    private final double[] margins;

    private final double[] byRow;
    private final double[] byPlace;

    /** A bound on ‖δλ‖. */
    double dualError;

    /** A bound on the part of the misfit that the columns' errors and rounding may account for. */
    double misfitError;

    private double rounding;
    private double dualNorm;
    private double wantedFitError;
    private double wantedDualError;
    private boolean exact;

    Certificate(HeldColumns held, RootSolver solver, Options options) {
        this.held = held;
        this.solver = solver;
        problem = held.problem;
        beta = options.beta();
        tolerance = options.tolerance();
        gains = new double[problem.capacity()];
        productErrors = new double[problem.capacity()];
        margins = new double[problem.capacity()];
        byRow = new double[problem.readings.length];
        byPlace = new double[problem.capacity()];
    }

    /**
     * Whether the solver's last answer is proved, as far as the held columns go.
     *
     * @param leastSquares whether the misfit is known to be the least that any x leaves, so that it need not be fitted
     * @param dualErrorWanted how well λ should be known for the sake of the columns that are not held
     */
    boolean holds(boolean leastSquares, double dualErrorWanted) {
        int size = solver.activeCount();
        rounding = 0x1p-53 * (problem.rows / 4.0 + size + 8); // The roundings along a product, and along a row of Uy.
        dualNorm = Vectors.norm(solver.dual, problem.rows);
        solver.flops += (long) size * size * size + 8L * problem.rows * problem.count;
        measureGains();
        measureProducts();

        double signRoom = dropWrongSigns();
        double floor = solver.readingsNorm();
        double fitError = 0;
        double baseDualError = 0;
        double feedback = 0;
        exact = true;
        for (int place = 0; place < size; place++) {
            int slot = solver.slotAt(place);
            floor += Math.abs(solver.unitAnswer[slot]);
            fitError += problem.errors[slot] * Math.abs(solver.unitAnswer[slot]);
            baseDualError += gains[slot] * productMiss(slot);
            feedback += gains[slot] * (problem.errors[slot] + rounding);
            exact &= problem.errors[slot] == 0;
        }
        floor *= rounding;
        misfitError = fitError + floor;
        fitError += floor + residualNorm(leastSquares) + (leastSquares ? feedback * solver.misfitNorm() : 0);
        // The columns' errors also act on δy and δλ themselves, which makes a geometric series.
        double growth = feedback < 0.5 ? 1 / (1 - 2 * feedback) : Double.POSITIVE_INFINITY;
        fitError = growth * (fitError + beta * baseDualError);

        double accurate = fitErrorWithinTolerance();
        double negligible = Math.min(Math.max(solver.negligibleResidual(), 2 * floor), solver.harmlessResidual());
        boolean square = size == presentRows();
        boolean usesBeta = beta > 0 && !square;
        dualError = fitError <= negligible || !usesBeta ? growth * baseDualError : fitError / beta;
        wantedDualError = Math.min(dualErrorWanted, leastMargin() / 2);
        double keepsSigns = square || beta > 0 || leastSquares ? signRoom : 0;
        double keepsBounds = usesBeta ? beta * wantedDualError : Double.POSITIVE_INFINITY;
        wantedFitError = Math.min(accurate, Math.max(negligible, Math.min(keepsSigns, keepsBounds)));
        return fitError <= Math.min(accurate, Math.max(negligible, keepsSigns)) && othersKeepTheirBounds();
    }

    /** How many more bits that column's entries need. */
    int lackingBits(int slot) {
        double excess = excess(slot);
        return excess <= 1 ? 0 : Math.getExponent(excess) + 1;
    }

    /** By how many times its errors should shrink. Active columns get equal shares of each allowance. */
    private double excess(int slot) {
        if (!solver.isActive(slot)) {
            double excess = productErrors[slot] / (Math.abs(margins[slot]) - Math.min(dualError, wantedDualError));
            return margins[slot] < 0 || (exact && !keepsItsBound(slot)) ? Math.max(2, excess) : excess;
        }
        double ofDual = gains[slot] * productErrors[slot];
        double ofFit = problem.errors[slot] * Math.abs(solver.unitAnswer[slot]) + beta * ofDual;
        // Above a quarter, the feedback would more than double the bounds.
        double ofFeedback = 4 * gains[slot] * problem.errors[slot];
        return solver.activeCount() * (ofFit / wantedFitError + ofDual / wantedDualError + ofFeedback);
    }

    /** Whether an active entry is that many times what noise of this size in each direction would make of a zero. */
    boolean standsOut(int slot, double noise) {
        return solver.isActive(slot) && Math.abs(solver.unitAnswer[slot]) > gains[slot] * noise;
    }

    private void measureGains() {
        Arrays.fill(gains, 0);
        for (int place = 0; place < solver.activeCount(); place++) {
            Arrays.fill(byPlace, 0, solver.activeCount(), 0);
            byPlace[place] = 1;
            solver.basis.solveTransposed(byPlace);
            gains[solver.slotAt(place)] = Vectors.norm(byPlace, solver.activeCount());
        }
    }

    private void measureProducts() {
        problem.scaleRows(solver.dual, byRow);
        for (int slot = 0; slot < problem.count; slot++) {
            double[] errors = held.errorsOf(slot);
            productErrors[slot] = 0;
            for (int i = 0; i < problem.rows; i++) {
                productErrors[slot] += errors[i] * Math.abs(solver.dual[i]);
            }
            double product = problem.unitDot(slot, byRow);
            margins[slot] = solver.isActive(slot)
                    ? solver.signOf(slot) * problem.cost(slot) - product
                    : problem.cost(slot) * (1 + PrimalActiveSet.TIE) - solver.pullOf(product);
        }
    }

    /** A bound on |vⱼ|. */
    private double productMiss(int slot) {
        return Math.abs(margins[slot]) + productErrors[slot] + rounding * dualNorm;
    }

    /** Zeroes the entries that rounding has left on the wrong side, and returns the W up to which none changes sign. */
    private double dropWrongSigns() {
        double room = Double.POSITIVE_INFINITY;
        for (int slot = 0; slot < problem.count; slot++) {
            if (solver.signOf(slot) != 0) {
                double size = Math.max(0, solver.signOf(slot) * solver.unitAnswer[slot]);
                solver.unitAnswer[slot] = solver.signOf(slot) * size;
                room = Math.min(room, size / gains[slot]);
            }
        }
        return room;
    }

    /** ‖b − βλ − Uy‖ on the columns as they are held. */
    private double residualNorm(boolean withoutMisfit) {
        problem.writeResidual(solver.answer(), byRow);
        problem.scaleRows(byRow, byRow);
        Vectors.axpy(-beta, solver.dual, byRow, problem.rows);
        Vectors.axpy(withoutMisfit ? -1 : 0, solver.misfit, byRow, problem.rows);
        return Vectors.norm(byRow, problem.rows);
    }

    /** The W up to which x, Ax and the objective are all as close as they must be. */
    private double fitErrorWithinTolerance() {
        int size = solver.activeCount();
        double[] answer = solver.answer();
        double answerNorm = Vectors.norm(answer, problem.count);
        double weightedNorm = problem.objective(answer, 0);
        double weightedGain = 0;
        for (int place = 0; place < size; place++) {
            int slot = solver.slotAt(place);
            weightedGain += problem.cost(slot) * gains[slot];
            byPlace[place] = gains[slot] * problem.inverseLength(slot);
        }
        double leastScale = Double.MAX_VALUE;
        for (int i = 0; i < problem.rows; i++) {
            leastScale = problem.rowScales[i] == 0 ? leastScale : Math.min(leastScale, problem.rowScales[i]);
        }
        double allowed = tolerance * (exact ? SHARE_IF_EXACT : SHARE);
        double most = allowed * problem.readingsNorm() * leastScale;
        most = answerNorm > 0 ? Math.min(most, allowed * answerNorm / Vectors.norm(byPlace, size)) : most;
        if (beta > 0) {
            // A change that keeps the signs adds at most W²/2 to the objective.
            return Math.min(most, Math.sqrt(allowed * beta) * Math.sqrt(beta * dualNorm * dualNorm + 2 * weightedNorm));
        }
        return weightedNorm > 0 ? Math.min(most, allowed * weightedNorm / weightedGain) : most;
    }

    /** What the other held columns leave for δλ, once they are as precise as {@link #excess} asks. */
    private double leastMargin() {
        double least = Double.POSITIVE_INFINITY;
        for (int slot = 0; slot < problem.count; slot++) {
            least = isOther(slot) ? Math.min(least, Math.abs(margins[slot])) : least;
        }
        return least;
    }

    private boolean othersKeepTheirBounds() {
        for (int slot = 0; slot < problem.count; slot++) {
            if (isOther(slot) && !keepsItsBound(slot) && !ties(slot)) {
                return false;
            }
        }
        return true;
    }

    private boolean keepsItsBound(int slot) {
        return productErrors[slot] + rounding * dualNorm + (1 + problem.errors[slot]) * dualError <= margins[slot];
    }

    /**
     * Whether an exact column is on its bound as nearly as doubles can tell, and that is within the tolerance. As a
     * copy or a sum of active columns it takes its product from theirs, so δλ acts only on its part outside their span.
     */
    private boolean ties(int slot) {
        if (!exact || problem.errors[slot] > 0) {
            return false;
        }
        problem.writeUnitColumn(slot, byRow);
        double outside = solver.basis.split(byRow, byPlace);
        solver.basis.solve(byPlace);
        solver.flops += 8L * problem.rows * solver.activeCount();
        double error = rounding * dualNorm + outside * dualError;
        for (int place = 0; place < solver.activeCount(); place++) {
            error += Math.abs(byPlace[place]) * productMiss(solver.slotAt(place));
        }
        boolean redundant = problem.cost(slot) == 0 && outside <= rounding;
        return error <= margins[slot]
                || (-error <= margins[slot] && (redundant || error <= tolerance * problem.cost(slot)));
    }

    private boolean isOther(int slot) {
        return !solver.isActive(slot) && problem.inverseLength(slot) > 0;
    }

    private int presentRows() {
        int present = 0;
        for (int i = 0; i < problem.rows; i++) {
            present += problem.rowScales[i] == 0 ? 0 : 1;
        }
        return present;
    }
}
