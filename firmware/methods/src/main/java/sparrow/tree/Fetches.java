package sparrow.tree;

import org.jspecify.annotations.Nullable;
import sparrow.numeric.Vectors;
import sparrow.tree.Order.Kind;

/** Draws up the root's orders for columns, and makes room for them by forgetting those of least use. */
final class Fetches {
    /** In standard deviations: noise is hardly ever this large. */
    static final double SIGNIFICANT = 4;

    /** One guess takes no more than this part of the price of a pass, or of the columns that an answer can have. */
    private static final double BATCHES = 4;

    /** A sum under this share of the largest is mostly the echo of that column. */
    private static final double SHARE_OF_TOP = 1 / 3.0;

    /** How often every slot may change hands in one solve before the set counts as too large. */
    private static final int TURNOVERS = 8;

    private final double[] weights;
    private final HeldColumns held;
    private final Restriction problem;
    private final RootSolver solver;
    private final Certificate certificate;
    private final Correlations sums;
    private final Prices prices;

    private boolean @Nullable [] suggested;
    private int evictionsLeft;

    Fetches(HeldColumns held, RootSolver solver, Certificate certificate, Correlations sums, Prices prices) {
        weights = held.weights;
        this.certificate = certificate;
        this.prices = prices;
        this.held = held;
        this.solver = solver;
        this.sums = sums;
        problem = held.problem;
    }

    void start() {
        evictionsLeft = TURNOVERS * problem.capacity();
        suggested = null;
    }

    void suggest(boolean[] support) {
        suggested = support;
    }

    /**
     * Lists the columns without weight, which have no bound for a sum to keep within, and once the suggested ones.
     * False if there are none.
     */
    boolean listRequired(Order order) {
        boolean any = false;
        for (int j = 0; j < weights.length; j++) {
            if (weights[j] == 0 && !held.isHeld(j)) {
                any = true;
                listNew(order, j);
            }
        }
        for (int j = 0; j < weights.length && suggested != null; j++) {
            any |= suggested[j] && !held.isHeld(j) && listNew(order, j);
        }
        suggested = null;
        return any;
    }

    /** Lists the columns with the largest sums over the limit, and the bits that the surest entries lack. */
    void listPromising(Order order, double limit) {
        double count = Math.min(prices.pass(weights.length) / prices.coarseColumns(1), problem.rows) / BATCHES;
        listLargest(order, count, Math.max(limit, SHARE_OF_TOP * sums.size(largest())));
        double unexplained = solver.misfitNorm() + solver.beta * Vectors.norm(solver.dual, problem.rows);
        double noise = SIGNIFICANT * unexplained / Math.sqrt(Math.max(1, problem.rows - solver.activeCount()));
        for (int slot = 0; slot < problem.count && !order.isEmpty(); slot++) {
            if (certificate.standsOut(slot, noise)) {
                refine(order, slot, certificate.lackingBits(slot));
            }
        }
    }

    /** Lists the columns whose sums may exceed the limit; none if there is no room for all. */
    void listOver(Order order, double limit) {
        for (int j = 0; j < weights.length; j++) {
            if (mayExceed(j, limit) && !listNew(order, j)) {
                order.begin(Kind.COLUMNS);
                return;
            }
        }
    }

    boolean mayExceed(int j, double limit) {
        return !held.isHeld(j) && !(sums.size(j) + sums.error(j) <= limit);
    }

    /** Lists the bits that the certificate lacks. If no column has more than its share, the active ones get a level. */
    void listImprecise(Order order) {
        for (int slot = 0; slot < problem.count; slot++) {
            refine(order, slot, certificate.lackingBits(slot));
        }
        boolean nothingStandsOut = order.isEmpty();
        for (int place = 0; place < solver.activeCount() && nothingStandsOut; place++) {
            refine(order, solver.slotAt(place), 1);
        }
    }

    /** Lists a column that is not held, coarsely. False if there is no room. */
    private boolean listNew(Order order, int j) {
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

    /** Asks for at least that many more bits of a held column, unless it is exact. */
    private void refine(Order order, int slot, double bits) {
        int j = held.columnIn(slot);
        int levels = (int) Math.min(Precision.EXACT - held.level(j), Math.ceil(bits / Precision.STEP_BITS));
        if (problem.errors[slot] > 0 && levels > order.addedLevels(j)) {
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
