package sparrow.tree;

import java.util.Arrays;
import sparrow.api.Neighbourhood;
import sparrow.api.Options;
import sparrow.api.Status;
import sparrow.numeric.Vectors;
import sparrow.tree.Order.Kind;
import sparrow.tree.RootSolver.Outcome;

/**
 * The root's part in the tree method. It solves on the columns that it holds, and asks for more of their bits until a
 * {@link Certificate} holds. It learns of the other columns by sums, and fetches those that may belong in the answer.
 * Only the cost rests on the guesses made along the way.
 */
final class ColumnLeader extends Leader {
    /** In standard deviations: noise is hardly ever this large. */
    private static final double SIGNIFICANT = 4;

    /** What a pass that settles nothing divides its error by. */
    private static final double FINER = 4;

    /** One fetch takes no more than this part of the price of a pass, or of the columns that an answer can have. */
    private static final double BATCHES = 4;

    /** A sum under this share of the largest is mostly the echo of that column. */
    private static final double SHARE_OF_TOP = 1 / 3.0;

    /** A pass over the columns, for the choices of one round. */
    private static final int PLANNING_FLOPS = 40;

    private final double[] weights;
    private final Prices prices;
    private final HeldColumns held;
    private final Correlations sums;
    private final Certificate certificate;
    private final Fetches fetches;

    /** The columns that this solve began with: those suggested to it, or the last answer's. */
    private final boolean[] given;

    private boolean givenToFetch;
    private int addedColumns;
    private Outcome outcome = Outcome.WORKING;

    /** The held problem has changed since it was solved. */
    private boolean stale;

    /** The sums are of the present solve's λ or misfit. */
    private boolean summed;

    private boolean certified;

    /** Whether columns that fit only noise stay out of the answer, as they do while each fetch lessens the misfit. */
    private boolean selective;

    private double lastMisfit;

    /** The price of the passes and their fetches since the last cold start. */
    private double spentOnSearch;

    ColumnLeader(double[] weights, Options options, int maxRows, int capacity) {
        super(options, maxRows, capacity);
        this.weights = weights;
        prices = new Prices(maxRows, weights.length);
        held = new HeldColumns(weights, problem);
        sums = new Correlations(held.sizes, weights.length, options.nonnegative());
        certificate = new Certificate(held, solver, options);
        fetches = new Fetches(weights, held, solver, sums);
        given = new boolean[weights.length];
    }

    @Override
    public void start(Neighbourhood network, boolean warm, Order opening) {
        prices.start(network);
        held.start(warm, opening);
        fetches.start();
        if (!warm) {
            sums.start(network.size());
            Arrays.fill(given, false);
            spentOnSearch = 0;
        }
        if (!warm || options.beta() == 0) {
            solver.forget();
        }
        stale = true;
        selective = true;
        lastMisfit = Double.POSITIVE_INFINITY;
        givenToFetch = false;
    }

    /** Has a cold solve fetch those columns before it searches for any. */
    void suggest(boolean[] support) {
        System.arraycopy(support, 0, given, 0, given.length);
        givenToFetch = true;
    }

    /** How many columns of the answer were not among those that the solve began with. */
    int addedColumns() {
        return addedColumns;
    }

    @Override
    public void read(Order order, BitQueue in) {
        if (order.kind == Kind.SUMS) {
            sums.read(order, in);
        } else {
            held.read(order, in);
        }
    }

    @Override
    public boolean decide(Order order, boolean last) {
        if (!solve()) {
            return false;
        }
        order.begin(Kind.COLUMNS);
        choose(order);
        flops += certificate.takeFlops() + (long) PLANNING_FLOPS * (weights.length + problem.rows);
        if (last && order.kind != Kind.ANSWER) {
            announce(order, Status.ROUND_LIMIT);
        }
        return true;
    }

    @Override
    public long change(int row) {
        return sums.change(row);
    }

