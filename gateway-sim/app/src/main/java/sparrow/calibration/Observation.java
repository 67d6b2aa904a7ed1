package sparrow.calibration;

/**
 * One metered node in one run.
 *
 * @param computeSeconds counted work ÷ the profile's speed
 * @param radioJoules the model's, which a meter on the board's supply cannot tell apart
 */
record Observation(
        String run, String id, double seconds, double computeSeconds, double radioJoules, double measuredJoules) {
    /** The mean power of the board without its radio. */
    double watts() {
        return (measuredJoules - radioJoules) / seconds;
    }

    /** The share of the time spent computing. */
    double duty() {
        return computeSeconds / seconds;
    }
}
