package sparrow.tree;

import java.util.Arrays;
import sparrow.numeric.UpdatableQr;
import sparrow.numeric.Vectors;

/**
 * Minimises ½‖Ay − b‖² + p·Σ cⱼ|yⱼ| over unit columns, by changing one active column at a time. With the active
 * columns QR and their signs s, and u = R⁻ᵀ(s∘c),
 *
 * <pre>
 * y = R⁻¹(Qᵀb − p·u)        λ = (b − QQᵀb)/p + Qu
 * </pre>
 *
 * <p>A column leaves where y would change its sign, and one joins where |aⱼᵀλ| exceeds cⱼ; under x ≥ 0, where
 * aⱼᵀλ does. The two parts of λ are formed apart, so it stays accurate as p goes to 0.
 */
class PrimalActiveSet {
    /** What rounding leaves in a computed product or residual, beside the lengths of the vectors. */
    static final double ROUNDING = 1e-14;

    /** A column that exceeds its bound by no more than this share ties with the active ones. */
    static final double TIE = 1e-9;

    /** The right side b, which the caller fills and may change between steps. */
    final double[] target;

    /** After a step that settles: b − QQᵀb, and λ. */
    final double[] residual;

    final double[] dual;

    /** The root's operations so far, to which its leader adds its own. */
    public long flops;

    final Restriction problem;
    final UpdatableQr basis;
    final boolean nonnegative;
    private final int[] members;
    private final double[] values;
    private final double[] fit;
    private final double[] pull;
    private final double[] work;
    private final double[] scratch;

    /** By slot: the sign of an active entry, and 0 for the others. */
    private final double[] signs;

    private final boolean[] barred;

    private int size;
    private int newest;
    double residualNorm;

    PrimalActiveSet(Restriction problem, boolean nonnegative) {
        this.nonnegative = nonnegative;
        this.problem = problem;
        int maxRows = problem.readings.length;
        int maxSize = Math.min(maxRows, problem.capacity());
        basis = new UpdatableQr(maxRows, maxSize);
        basis.reserve(maxSize);
        target = new double[maxRows];
        residual = new double[maxRows];
        dual = new double[maxRows];
        scratch = new double[maxRows];
        members = new int[maxSize];
        values = new double[maxSize];
        fit = new double[maxSize];
        pull = new double[maxSize];
        work = new double[maxSize];
        signs = new double[problem.capacity()];
        barred = new boolean[problem.capacity()];
    }

    /** Makes the next solve start from zero. */
    public void forget() {
        size = 0;
        Arrays.fill(signs, 0);
    }

    /** The problem has changed: the next steps factor the active columns anew. */
    void refactor() {
        basis.clear(problem.rows);
        Arrays.fill(barred, false);
        newest = -1;
    }

    boolean isActive(int slot) {
        return signs[slot] != 0;
    }

    public int activeCount() {
        return size;
    }

    /** The slot of the column at that place in the factors. */
    int slotAt(int place) {
        return members[place];
    }

    /** The sign that an active entry must have; 0 if either will do. */
    double signOf(int slot) {
        return !nonnegative && problem.weights[slot] == 0 ? 0 : signs[slot];
    }

    /** The part of a product aᵀλ that draws its entry away from zero. */
    double pullOf(double product) {
        return nonnegative ? product : Math.abs(product);
    }

    /** Makes one change, or returns false at the optimum for that penalty. */
    boolean step(double penalty) {
        flops += 12L * problem.rows * (basis.size() + 1) + 3L * size * size;
        if (basis.size() < size) {
            if (!append(members[basis.size()])) {
                unlist(basis.size());
            }
            return true;
        }
        return !descend(penalty) || admitWorst(penalty);
    }

    /** Writes R⁻¹Qᵀb, the limit as p goes to 0, by slot; returns the most by which it goes against a sign. */
    double writeLimit(double[] y) {
        System.arraycopy(fit, 0, work, 0, size);
        basis.solve(work);
        Arrays.fill(y, 0);
        double worst = 0;
        for (int k = 0; k < size; k++) {
            y[members[k]] = work[k];
            worst = Math.max(worst, -signOf(members[k]) * work[k]);
        }
        return worst;
    }

    void writeValues(double[] y) {
        Arrays.fill(y, 0);
        for (int k = 0; k < size; k++) {
            y[members[k]] = values[k];
        }
    }

    /** The largest pull of aⱼᵀv among the columns that are not active, over its cost if asked. */
    double largestInactive(double[] v, boolean byCost) {
        problem.scaleRows(v, scratch);
        double largest = 0;
        for (int slot = 0; slot < problem.count; slot++) {
            double divisor = byCost ? problem.cost(slot) : 1;
            if (!isActive(slot) && divisor > 0) {
                largest = Math.max(largest, pullOf(problem.unitDot(slot, scratch)) / divisor);
            }
        }
        flops += 2L * problem.rows * problem.count;
        return largest;
    }