    /** Brings the solve on the held columns up to date; false if a slice of work was not enough. */
    private boolean solve() {
        while (stale || outcome == Outcome.WORKING) {
            if (stale) {
                held.measure(options.beta() == 0);
                solver.begin(0, selective && held.missingCount() > 0 ? SIGNIFICANT : 0);
                outcome = Outcome.WORKING;
                stale = false;
            }
            outcome = solver.work();
            if (outcome == Outcome.WORKING) {
                return false;
            }
            if (outcome == Outcome.OPTIMAL) {
                certify();
            }
        }
        return true;
    }

    private void certify() {
        summed = false;
        if (selective && solver.isOutOfReach() && !(solver.misfitNorm() < lastMisfit)) {
            selective = false;
            stale = true;
            return;
        }
        lastMisfit = solver.isOutOfReach() ? solver.misfitNorm() : lastMisfit;
        boolean complete = held.missingCount() == 0;
        boolean spans = solver.activeCount() == problem.count || (solver.isOutOfReach() && isExact());
        sums.aim(problem, solver.isOutOfReach() ? solver.misfit : solver.dual);
        double wanted = complete ? Double.POSITIVE_INFINITY : 1 / (FINER * FINER) / sums.gain();
        certified = certificate.holds(complete && spans && options.beta() == 0, wanted);
        sums.allowFor(solver.isOutOfReach() ? 0 : certificate.dualError);
    }

    private void choose(Order order) {
        if (outcome == Outcome.STALLED) {
            // A few coarse columns that barely span the readings can be far worse conditioned than the whole matrix.
            fetches.refineAll(order);
            fetches.listLargest(order, Math.min(problem.count, problem.capacity() - problem.count), 0);
            fetch(order);
        } else if (held.missingCount() == 0) {
            finish(order);
        } else if (listRequired(order) || (summed && listPromising(order))) {
            spentOnSearch += prices.round();
            fetch(order);
        } else if (!summed && held.drownTheRest()) {
            held.pinAll(order);
            sums.clear();
            lastMisfit = Double.POSITIVE_INFINITY;
            stale = true;
        } else if (solver.isOutOfReach() || (!summed && sums.spread(true) > 1)) {
            sum(order, 0, summed ? sums.lastBound() / FINER : sums.boundOfNoise(sums.spread(!solver.isOutOfReach())));
        } else {
            prove(order);
        }
    }

    /** With every column held, only their precision is left to settle. */
    private void finish(Order order) {
        boolean fits = solver.misfitNorm() + certificate.misfitError <= options.tolerance() * solver.readingsNorm();
        if (solver.isOutOfReach() && solver.misfitNorm() > certificate.misfitError && !(fits && certified)) {
            fetches.refineAll(order); // Only exact columns show that nothing fits better.
        } else if (!certified) {
            listImprecise(order);
        }
        if (order.isEmpty()) {
            boolean contradicts = solver.isOutOfReach()
                    && solver.misfitNorm() - certificate.misfitError > options.tolerance() * solver.readingsNorm();
            announce(order, contradicts ? Status.INCONSISTENT : Status.CONVERGED);
        } else {
            fetch(order);
        }
    }

    private void prove(Order order) {
        if (!certified || !sums.isWellAimed()) {
            listImprecise(order);
        }
        if (!order.isEmpty()) {
            fetch(order);
        } else if (countUnsettled(1) == 0) {
            announce(order, Status.CONVERGED);
        } else {
            sum(order, 1, (summed ? sums.lastBound() : 1) / FINER);
        }
    }

    /** Lists the suggested columns, and those without weight, which have no bound for a sum to keep within. */
    private boolean listRequired(Order order) {
        boolean lacksRoom = false;
        for (int j = 0; j < weights.length; j++) {
            lacksRoom |= weights[j] == 0 && !held.isHeld(j) && !fetches.listNew(order, j);
        }
        for (int j = 0; j < weights.length && givenToFetch; j++) {
            givenToFetch = !given[j] || held.isHeld(j) || fetches.listNew(order, j);
        }
        givenToFetch = false;
        return lacksRoom || !order.isEmpty();
    }

