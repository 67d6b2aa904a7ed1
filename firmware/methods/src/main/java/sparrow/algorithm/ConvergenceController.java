package sparrow.algorithm;

import sparrow.algorithm.RootDecision.Action;
import sparrow.api.Neighbourhood;
import sparrow.api.NodeSetup;
import sparrow.api.Objective;
import sparrow.api.Options;
import sparrow.numeric.StopRule;

/** The root's part in a poll: it ends the solve, or sets the penalties and the time of the next poll. */
final class ConvergenceController {
    /** A poll costs about as much as a round. */
    private static final int FEWEST_ROUNDS_BETWEEN_POLLS = 8;

    /** Polls thin out to one in this share of the rounds so far, which is also how late a stop can come. */
    private static final int POLL_SPACING = 8;

    /** Estimates this far below the first guess of their size are on their way to zero. */
    private static final double VANISHED = 1e-11;

    /**
     * Rows may contradict each other once any solution would have to be this much larger than the estimates. Badly
     * scaled columns look the same, so only an exact solve can tell.
     */
    private static final double SUSPICIOUS_SIZE = 100;

    /** A ρ this far above the usual one means that the nodes cannot agree, and levels that move would hide why. */
    private static final double LARGEST_BOOST_WITH_LEVELS = 30;

    final Penalty penalty;
    final SupportSearch search;

    private final Objective objective;
    private final int maxRounds;
    private final boolean stops;
    private final boolean revises;
    private final boolean hasLevels;
    private final StopRule stopRule;
    private final DiagonalPenaltyTuner tuner;
    private final GrowthWatch growth = new GrowthWatch();
    private Rounds.HandOver handOver = Rounds.HandOver.NEVER;
    private boolean withLevels;
    private int size;
    private int rows;
    private double guessedNorm;

    ConvergenceController(Iteration iteration, NodeSetup node, DiagonalPenalty levels) {
        Options options = node.options();
        objective = node.objective();
        maxRounds = options.maxRounds();
        stops = options.ownStop() && iteration.stopsByPolls();
        revises = iteration.isByRows() && iteration.acceptsRevisions();
        hasLevels = levels.capacity() > 0;
        penalty = new Penalty(objective, options.rho());
        stopRule = new StopRule(options.tolerance());
        tuner = new DiagonalPenaltyTuner(levels);
        search = new SupportSearch(objective.unknowns());
    }

    void start(Neighbourhood network, Rounds.HandOver when) {
        size = network.size();
        handOver = when;
        withLevels = hasLevels && size > 1; // A lone node has no primal residual to balance its moves against.
        penalty.start(network);
        stopRule.start();
        growth.start();
        search.start(network);
    }

    /** Answers the poll before the first round. */
    void open(SizeGuess guess, RootDecision decision) {
        guessedNorm = guess.norm();
        rows = guess.rows;
        if (stops && objective.isBasisPursuit() && guess.contradiction) {
            decision.action = Action.INCONSISTENT;
        } else if (stops && guessedNorm == 0) {
            decision.action = Action.ZERO;
        } else {
            goOn(0, penalty.first(guessedNorm), decision);
            if (withLevels) {
                tuner.open(decision.changes);
            }
        }
        handOverIf(isSearching() && !decision.action.goesOn(), 0, decision);
    }

    /** Answers a later poll, at which the root's own estimate is x. */
    void judge(int round, ResidualReport report, double[] x, RootDecision decision) {
        double norm = Math.sqrt(report.squaredNorm / size);

        // A method that reports no sums has a penalty on a scale of its own.
        stopRule.observe(
                round,
                Math.sqrt((report.squaredDual + report.squaredPrimal) / report.squaredNorm),
                report.reportsSums ? penalty.boost(norm) : 1);
        decision.action = stops ? decide(round, norm, report) : Action.GO_ON;
        if (decision.action == Action.GO_ON) {
            goOn(round, nextPenalty(norm, report), decision);
            if (withLevels) {
                tuner.revise(report.residuals, x, Math.sqrt(report.squaredPrimal / size), decision.changes);
            }
        }
        boolean searchIsOver = isSearching()
                && (search.isOverAfter(round, round + decision.rounds, rows, report, x)
                        || !decision.action.goesOn()
                        || growth.hasGrown());
        handOverIf(searchIsOver || (decision.action.goesOn() && isSuspicious(norm, report)), round, decision);
    }

    private boolean isSearching() {
        return handOver == Rounds.HandOver.AFTER_SEARCH;
    }

    private boolean isSuspicious(double norm, ResidualReport report) {
        return report.contradiction || report.gain > SUSPICIOUS_SIZE * Math.max(norm, guessedNorm) * report.leak;
    }

    /** A new penalty, or 0 to keep the present one, as it is kept for good once the estimates have grown. */
    private double nextPenalty(double norm, ResidualReport report) {
        double motion = Math.sqrt(report.squaredDual + report.squaredPrimal);
        if (report.reportsSums && growth.observe(motion, norm)) {
            withLevels = false;
            stopRule.start();
            return penalty.safest();
        }
        withLevels &= penalty.boost(norm) < LARGEST_BOOST_WITH_LEVELS;
        if (!revises || growth.hasGrown()) {
            return 0;
        }
        return penalty.revised(norm, Math.sqrt(report.summedDual / report.summedPrimal));
    }

    /** So close to the cap that the finish could not get anywhere, the estimates are the better answer. */
    private void handOverIf(boolean due, int round, RootDecision decision) {
        decision.handsOver =
                handOver != Rounds.HandOver.NEVER && due && maxRounds - round >= FEWEST_ROUNDS_BETWEEN_POLLS;
        handOver = decision.handsOver ? Rounds.HandOver.NEVER : handOver;
    }

    private Action decide(int round, double norm, ResidualReport report) {
        if (!Double.isFinite(norm + report.squaredDual + report.squaredPrimal)) {
            return Action.GIVE_UP;
        }
        double motion = Math.sqrt((report.squaredDual + report.squaredPrimal) / size);
        if (norm + motion <= VANISHED * guessedNorm && !report.contradiction) {
            return Action.ZERO;
        }
        if (stopRule.isMet() && !report.contradiction) {
            return Action.CONVERGED;
        }
        return round >= maxRounds ? Action.GIVE_UP : Action.GO_ON;
    }

    private void goOn(int round, double newPenalty, RootDecision decision) {
        int rounds = Math.max(FEWEST_ROUNDS_BETWEEN_POLLS, round / POLL_SPACING);
        if (stops) {
            rounds = Math.min(rounds, maxRounds - round);
        } else if (!revises) {
            rounds = maxRounds; // A poll would have nothing to decide.
        }
        Action plain = growth.hasGrown() ? Action.GO_ON_SAFELY : Action.GO_ON;
        decision.goOn(withLevels ? Action.GO_ON_WITH_LEVELS : plain, rounds, newPenalty);
    }
}
