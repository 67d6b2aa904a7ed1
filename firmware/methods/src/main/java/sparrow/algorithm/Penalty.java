package sparrow.algorithm;

import static sparrow.numeric.StopRule.LARGEST_BOOST;

import java.util.OptionalDouble;
import sparrow.api.Neighbourhood;
import sparrow.api.Objective;

/**
 * Chooses ρ = k / (size of x × mean degree).
 *
 * <p>The size is first guessed from the readings, and then taken from the estimates whenever it holds steady. k starts
 * at a value that suits most problems. It rises while the nodes stand still and disagree, and falls while they agree
 * and drift, since either means that one half of the method is waiting for the other.
 */
final class Penalty {
    /** k at first. It is within about a quarter of the fewest rounds on six kinds of network. */
    private static final double USUAL_FACTOR = 3;

    /**
     * A penalty that chased a growing x would make it overshoot, and take three times the rounds on a large lattice.
     */
    private static final double STEADY_WITHIN = 1.1;

    /** Dual ÷ primal residual lies between 1 and this when ρ is about right. */
    private static final double MOST_BALANCE = 3;

    /** The most that k changes, or ρ falls, at a poll, since one poll's balance can be anything. */
    private static final double LARGEST_STEP = 4;

    /** The user's ρ for the objective divided by β, in which the nodes work; 0 if they choose it. */
    final double fixed;

    private final boolean automatic;
    private final double meanWeight;
    private double meanDegree;
    private double size;
    private double lastSeenSize;
    private double boost = 1;
    private double rho;
    private double largest;

    Penalty(Objective objective, OptionalDouble given) {
        automatic = given.isEmpty();
        fixed = given.orElse(0) / (objective.isBasisPursuit() ? 1 : objective.beta());
        meanWeight = objective.meanWeight();
    }

    void start(Neighbourhood network) {
        meanDegree = Math.max(1, network.meanDegree());
        boost = 1;
        lastSeenSize = 0;
    }

    /** The penalty to begin with, or 0 if the user has fixed it. */
    double first(double guessedSize) {
        if (automatic) {
            size = RootDecision.isUsable(usual(guessedSize)) ? guessedSize : 1;
            rho = usual(size);
            largest = rho;
        }
        return rho;
    }

    /**
     * A better penalty, or 0 to keep the present one.
     *
     * @param balance dual ÷ primal residual since the last poll, or NaN for a method that does not report it
     */
    double revised(double seenSize, double balance) {
        if (!automatic) {
            return 0;
        }
        boolean steady = Math.max(seenSize / lastSeenSize, lastSeenSize / seenSize) < STEADY_WITHIN;
        size = steady ? seenSize : size;
        lastSeenSize = seenSize;
        if (balance < 1) {
            boost = Math.min(LARGEST_BOOST, boost * Math.min(LARGEST_STEP, 1 / balance));
        } else if (balance > MOST_BALANCE && steady) {
            boost = Math.max(1 / LARGEST_BOOST, boost / Math.min(LARGEST_STEP, balance / MOST_BALANCE));
        }
        // The γ that a large penalty has built up would throw x far off under a much smaller one.
        double wanted = Math.max(boost * usual(size), rho / LARGEST_STEP);
        if (wanted == rho || !RootDecision.isUsable(wanted)) {
            return 0;
        }
        rho = wanted;
        largest = Math.max(largest, rho);
        return rho;
    }

    /**
     * Goes back to the largest penalty of this solve, or 0 if the user has fixed it. From zero, plain ADMM keeps
     * ‖x − x*‖² within about ‖x*‖² + ‖γ*‖²/ρ², so the largest swings least.
     */
    double safest() {
        rho = largest;
        return rho;
    }

    /** How many times larger ρ is than an x of that size would by itself make it. */
    double boost(double seenSize) {
        return (automatic ? rho : fixed) / usual(seenSize);
    }

    private double usual(double sizeOfX) {
        return USUAL_FACTOR * meanWeight / (sizeOfX * meanDegree);
    }
}
