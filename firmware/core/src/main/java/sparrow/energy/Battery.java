package sparrow.energy;

/**
 * An ideal store of energy, under a node that solves again and again.
 *
 * @param intervalSeconds from the start of one solve to the start of the next, unless a solve takes longer
 */
public record Battery(double capacityJoules, double intervalSeconds) {
    /**
     * How long a battery lasts from the start of the first solve. Both figures are infinite if nothing drains it.
     *
     * @param solves how many it sees to their end
     */
    public record Life(double seconds, double solves) {
        public static final Life ENDLESS = new Life(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** Its life if each solve takes that energy at an even rate, and the node draws that power between solves. */
    public Life life(double solveJoules, double solveSeconds, double restingWatts) {
        double cycleSeconds = Math.max(intervalSeconds, solveSeconds);
        double cycleJoules = solveJoules + restingWatts * (cycleSeconds - solveSeconds);
        if (cycleJoules == 0) {
            return Life.ENDLESS;
        }
        double leftJoules = capacityJoules % cycleJoules;
        double cycles = Math.rint((capacityJoules - leftJoules) / cycleJoules);
        if (leftJoules < solveJoules) {
            return new Life(cycles * cycleSeconds + solveSeconds * leftJoules / solveJoules, cycles);
        }
        double restSeconds = (leftJoules - solveJoules) / restingWatts;
        return new Life(cycles * cycleSeconds + solveSeconds + restSeconds, cycles + 1);
    }
}
