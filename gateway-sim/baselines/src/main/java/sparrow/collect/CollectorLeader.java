package sparrow.collect;

import sparrow.api.Neighbourhood;
import sparrow.api.NodeSetup;
import sparrow.api.Status;
import sparrow.numeric.Vectors;
import sparrow.tree.Coder;
import sparrow.tree.Leader;
import sparrow.tree.Order;
import sparrow.tree.Order.Kind;
import sparrow.tree.RootSolver.Outcome;

/**
 * The root's part in a collector. It solves the whole problem as it arrived, rounded. To learn what the rounding did,
 * it solves again in trials with the numbers moved by as much, and asks for more bits if the answer would then be too
 * far off.
 */
final class CollectorLeader extends Leader {
    /** In tolerances: half of what a converged answer may be off by. */
    private static final double MOVE_ALLOWED = 5;

    /** A trial can miss by luck, so there are many where they are cheap. */
    private static final int MOST_TRIALS = 16;

    private static final long TRIAL_FLOPS = 300_000_000L;

    private final Collected collected;
    private final double[] answer = new double[problem.weights.length];
    private double answerStep;

    private boolean solving;
    private int trial;
    private double misfit;
    private double moved;
    private long flopsBeforeTrials;

    CollectorLeader(NodeSetup node, Order order, Collected collected) {
        super(node, order, order.answer.length);
        this.collected = collected;
        problem.count = answer.length;
        System.arraycopy(node.data().weights(), 0, problem.weights, 0, answer.length);
    }

    @Override
    protected void start(Neighbourhood network, boolean warm) {
        collected.start(warm);
        solving = false;
        trial = 0;
    }

    @Override
    protected void readNext(Coder in) {
        collected.readNext(in);
    }

    @Override
    protected boolean decide(boolean last) {
        Outcome outcome;
        do {
            if (!solving) {
                beginTrial();
            }
            outcome = solver.work();
            solving = outcome == Outcome.WORKING;
            if (solving) {
                return false;
            }
            endTrial(outcome);
        } while (needsTrial());
        boolean exact = collected.level == Quantiser.EXACT;
        if (exact || last || isSettled()) {
            System.arraycopy(answer, 0, order.answer, 0, answer.length);
            order.announce(
                    answerStep, exact ? exactStatus(outcome) : isSettled() ? Status.CONVERGED : Status.ROUND_LIMIT);
        } else {
            // A large move is a jump to another answer, which tells nothing of how many bits would prevent it.
            double excess = moved / (MOVE_ALLOWED * options.tolerance());
            boolean jumped = !(moved < 0.1) || !fits();
            order.begin(Kind.REFINE);
            order.precision = collected.quantiser.clamp(
                    collected.level + (jumped ? Math.max(12, 2 * collected.level) : Math.getExponent(3 * excess)));
            collected.expect(order.precision);
        }
        trial = 0;
        return true;
    }

    /** Trial 0 is the problem as it came; the others go in pairs, a pattern and its opposite. */
    private void beginTrial() {
        collected.load(problem, options.beta() == 0, (trial + 1) / 2, trial == 0 ? 0 : 2 * (trial % 2) - 1);
        if (trial == 0) {
            solver.forget();
            moved = 0;
            flopsBeforeTrials = solver.flops;
        }
        solver.flops += 4L * problem.rows * problem.count;
        solver.begin(trial == 0 ? 1.2 * collected.noise() : 0, 0);
    }

    private void endTrial(Outcome outcome) {
        if (trial++ == 0) {
            misfit = solver.misfitNorm() == 0 ? 0 : solver.misfitNorm() / solver.readingsNorm();
            System.arraycopy(solver.answer(), 0, answer, 0, answer.length);
            answerStep = rounding.round(answer);
        } else {
            moved = Math.max(moved, shortfall(solver.answer()));
        }
        moved = outcome == Outcome.STALLED ? Double.POSITIVE_INFINITY : moved;
    }

    /** How far off the answer would be, in x, objective or residual, if this trial's numbers were the true ones. */
    private double shortfall(double[] trialAnswer) {
        double distance =
                share(Math.sqrt(Vectors.squaredDistance(answer, trialAnswer)), Vectors.norm(answer, answer.length));
        double best = problem.objective(trialAnswer, options.beta());
        double gap = share(Math.abs(problem.objective(answer, options.beta()) - best), best);
        double residual = options.beta() > 0 ? 0 : share(problem.residualNorm(answer), problem.readingsNorm());
        solver.flops += 6L * problem.rows * solver.activeCount();
        return Math.max(distance, Math.max(gap, residual));
    }

    private static double share(double part, double whole) {
        return part == 0 ? 0 : part / whole;
    }

    private boolean needsTrial() {
        if (collected.level == Quantiser.EXACT || !isSettled() || trial > MOST_TRIALS) {
            return false;
        }
        return trial < 3 || trial % 2 == 0 || solver.flops - flopsBeforeTrials < TRIAL_FLOPS;
    }

    private boolean isSettled() {
        return fits() && moved <= MOVE_ALLOWED * options.tolerance();
    }

    private boolean fits() {
        return misfit <= options.tolerance() + 2 * collected.noise();
    }

    private Status exactStatus(Outcome outcome) {
        return outcome == Outcome.STALLED ? Status.ROUND_LIMIT : fits() ? Status.CONVERGED : Status.INCONSISTENT;
    }
}