    /** Lists the columns with the largest sums, if one is of use, and the bits that sure entries lack. */
    private boolean listPromising(Order order) {
        double limit = solver.isOutOfReach() ? 0 : 1;
        int top = fetches.largest();
        if (sums.size(top) <= limit) {
            return false;
        }
        double unexplained = solver.misfitNorm() + options.beta() * Vectors.norm(solver.dual, problem.rows);
        double noise = SIGNIFICANT * unexplained / Math.sqrt(Math.max(1, problem.rows - solver.activeCount()));
        for (int slot = 0; slot < problem.count; slot++) {
            if (certificate.standsOut(slot, noise)) {
                fetches.refine(order, slot, bitsOf(certificate.excess(slot)));
            }
        }
        int refined = order.listedCount();
        double count = Math.min(prices.pass(weights.length) / prices.coarseColumns(1), problem.rows) / BATCHES;
        fetches.listLargest(order, count, Math.max(limit, SHARE_OF_TOP * sums.size(top)));
        if (order.listedCount() == refined) {
            order.begin(Kind.COLUMNS); // There is no room.
        }
        return true;
    }

    /** Lists the bits that the certificate lacks. If no column has more than its share, the active ones get a level. */
    private void listImprecise(Order order) {
        for (int slot = 0; slot < problem.count; slot++) {
            fetches.refine(order, slot, bitsOf(certificate.excess(slot)));
        }
        boolean nothingStandsOut = order.isEmpty();
        for (int place = 0; place < solver.activeCount() && nothingStandsOut; place++) {
            fetches.refine(order, solver.slotAt(place), 1);
        }
    }

    /** The bits that take away that excess. */
    private static double bitsOf(double excess) {
        return excess <= 1 ? 0 : Math.getExponent(excess) + 1;
    }

    /**
     * Asks for the sums that may exceed the limit. It fetches the columns themselves if sums can tell no more, or once
     * the search has cost as much as they do.
     */
    private void sum(Order order, double limit, double bound) {
        boolean fresh = !summed && (solver.isOutOfReach() || sums.prefersFresh());
        int unsettled = countUnsettled(limit);
        int count = fresh || limit == 0 || 2 * unsettled > weights.length ? weights.length : unsettled;
        spentOnSearch += prices.pass(count);
        // Even with luck, a search needs two more passes for its proof.
        boolean fetchesAll = problem.capacity() == weights.length
                && spentOnSearch + 2 * prices.pass(count) >= prices.coarseColumns(held.missingCount());
        if (fetchesAll || (summed && !sums.canRefine()) || !(bound > 0)) {
            for (int j = 0; j < weights.length; j++) {
                if (!held.isHeld(j)
                        && (fetchesAll || limit == 0 || isUnsettled(j, limit))
                        && !fetches.listNew(order, j)) {
                    order.begin(Kind.COLUMNS);
                    break;
                }
            }
            fetch(order);
            return;
        }
        for (int j = 0; j < weights.length; j++) {
            if (count == weights.length || isUnsettled(j, limit)) {
                order.list(j);
            }
        }
        sums.request(order, bound, fresh);
        summed = true;
    }

    private int countUnsettled(double limit) {
        int unsettled = 0;
        for (int j = 0; j < weights.length; j++) {
            unsettled += isUnsettled(j, limit) ? 1 : 0;
        }
        return unsettled;
    }

    private boolean isUnsettled(int j, double limit) {
        return !held.isHeld(j) && !(sums.size(j) + sums.error(j) <= limit);
    }

    private boolean isExact() {
        return Vectors.maxAbs(problem.errors, problem.count) == 0;
    }

    private void fetch(Order order) {
        fetches.place(order);
        stale = true;
    }

    private void announce(Order order, Status status) {
        for (int slot = 0; slot < problem.count; slot++) {
            answer[slot] = solver.unitAnswer[slot] == 0 ? 0 : solver.answer(slot);
        }
        double step = rounding.round(answer);
        Arrays.fill(order.answer, 0);
        for (int slot = 0; slot < problem.count; slot++) {
            order.answer[held.columnIn(slot)] = answer[slot];
        }
        order.announce(order.answer, step, status);
        order.proved = status == Status.CONVERGED && certified;
        addedColumns = 0;
        for (int j = 0; j < weights.length; j++) {
            addedColumns += order.answer[j] != 0 && !given[j] ? 1 : 0;
            given[j] = order.answer[j] != 0;
        }
    }
}
