package sparrow.screening;

import java.util.Locale;

/** What became of one reading. Only one that is {@link #OK} enters the solve. */
public enum Quality {
    OK,
    /** There was no reading. */
    GAP,
    /** No sensor of this kind can read that. */
    OUT_OF_RANGE,
    /** Far from the other stations' readings. */
    OUTLIER,
    /** Unchanged for long, while the other stations' readings moved. */
    STUCK,
    /** The user asked that the station only relay. */
    EXCLUDED;

    /** The name in results. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Whether the nodes found the reading faulty. */
    public boolean isScreened() {
        return this == OUT_OF_RANGE || this == OUTLIER || this == STUCK;
    }
}
