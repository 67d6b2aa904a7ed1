package sparrow.deploy;

/**
 * The network at the end of one round.
 *
 * @param error the worst node's relative distance from the truth, or NaN where that is unknown
 * @param disagreement the worst node's relative distance from its neighbours, or NaN
 * @param trafficJoules spent by all nodes until each ended this round
 * @param seconds from the start until the last node ended it
 */
public record TraceRow(int round, double error, double disagreement, double trafficJoules, double seconds)
        implements Event {}
