package sparrow.tree;

import java.util.Arrays;
import sparrow.api.Neighbourhood;
import sparrow.api.NodeSetup;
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

    /** How many columns of the answer were not among those that the solve began with. */
    int addedColumns;

    private final int unknowns;
    private final Prices prices;
    private final HeldColumns held;
    private final Correlations sums;
    private final Certificate certificate;
    private final Fetches fetches;

    /** The columns that this solve began with: those suggested to it, or the last answer's. */
    private final boolean[] given;

    private Outcome outcome = Outcome.WORKING;

    /** The held problem has changed since it was solved. */
    private boolean stale;

    /** The sums are of the present solve's λ or misfit. */
    private boolean summed;

    private boolean certified;

    // While some columns are not held, one joins the answer only if it stands out from noise, for as long as that
    // lessens the misfit.
    private boolean selective;
    private double lastMisfit;

    /** The price of the passes and their fetches since the last cold start. */
    private double spentOnSearch;

    ColumnLeader(NodeSetup node, Order order, Prices prices, int capacity) {
        super(node, order, capacity);
        this.prices = prices;
        unknowns = order.unknowns();
        held = new HeldColumns(node.data().weights(), problem, order);
        sums = new Correlations(held.facts, order, options.nonnegative());
        certificate = new Certificate(held, solver, options);
        fetches = new Fetches(order, held, solver, certificate, sums);
        given = new boolean[unknowns];
    }

    @Override
    protected void start(Neighbourhood network, boolean warm) {
        held.start(warm);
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
    }

    /** Has a cold solve fetch those columns before it searches for any. */
    void suggest(boolean[] support) {
        System.arraycopy(support, 0, given, 0, given.length);
    }

    @Override
    protected void readNext(Coder in) {
        if (order.kind == Kind.SUMS) {
            sums.readNext(in);
        } else {
            held.readNext(in);
        }
    }

    @Override
    protected boolean decide(boolean last) {
        if (!solve()) {
            return false;
        }
        order.begin(Kind.COLUMNS);
        choose();
        solver.flops += (long) PLANNING_FLOPS * (unknowns + problem.rows);
        if (last && order.kind != Kind.ANSWER) {
            announce(Status.ROUND_LIMIT);
        }
        return true;
    }

    @Override
    long nextChange() {
        return sums.nextChange();
    }

    /** Brings the solve on the held columns up to date; false if a slice of work was not enough. */
    private boolean solve() {
        while (stale || outcome == Outcome.WORKING) {
            if (stale) {
                held.measure(options.beta() == 0);
                solver.begin(0, selective && held.missingCount() > 0 ? Fetches.SIGNIFICANT : 0);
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
        double wanted = complete ? Double.POSITIVE_INFINITY : 1 / (FINER * FINER) / sums.gain;
        certified = certificate.holds(complete && spans && options.beta() == 0, wanted);
        sums.allowFor(solver.isOutOfReach() ? 0 : certificate.dualError);
    }

    private void choose() {
        double limit = solver.isOutOfReach() ? 0 : 1;
        if (outcome == Outcome.STALLED) {
            // A few coarse columns that barely span the readings can be far worse conditioned than the whole matrix.
            fetches.listAsMuchAgain();
            fetch();
        } else if (held.missingCount() == 0) {
            finish();
        } else if (fetches.listRequired(given)) {
            fetch();
        } else if (summed && sums.size(fetches.largest()) > limit) {
            fetches.listPromising(limit, prices.pass(unknowns) / prices.coarseColumns(1));
            spentOnSearch += prices.round();
            fetch();
        } else if (!summed && held.drownTheRest()) {
            rescale();
        } else if (solver.isOutOfReach() && solver.activeCount() == problem.capacity()) {
            order.kind = Kind.FALL_BACK; // Sums would only name columns for which there is no room.
        } else if (solver.isOutOfReach() || (!summed && sums.spread(true) > 1)) {
            sum(0, summed ? sums.lastBound() / FINER : sums.spread(!solver.isOutOfReach()) * sums.deviationsInBound());
        } else {
            prove();
        }
    }

    /** With every column held, only their precision is left to settle. */
    private void finish() {
        boolean fits = solver.misfitNorm() + certificate.misfitError <= options.tolerance() * solver.readingsNorm();
        if (solver.isOutOfReach() && solver.misfitNorm() > certificate.misfitError && !(fits && certified)) {
            fetches.refineAll(); // Only exact columns show that nothing fits better.
        } else if (!certified) {
            fetches.listImprecise();
        }
        if (order.isEmpty()) {
            boolean contradicts = solver.isOutOfReach()
                    && solver.misfitNorm() - certificate.misfitError > options.tolerance() * solver.readingsNorm();
            announce(contradicts ? Status.INCONSISTENT : Status.CONVERGED);
        } else {
            fetch();
        }
    }

    private void prove() {
        if (!certified) {
            fetches.listImprecise();
        }
        if (!order.isEmpty()) {
            fetch();
        } else if (countUnsettled(1) == 0) {
            announce(Status.CONVERGED);
        } else {
            // A second pass covers few columns, so its bits cost little beside its round.
            sum(1, (summed ? sums.lastBound() / FINER : 1) / FINER);
        }
    }

    /**
     * Asks for the sums that may exceed the limit. It fetches the columns themselves if sums can tell no more, or once
     * the search has cost as much as they do.
     */
    private void sum(double limit, double bound) {
        boolean fresh = !summed && (solver.isOutOfReach() || sums.prefersFresh());
        int unsettled = countUnsettled(limit);
        int count = fresh || limit == 0 || 2 * unsettled > unknowns ? unknowns : unsettled;
        spentOnSearch += prices.pass(count);
        // An exact fit by half as many columns as there are rows is the sparsest, so only its proof is left to pay for.
        boolean found = options.beta() == 0 && !solver.isOutOfReach() && 2 * solver.activeCount() <= problem.rows;
        // Even with luck, a search needs two more passes for its proof.
        boolean fetchesAll = !found
                && problem.capacity() == unknowns
                && spentOnSearch + 2 * prices.pass(count) >= prices.coarseColumns(held.missingCount());
        if (fetchesAll || (summed && !sums.canRefine()) || !(bound > 0)) {
            fetches.listOver(fetchesAll || limit == 0 ? Double.NEGATIVE_INFINITY : limit);
            fetch();
            return;
        }
        for (int j = 0; j < unknowns; j++) {
            if (count == unknowns || fetches.mayExceed(j, limit)) {
                order.list(j, 0);
            }
        }
        sums.request(bound, fresh);
        summed = true;
    }

    private int countUnsettled(double limit) {
        int unsettled = 0;
        for (int j = 0; j < unknowns; j++) {
            unsettled += fetches.mayExceed(j, limit) ? 1 : 0;
        }
        return unsettled;
    }

    /** Orders the listed columns, or gives the solve up if there are none. */
    private void fetch() {
        order.kind = order.isEmpty() ? Kind.FALL_BACK : Kind.COLUMNS;
        held.expect();
        stale = true;
    }

    /** Takes the held columns out of the sums. */
    private void rescale() {
        order.kind = Kind.RESCALE;
        Arrays.fill(held.pinned, 0, problem.count, true);
        held.expect();
        sums.clear();
        lastMisfit = Double.POSITIVE_INFINITY;
        stale = true;
    }

    private void announce(Status status) {
        double[] answer = solver.answer();
        double step = rounding.round(answer);
        Arrays.fill(order.answer, 0);
        for (int slot = 0; slot < problem.count; slot++) {
            order.answer[held.columns[slot]] = answer[slot];
        }
        order.announce(step, status);
        order.proved = status == Status.CONVERGED && certified;
        addedColumns = 0;
        for (int j = 0; j < unknowns; j++) {
            addedColumns += order.answer[j] != 0 && !given[j] ? 1 : 0;
            given[j] = order.answer[j] != 0;
        }
    }
}
