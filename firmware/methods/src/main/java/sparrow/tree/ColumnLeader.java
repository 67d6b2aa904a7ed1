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
    /** What a pass that settles nothing divides its error by. */
    private static final double FINER = 4;

    /** A pass over the columns, for the choices of one round. */
    private static final int PLANNING_FLOPS = 40;

    private final int unknowns;
    private final Prices prices;
    private final HeldColumns held;
    private final Correlations sums;
    private final Certificate certificate;
    private final Fetches fetches;

    /** The columns that this solve began with: those suggested to it, or the last answer's. */
    private final boolean[] given;

    private int addedColumns;
    private Outcome outcome = Outcome.WORKING;

    /** The held problem has changed since it was solved. */
    private boolean stale;

    /** The sums are of the present solve's λ or misfit. */
    private boolean summed;

    private boolean certified;

    // Columns that were fetched on a guess join the answer only if they stand out from noise, for as long as that
    // lessens the misfit.
    private boolean guessed;
    private boolean selective;
    private double lastMisfit;

    /** The price of the passes and their fetches since the last cold start. */
    private double spentOnSearch;

    ColumnLeader(double[] weights, Options options, int maxRows, int capacity) {
        super(options, maxRows, capacity);
        unknowns = weights.length;
        prices = new Prices(maxRows, unknowns);
        held = new HeldColumns(weights, problem);
        sums = new Correlations(held.sizes, unknowns, options.nonnegative());
        certificate = new Certificate(held, solver, options);
        fetches = new Fetches(held, solver, certificate, sums, prices);
        given = new boolean[unknowns];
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
        guessed = false;
        lastMisfit = Double.POSITIVE_INFINITY;
    }

    /** Has a cold solve fetch those columns before it searches for any. */
    void suggest(boolean[] support) {
        System.arraycopy(support, 0, given, 0, given.length);
        fetches.suggest(given);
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
        flops += certificate.takeFlops() + (long) PLANNING_FLOPS * (unknowns + problem.rows);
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
                solver.begin(0, selective && guessed && held.missingCount() > 0 ? Fetches.SIGNIFICANT : 0);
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
        boolean spans = solver.activeCount() == problem.count
                || (solver.isOutOfReach() && Vectors.maxAbs(problem.errors, problem.count) == 0);
        sums.aim(problem, solver.isOutOfReach() ? solver.misfit : solver.dual);
        double wanted = complete ? Double.POSITIVE_INFINITY : 1 / (FINER * FINER) / sums.gain();
        certified = certificate.holds(complete && spans && options.beta() == 0, wanted);
        sums.allowFor(solver.isOutOfReach() ? 0 : certificate.dualError);
    }

    private void choose(Order order) {
        double limit = solver.isOutOfReach() ? 0 : 1;
        if (outcome == Outcome.STALLED) {
            // A few coarse columns that barely span the readings can be far worse conditioned than the whole matrix.
            fetches.refineAll(order);
            fetches.listLargest(order, Math.min(problem.count, problem.capacity() - problem.count), 0);
            fetch(order);
        } else if (held.missingCount() == 0) {
            finish(order);
        } else if (fetches.listRequired(order)) {
            fetch(order);
        } else if (summed && sums.size(fetches.largest()) > limit) {
            fetches.listPromising(order, limit);
            guessed = true;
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
            fetches.listImprecise(order);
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
            fetches.listImprecise(order);
        }
        if (!order.isEmpty()) {
            fetch(order);
        } else if (countUnsettled(1) == 0) {
            announce(order, Status.CONVERGED);
        } else {
            sum(order, 1, (summed ? sums.lastBound() : 1) / FINER);
        }
    }

    /**
     * Asks for the sums that may exceed the limit. It fetches the columns themselves if sums can tell no more, or once
     * the search has cost as much as they do.
     */
    private void sum(Order order, double limit, double bound) {
        boolean fresh = !summed && (solver.isOutOfReach() || sums.prefersFresh());
        int unsettled = countUnsettled(limit);
        int count = fresh || limit == 0 || 2 * unsettled > unknowns ? unknowns : unsettled;
        spentOnSearch += prices.pass(count);
        // Even with luck, a search needs two more passes for its proof.
        boolean fetchesAll = problem.capacity() == unknowns
                && spentOnSearch + 2 * prices.pass(count) >= prices.coarseColumns(held.missingCount());
        if (fetchesAll || (summed && !sums.canRefine()) || !(bound > 0)) {
            fetches.listOver(order, fetchesAll || limit == 0 ? Double.NEGATIVE_INFINITY : limit);
            fetch(order);
            return;
        }
        for (int j = 0; j < unknowns; j++) {
            if (count == unknowns || fetches.mayExceed(j, limit)) {
                order.list(j);
            }
        }
        sums.request(order, bound, fresh);
        summed = true;
    }

    private int countUnsettled(double limit) {
        int unsettled = 0;
        for (int j = 0; j < unknowns; j++) {
            unsettled += fetches.mayExceed(j, limit) ? 1 : 0;
        }
        return unsettled;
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
        for (int j = 0; j < unknowns; j++) {
            addedColumns += order.answer[j] != 0 && !given[j] ? 1 : 0;
            given[j] = order.answer[j] != 0;
        }
    }
}
