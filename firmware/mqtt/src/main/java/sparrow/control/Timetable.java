package sparrow.control;

/**
 * When nodes are to take readings, by the gateway's clock.
 *
 * @param firstMillis one of those times; the others are whole periods before and after it
 * @param keepFromMillis the earliest whose readings the history lacks, from any of the nodes that are called
 */
public record Timetable(long firstMillis, long periodMillis, long keepFromMillis) {
    /** A node keeps so many, which is two weeks at one a minute. Beyond that the oldest go. */
    public static final int MOST_READINGS = 2 * 7 * 24 * 60;

    /** From a gateway that does not repeat. Nodes go on with any timetable that they have. */
    public static final Timetable NONE = new Timetable(0, 0, 0);

    /** The first time of a reading that is not before that one. */
    long dueFrom(long millis) {
        return millis + Math.floorMod(firstMillis - millis, periodMillis);
    }

    boolean hasSameTimesAs(Timetable other) {
        return periodMillis == other.periodMillis && dueFrom(other.firstMillis) == other.firstMillis;
    }
}
