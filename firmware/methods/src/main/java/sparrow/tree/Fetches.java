package sparrow.tree;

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

    private final Order order;
    private final HeldColumns held;
    private final Restriction problem;
    private final RootSolver solver;
    private final Certificate certificate;
    private final Correlations sums;
    private int evictionsLeft;

    Fetches(Order order, HeldColumns held, RootSolver solver, Certificate certificate, Correlations sums) {
        this.order = order;
        this.held = held;
        this.solver = solver;
        this.certificate = certificate;
        this.sums = sums;
        problem = held.problem;
    }

    void start() {
        evictionsLeft = TURNOVERS * problem.capacity();
    }

    /**
     * Lists the columns without weight, which have no bound for a sum to keep within, and once the suggested ones.
     * False if there are none.
     */
    boolean listRequired(boolean[] suggested) {
        boolean any = false;
        for (int j = 0; j < suggested.length; j++) {
            if (!held.isHeld(j) && (held.weights[j] == 0 || (suggested[j] && held.precision.level(j) == 0))) {
                any |= listNew(j) || held.weights[j] == 0;
            }
        }
        return any;
    }

    /**
     * Lists the columns whose sums may pass the limit, the largest first, and the bits that the surest entries lack.
     * Only guesses are rationed. A sum far above noise is no guess, until those taken account for all of λ, which by
     * Bessel's inequality makes the rest their echoes.
     *
     * @param passInColumns how many columns could be fetched for the price of a pass
     */
    void listPromising(double limit, double passInColumns) {
        double guesses = Math.min(passInColumns, problem.rows) / BATCHES;
        double least = SHARE_OF_TOP * sums.size(largest());
        double spread = sums.spread(false);
        double sure =
                SIGNIFICANT * Math.sqrt(spread * spread + Vectors.square(sums.lastBound() / sums.deviationsInBound()));
        double explained = 0;
        for (int j = largest(); j >= 0 && mayExceed(j, limit); j = largest()) {
            boolean wanted = (guesses-- > 0 && sums.size(j) >= least) || (sums.size(j) > sure && explained < 1);
            if (!wanted || !listNew(j)) {
                break;
            }
            explained += Vectors.square(sums.size(j) / spread) / problem.rows;
        }
        double unexplained = solver.misfitNorm() + solver.beta * Vectors.norm(solver.dual, problem.rows);
        double noise = SIGNIFICANT * unexplained / Math.sqrt(Math.max(1, problem.rows - solver.activeCount()));
        for (int slot = 0; slot < problem.count && !order.isEmpty(); slot++) {
            if (certificate.standsOut(slot, noise)) {
                refine(slot, certificate.lackingBits(slot));
            }
        }
    }

    /** Lists the columns whose sums may exceed the limit; none if there is no room for all. */
    void listOver(double limit) {
        for (int j = 0; j < order.unknowns(); j++) {
            if (mayExceed(j, limit) && !listNew(j)) {
                order.begin(Kind.COLUMNS);
                return;
            }
        }
    }

    boolean mayExceed(int j, double limit) {
        return !held.isHeld(j) && !(sums.size(j) + sums.error(j) <= limit);
    }

    /** Lists the bits that the certificate lacks. If no column has more than its share, the active ones get a level. */
    void listImprecise() {
        for (int slot = 0; slot < problem.count; slot++) {
            refine(slot, certificate.lackingBits(slot));
        }
        boolean nothingStandsOut = order.isEmpty();
        for (int place = 0; place < solver.activeCount() && nothingStandsOut; place++) {
            refine(solver.slotAt(place), 1);
        }
    }

    /** Lists a column that is not held, coarsely. False if there is no room. */
    private boolean listNew(int j) {
        boolean full = problem.count == problem.capacity();
        int slot = full ? leastUseful() : problem.count;
        if (slot < 0 || (full && evictionsLeft-- <= 0)) {
            return false;
        }
        held.assign(j, slot);
        solver.unitAnswer[slot] = 0;
        order.list(j, held.precision.level(j) == 0 ? 1 : 0);
        return true;
    }

    /** Doubles the bits of the held columns, and their number, by falling sums, as far as there are free slots. */
    void listAsMuchAgain() {
        refineAll();
        for (int left = Math.min(problem.count, problem.capacity() - problem.count); left > 0; left--) {
            listNew(largest());
        }
    }

    /** The column that is not held and has the largest sum; −1 if all are held. */
    int largest() {
        int best = -1;
        for (int j = 0; j < order.unknowns(); j++) {
            if (!held.isHeld(j) && (best < 0 || sums.size(j) > sums.size(best))) {
                best = j;
            }
        }
        return best;
    }

    /** Asks for at least that many more bits of a held column, unless it is exact. */
    private void refine(int slot, double bits) {
        int j = held.columns[slot];
        int levels = (int) Math.min(Precision.EXACT - held.precision.level(j), Math.ceil(bits / Precision.STEP_BITS));
        if (problem.errors[slot] > 0 && levels > order.addedLevels(j)) {
            order.list(j, levels);
        }
    }

    /** Doubles the bits of every held column. */
    void refineAll() {
        for (int slot = 0; slot < problem.count; slot++) {
            refine(slot, Precision.STEP_BITS * held.precision.level(held.columns[slot]));
        }
    }

    private int leastUseful() {
        int least = -1;
        for (int slot = 0; slot < problem.count; slot++) {
            int j = held.columns[slot];
            boolean spare = !solver.isActive(slot) && !order.isListed(j) && !held.pinned[slot];
            if (spare && (least < 0 || sums.size(j) < sums.size(held.columns[least]))) {
                least = slot;
            }
        }
        return least;
    }
}
