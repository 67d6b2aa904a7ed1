package sparrow.numeric;

/**
 * Judges the distance to the optimum from how much the nodes still move, and how fast that dies away.
 *
 * <p>A residual r that shrinks by a rate q each round has r/q left to travel. The rate is the slowest seen over the
 * last few polls, so a stall or a drift, which have none, hold off the stop however small the residual is.
 */
public final class StopRule {
    /** The promise is ten tolerances; the rest is margin for the worst node and for a rate that slows. */
    private static final double TOLERANCES_ALLOWED = 3;

    /** A residual this small is rounding, and has no rate. */
    private static final double ROUNDING = 1e-13;

    /** A faster decay than this is a passing one, and hides slower ones beneath it. */
    private static final double FASTEST_RATE = 0.02;

    /** The furthest that the nodes take a penalty from the usual one. */
    public static final double LARGEST_BOOST = 1e4;

    private static final int POLLS_KEPT = 4;

    private final double tolerance;

    // The latest first.
    private final int[] rounds = new int[POLLS_KEPT];
    private final double[] residuals = new double[POLLS_KEPT];
    private int polls;
    private double caution;
    private double freeze;

    public StopRule(double tolerance) {
        this.tolerance = tolerance;
    }

    public void start() {
        polls = 0;
    }

    /** Takes in a poll, made under a penalty that many times larger or smaller than the usual one. */
    public void observe(int round, double relativeResidual, double penaltyBoost) {
        // A large penalty slows the estimates and a small one the multipliers, so the same residual means less.
        caution = Math.sqrt(Math.max(penaltyBoost, 1 / penaltyBoost));
        // Beyond what the nodes would choose, a penalty freezes the estimates, and their drift shrinks in proportion.
        freeze = Math.max(1, penaltyBoost / LARGEST_BOOST);
        System.arraycopy(rounds, 0, rounds, 1, POLLS_KEPT - 1);
        System.arraycopy(residuals, 0, residuals, 1, POLLS_KEPT - 1);
        rounds[0] = round;
        residuals[0] = relativeResidual;
        polls = Math.min(polls + 1, POLLS_KEPT);
    }

    public boolean isMet() {
        boolean atRest = freeze * Math.max(residuals[0], Math.ulp(0.5)) <= Math.min(ROUNDING, tolerance / 1000);
        return atRest || errorBound() <= TOLERANCES_ALLOWED * tolerance;
    }

    private double errorBound() {
        double rate = rate();
        return rate > 0 ? caution * freeze * residuals[0] / Math.min(rate, FASTEST_RATE) : Double.POSITIVE_INFINITY;
    }

    private double rate() {
        double slowest = polls < POLLS_KEPT ? 0 : 1;
        for (int k = 1; k < polls; k++) {
            slowest = Math.min(slowest, StrictMath.log(residuals[k] / residuals[0]) / (rounds[0] - rounds[k]));
        }
        return slowest;
    }
}
