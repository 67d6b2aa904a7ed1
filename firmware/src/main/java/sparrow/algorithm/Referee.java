package sparrow.algorithm;

import sparrow.algorithm.Verdict.Decision;
import sparrow.protocol.Neighbourhood;

/** The root's part in a poll: it ends the solve, or sets the penalties and the time of the next poll. */
final class Referee {
    private static final int FEWEST_ROUNDS_BETWEEN_POLLS = 8;
    private static final int ROUNDS_TO_FIRST_WARM_POLL = 4;

    /** Estimates this far below the first guess of their size are on their way to zero. */
    private static final double VANISHED = 1e-11;

    /** Rows count as contradictory once any solution would have to be this much larger than the estimates. */
    private static final double ABSURD_SIZE = 1e5;

    /** From this factor on a contradiction is suspected. */
    private static final double SUSPICIOUS_SIZE = 10;

    /** A ρ this far above the usual one means that the nodes cannot agree, and levels that move would hide why. */
    private static final double LARGEST_BOOST_WITH_LEVELS = 30;

    private final Settings settings;
    private final Penalty penalty;
    private final StopRule stopRule;
    private final LevelTuner tuner;
    private boolean withLevels;
    private boolean warm;
    private int size;
    private int rows;
    private double guessedNorm;

    Referee(Share share, Settings settings, Levels levels) {
        this.settings = settings;
        penalty = new Penalty(share, settings);
        stopRule = new StopRule(settings.tolerance());
        tuner = new LevelTuner(levels);
    }

    void start(Neighbourhood network, boolean warmStart) {
        size = network.size();
        warm = warmStart;
        penalty.start(network, warm);
        stopRule.start();
    }

    /** Answers the poll before the first round. */
    void open(SizeGuess guess, Verdict verdict) {
        guessedNorm = guess.norm();
        rows = guess.rows();
        withLevels = guess.allTakeLevels();
        if (settings.ownStop() && settings.beta() == 0 && guess.hasContradiction()) {
            verdict.decision = Decision.INCONSISTENT;
        } else if (settings.ownStop() && guessedNorm == 0) {
            verdict.decision = Decision.ZERO;
        } else {
            int rounds = warm && withLevels ? ROUNDS_TO_FIRST_WARM_POLL : FEWEST_ROUNDS_BETWEEN_POLLS;
            goOn(0, rounds, penalty.first(guessedNorm, warm, withLevels), verdict);
            if (withLevels) {
                tuner.open(verdict.changes);
            }
        }
    }

    /** Answers a later poll, at which the root's own estimate is x. */
    void judge(int round, Tally tally, double[] x, Verdict verdict) {
        double norm = Math.sqrt(tally.squaredNorm / size);
        double signalSize = norm + Math.sqrt(tally.squaredMisfit / Math.max(1, rows));
        // A method that reports no sums has a penalty on a scale of its own.
        stopRule.observe(round, tally, tally.reportsSums ? penalty.boost(signalSize) : 1);
        verdict.decision = settings.ownStop() ? decide(round, norm, tally) : Decision.GO_ON;
        if (verdict.decision == Decision.GO_ON) {
            withLevels &= penalty.boost(signalSize) < LARGEST_BOOST_WITH_LEVELS;
            if (rulesOutSolutionsWithin(SUSPICIOUS_SIZE, norm, tally)) {
                penalty.suspectContradiction();
            }
            // Polls thin out as the solve goes on, but come sooner where the end is in sight. Levels need more of them.
            double longest = round / (withLevels ? 8.0 : 4.0);
            double rounds = Math.max(round / 16.0, Math.min(longest, stopRule.roundsToGo()));
            double newPenalty = penalty.revised(signalSize, Math.sqrt(tally.summedChange / tally.summedGap));
            goOn(round, Math.max(FEWEST_ROUNDS_BETWEEN_POLLS, (int) rounds), newPenalty, verdict);
            if (withLevels) {
                tuner.revise(round, tally.balances, x, Math.sqrt(tally.squaredGap / size), verdict.changes);
            }
        }
    }

    private Decision decide(int round, double norm, Tally tally) {
        if (!Double.isFinite(norm + tally.squaredChange + tally.squaredGap)) {
            return Decision.GIVE_UP;
        }
        if (tally.contradiction || rulesOutSolutionsWithin(ABSURD_SIZE, norm, tally)) {
            return Decision.INCONSISTENT;
        }
        double motion = Math.sqrt((tally.squaredChange + tally.squaredGap) / size);
        if (norm + motion <= VANISHED * guessedNorm) {
            return Decision.ZERO;
        }
        if (stopRule.isMet()) {
            return Decision.CONVERGED;
        }
        return round >= settings.maxRounds() ? Decision.GIVE_UP : Decision.GO_ON;
    }

    private boolean rulesOutSolutionsWithin(double factor, double norm, Tally tally) {
        return tally.gain > factor * Math.max(norm, guessedNorm) * tally.leak;
    }

    private void goOn(int round, int rounds, double newPenalty, Verdict verdict) {
        int untilCap = settings.ownStop() ? settings.maxRounds() - round : rounds;
        verdict.goOn(Math.min(rounds, untilCap), newPenalty, withLevels);
    }
}
