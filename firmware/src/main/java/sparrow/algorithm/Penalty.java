package sparrow.algorithm;

import sparrow.protocol.Neighbourhood;

/**
 * Chooses ρ = k / (size of x × mean degree).
 *
 * <p>The size is first guessed from the readings, and then taken from the estimates whenever it holds steady. k starts
 * at a value that suits most problems. It rises while the nodes stand still and disagree, and falls while they agree
 * and drift, since either means that one half of the method is waiting for the other.
 */
final class Penalty {
    private static final double USUAL_FACTOR = 3;
    private static final double STEADY_WITHIN = 1.1;
    private static final double WORTH_CHANGING = 1.15;

    /** The band in which change ÷ gap lies when ρ is about right; measured on six kinds of network. */
    private static final double LEAST_BALANCE = 1.05;

    private static final double MOST_BALANCE = 3;
    private static final double LARGEST_STEP = 4;
    static final double LARGEST_BOOST = 1e4;
    private static final double LARGEST_BOOST_IN_DOUBT = 1e7;

    /**
     * How a solve's penalty begins. From a warm start x has little way to go, which suits a larger one.
     *
     * @param kept the power of the last solve's boost that carries over
     * @param firmness a further factor for the first polls, so that γ takes up the new readings before they knock x off
     *     its support
     */
    private record Opening(double boost, double kept, double firmness, int firmPolls) {}

    private static final Opening COLD = new Opening(1, 0, 1, 0);
    private static final Opening WARM = new Opening(1.25, 0.7, 4, 2);
    private static final Opening WARM_WITH_LEVELS = new Opening(1.5, 0, 2.6, 1);

    private final boolean automatic;
    private final double fixed;
    private final double meanWeight;
    private double meanDegree;
    private double mostBalance;
    private double size;
    private double lastSeenSize;
    private double boost = 1;
    private double largestBoost;
    private Opening opening = COLD;
    private int firmPollsLeft;
    private double rho;

    Penalty(Share share, Settings settings) {
        automatic = settings.rho().isEmpty();
        fixed = settings.fixedPenalty();
        double total = 0;
        for (double weight : share.weights()) {
            total += weight;
        }
        meanWeight = total > 0 ? total / share.unknowns() : 1;
    }

    void start(Neighbourhood network, boolean warm) {
        meanDegree = Math.max(1, network.meanDegree());
        // Long waves move the estimates with little disagreement between neighbours.
        mostBalance = Math.max(MOST_BALANCE, MOST_BALANCE / 2 * Math.sqrt(network.height()));
        largestBoost = LARGEST_BOOST;
        if (!warm) {
            size = 0;
            lastSeenSize = 0;
        }
    }

    /** The penalty to begin with, or 0 if the user has fixed it. */
    double first(double guessedSize, boolean warm, boolean withLevels) {
        if (!automatic) {
            return 0;
        }
        opening = !warm ? COLD : withLevels ? WARM_WITH_LEVELS : WARM;
        boost = opening.boost * opening.firmness * StrictMath.pow(boost, opening.kept);
        firmPollsLeft = opening.firmPolls;
        // After a warm start the last size is the better guess, unless the readings rule it out.
        if (size == 0 || size > 2 * guessedSize || size < guessedSize / 100) {
            size = guessedSize;
        }
        if (!Verdict.isUsable(wanted())) {
            size = 1;
        }
        rho = wanted();
        return rho;
    }

    /**
     * A better penalty, or 0 to keep the present one.
     *
     * @param balance change ÷ gap since the last poll, or NaN for a method that does not report it
     */
    double revised(double seenSize, double balance) {
        if (!automatic) {
            return 0;
        }
        if (ratio(seenSize, lastSeenSize) < STEADY_WITHIN) {
            size = seenSize;
        }
        lastSeenSize = seenSize;
        if (--firmPollsLeft == 0) {
            boost /= opening.firmness;
        }
        if (balance < LEAST_BALANCE) {
            boost = Math.min(largestBoost, boost * Math.min(LARGEST_STEP, LEAST_BALANCE / balance));
        } else if (balance > mostBalance) {
            boost = Math.max(1 / LARGEST_BOOST, boost / Math.min(LARGEST_STEP, balance / mostBalance));
        }
        if (!(ratio(wanted(), rho) > WORTH_CHANGING && Verdict.isUsable(wanted()))) {
            return 0;
        }
        rho = wanted();
        return rho;
    }

    /** Lets ρ rise further in this solve: the evidence of a contradiction grows with it, and its noise does not. */
    void suspectContradiction() {
        largestBoost = LARGEST_BOOST_IN_DOUBT;
    }

    /** How many times larger ρ is than an x of that size would by itself make it. */
    double boost(double seenSize) {
        return automatic ? boost : fixed * seenSize * meanDegree / (USUAL_FACTOR * meanWeight);
    }

    private double wanted() {
        return boost * USUAL_FACTOR * meanWeight / (size * meanDegree);
    }

    private static double ratio(double a, double b) {
        return Math.max(a / b, b / a);
    }
}
