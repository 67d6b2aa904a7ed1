package sparrow.control;

import java.util.BitSet;

/**
 * What the gateway says. It repeats a call until the nodes have answered, so any one may be lost.
 *
 * @param session as in the {@link Setup} that it rests on
 * @param solve counts from 1 in each session
 * @param serial rises with each call
 * @param utcMillis by the gateway's clock, as it calls
 * @param sampledMillis when the readings to solve for were due, or {@link #NOW}
 * @param row the data row of those readings for a station that replays them, from 1; it rises past the last
 * @param warm whether to go on from the last solve
 * @param named the numbers of the nodes that it is for
 */
public record Call(
        Kind kind,
        long session,
        long solve,
        long serial,
        long utcMillis,
        Timetable timetable,
        long sampledMillis,
        int row,
        boolean warm,
        BitSet named)
        implements ControlMessage {
    /** Asks for fresh readings, in place of those of a timetable. */
    public static final long NOW = 0;

    /** What the named nodes are to do. */
    public enum Kind {
        /** Say that you are there. */
        ROLL,
        /** Start, unless you have; the nodes not named are absent. Say how far you are. */
        SOLVE,
        /** Send your estimate. */
        COLLECT,
        /** Fall silent. */
        END
    }
}
