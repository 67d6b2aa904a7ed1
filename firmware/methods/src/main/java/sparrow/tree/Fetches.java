package sparrow.tree;

import sparrow.tree.Order.Kind;

/** Draws up the root's orders for columns, and makes room for them by forgetting those of least use. */
final class Fetches {
    /** How often every slot may change hands in one solve before the set counts as too large. */
    private static final int TURNOVERS = 8;

    private final double[] weights;
    private final HeldColumns held;
    private final Restriction problem;
    private final RootSolver solver;
    private final Correlations sums;

    private int evictionsLeft;

    Fetches(double[] weights, HeldColumns held, RootSolver solver, Correlations sums) {
        this.weights = weights;
        this.held = held;
        this.solver = solver;
        this.sums = sums;
        problem = held.problem;
    }

    void start() {
        evictionsLeft = TURNOVERS * problem.capacity();
    }

    /** Lists a column that is not held, coarsely. False if there is no room. */
    boolean listNew(Order order, int j) {
        boolean full = problem.count == problem.capacity();
        int slot = full ? leastUseful(order) : problem.count;
        if (slot < 0 || (full && evictionsLeft-- <= 0)) {
            return false;
        }
        held.assign(j, slot);
        solver.unitAnswer[slot] = 0;
        order.listColumn(j, held.level(j) == 0 ? 1 : 0);
        return true;
    }

    /** Lists up to that many columns that are not held, by falling sums down to the least. */
    void listLargest(Order order, double count, double least) {
        for (int left = (int) Math.ceil(count); left > 0; left--) {
            int j = largest();
            if (j < 0 || sums.size(j) < least || !listNew(order, j)) {
                return;
            }
        }
    }

    /** The column that is not held and has the largest sum; −1 if all are held. */
    int largest() {
        int best = -1;
        for (int j = 0; j < weights.length; j++) {
            if (!held.isHeld(j) && (best < 0 || sums.size(j) > sums.size(best))) {
                best = j;
            }
        }
        return best;
    }

    /** Asks for at least that many more bits of a held column, unless it is exact or has only just been listed. */
    void refine(Order order, int slot, double bits) {
        int j = held.columnIn(slot);
        int levels = (int) Math.min(Precision.EXACT - held.level(j), Math.ceil(bits / Precision.STEP_BITS));
        boolean isNew = order.isListed(j) && (held.level(j) == 0 || order.addedLevels(j) == 0);
        if (problem.errors[slot] > 0 && !isNew && levels > order.addedLevels(j)) {
            order.listColumn(j, levels);
        }
    }

    /** Doubles the bits of every held column. */
    void refineAll(Order order) {
        for (int slot = 0; slot < problem.count; slot++) {
            refine(order, slot, Precision.STEP_BITS * held.level(held.columnIn(slot)));
        }
    }

    /** Orders the listed columns, or gives the solve up if there are none. */
    void place(Order order) {
        order.kind = order.isEmpty() ? Kind.FALL_BACK : Kind.COLUMNS;
        held.expect(order);
    }

    private int leastUseful(Order order) {
        int least = -1;
        for (int slot = 0; slot < problem.count; slot++) {
            int j = held.columnIn(slot);
            boolean spare = !solver.isActive(slot) && !order.isListed(j) && !held.isPinned(slot);
            if (spare && (least < 0 || sums.size(j) < sums.size(held.columnIn(least)))) {
                least = slot;
            }
        }
        return least;
    }
}
