package sparrow.control;

/** The world around one node: its sensors and its power meter. The node's thread makes every call. */
public interface Station {
    /** Where readings come from. */
    enum Source {
        SENSOR,
        /** The node's own file of readings. */
        FILE,
        /** The scenario's table, against which the gateway can check them. */
        SCENARIO
    }

    /** A sensor takes fresh readings. A replay gives that data row, from 1, and begins again after its last. */
    Sample read(int row);

    default Source source() {
        return Source.SENSOR;
    }

    /** A solve begins. */
    default void begin() {}

    /** What the meter has counted since {@link #begin}, or NaN. It may be asked more than once. */
    default double measuredJoules() {
        return Double.NaN;
    }

    /** Why the meter failed in this solve, or nothing. */
    default String meterFault() {
        return "";
    }

    /** The solve is over. */
    default void end() {}

    /** For the trace: an estimate's relative distance from the truth, or NaN. The node never sees it. */
    default double errorOf(double[] estimate) {
        return Double.NaN;
    }

    /** For trying out faults: whether the node falls silent for good once it has ended that many rounds. */
    default boolean crashesAfter(int rounds) {
        return false;
    }
}