    /**
     * After a step that settles, whether λ keeps every bound. A column that joins and at once seems to leave again is
     * kept out, which is right only if it was barely over.
     */
    boolean keepsEveryBound() {
        problem.scaleRows(dual, scratch);
        double dualNorm = Vectors.norm(dual, problem.rows);
        for (int slot = 0; slot < problem.count; slot++) {
            double over = barred[slot] ? pullOf(problem.unitDot(slot, scratch)) - problem.cost(slot) : 0;
            if (over > TIE * (problem.cost(slot) + dualNorm)) {
                return false;
            }
        }
        return true;
    }

    /** Moves towards the minimum on the active columns; false if one reached zero on the way, and left. */
    private boolean descend(double penalty) {
        System.arraycopy(target, 0, residual, 0, problem.rows);
        residualNorm = basis.split(residual, fit);
        double noise = ROUNDING * Vectors.norm(target, problem.rows);
        if (residualNorm <= noise) {
            Arrays.fill(residual, 0);
            residualNorm = 0;
            // Columns that join once b is fitted take their signs from the penalty alone, however small that is.
            for (int k = size - 1; k >= 0 && Math.abs(fit[k]) <= noise; k--) {
                fit[k] = 0;
            }
        }
        for (int k = 0; k < size; k++) {
            pull[k] = signs[members[k]] * problem.cost(members[k]);
        }
        basis.solveTransposed(pull);
        for (int k = 0; k < size; k++) {
            work[k] = fit[k] - penalty * pull[k];
        }
        basis.solve(work);
        Vectors.axpy(-1, values, work, size);
        int leaving = firstToVanish(1);
        double length = leaving < 0 ? 1 : -values[leaving] / work[leaving];
        Vectors.axpy(length, work, values, size);
        if (leaving >= 0 && members[leaving] == newest && length == 0) {
            barred[newest] = true; // Only rounding let it in.
        } else if (newest >= 0) {
            Arrays.fill(barred, false);
        }
        newest = -1;
        if (leaving >= 0) {
            drop(leaving);
        }
        return leaving < 0;
    }

    private boolean admitWorst(double penalty) {
        Vectors.scale(1 / penalty, residual, dual);
        basis.addCombination(pull, dual);
        problem.scaleRows(dual, scratch);
        double excess = ROUNDING * Vectors.norm(dual, problem.rows);
        int worst = -1;
        double sign = 0;
        for (int slot = 0; slot < problem.count; slot++) {
            double product = isActive(slot) || barred[slot] ? 0 : problem.unitDot(slot, scratch);
            double over = pullOf(product) - problem.cost(slot) * (1 + TIE / 2);
            if (over > excess) {
                excess = over;
                worst = slot;
                sign = Math.signum(product);
            }
        }
        flops += 2L * problem.rows * problem.count;
        if (worst >= 0 && append(worst)) {
            list(worst, sign, 0);
            newest = worst;
        } else if (worst >= 0) {
            exchange(worst);
        }
        return worst >= 0;
    }

    /** Trades a column in the span of the active ones for one of them, which leaves Ay as it is, if that is cheaper. */
    private void exchange(int slot) {
        double product = Vectors.dot(work, pull, size);
        double sign = Math.signum(product);
        basis.solve(work);
        double negligible = TIE * Vectors.maxAbs(work, size);
        for (int k = 0; k < size; k++) {
            work[k] = Math.abs(work[k]) <= negligible ? 0 : -sign * work[k];
        }
        int leaving = firstToVanish(Double.POSITIVE_INFINITY);
        if (pullOf(product) <= problem.cost(slot) * (1 + TIE / 2) || leaving < 0) {
            barred[slot] = true;
            return;
        }
        double length = -values[leaving] / work[leaving];
        Vectors.axpy(length, work, values, size);
        drop(leaving);
        if (append(slot)) {
            list(slot, sign, sign * length);
        }
        Arrays.fill(barred, false);
    }

    /** The place of the first value to reach zero along {@code work}, within that length; −1 if none does. */
    private int firstToVanish(double longest) {
        int first = -1;
        double shortest = longest;
        for (int k = 0; k < size; k++) {
            if (signOf(members[k]) * work[k] < 0 && -values[k] / work[k] < shortest) {
                shortest = -values[k] / work[k];
                first = k;
            }
        }
        return first;
    }

    private boolean append(int slot) {
        problem.writeUnitColumn(slot, scratch);
        return basis.append(scratch, work);
    }

    private void list(int slot, double sign, double value) {
        members[size] = slot;
        values[size++] = value;
        signs[slot] = sign;
    }

    private void drop(int place) {
        basis.remove(place, fit);
        unlist(place);
    }

    private void unlist(int place) {
        signs[members[place]] = 0;
        size--;
        System.arraycopy(members, place + 1, members, place, size - place);
        System.arraycopy(values, place + 1, values, place, size - place);
    }
}
