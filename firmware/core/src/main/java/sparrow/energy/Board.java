package sparrow.energy;

/**
 * A board without its radio.
 *
 * @param idleWatts what it draws while it waits during a solve
 * @param sleepWatts what it draws between solves
 * @param computeWatts what one busy core draws above idle
 * @param flopsPerSecond the speed of one core on the node's loops
 */
public record Board(String name, double idleWatts, double sleepWatts, double computeWatts, double flopsPerSecond) {
    /** A board that always draws that power, for a time in which it computes nothing. */
    public static Board drawing(double watts) {
        return new Board("resting", watts, watts, 0, 1);
    }

    public long computeNanos(long flops) {
        return (long) (flops * 1e9 / flopsPerSecond);
    }
}
