package sparrow.deploy;

import org.jspecify.annotations.Nullable;

/**
 * What a node's own sensors and power meter gave in one solve.
 *
 * @param readings those that it solved with, or null if they are the scenario's or lost
 * @param readingsAreLost whether it is a board that died before it could say what its sensors had read
 * @param measured whether a sensor took its readings, and not a replay
 * @param measuredJoules NaN without a meter
 * @param fault why a reading or the meter failed, or nothing
 */
public record Instruments(
        double @Nullable [] readings, boolean readingsAreLost, boolean measured, double measuredJoules, String fault) {
    /** A node that has neither. */
    public static final Instruments NONE = new Instruments(null, false, false, Double.NaN, "");
}
