package sparrow.deploy;

import sparrow.input.ErrorMessages;

/**
 * How simulated radios share the air.
 *
 * @param schedule of TSCH; the others have none
 * @param slotframe the slots in which that schedule repeats, or {@link #USUAL_SLOTFRAME}
 */
public record Mac(Kind kind, Schedule schedule, int slotframe) {
    public static final int USUAL_SLOTFRAME = 0;
    public static final Mac IDEAL = new Mac(Kind.IDEAL, Schedule.DEDICATED, USUAL_SLOTFRAME);
    public static final Mac CSMA = new Mac(Kind.CSMA, Schedule.DEDICATED, USUAL_SLOTFRAME);

    /** The values of {@code --mac}. */
    public enum Kind {
        /** Nodes take turns, and no frames collide. */
        IDEAL,
        CSMA,
        TSCH
    }

    /** The values of {@code --schedule}. */
    public enum Schedule {
        MINIMAL,
        ORCHESTRA,
        DEDICATED
    }

    /** Whether senders contend for the air, so that their frames may collide. */
    public boolean contends() {
        return kind == Kind.CSMA || (kind == Kind.TSCH && schedule != Schedule.DEDICATED);
    }

    /** For a person, as in "TSCH with the minimal schedule". */
    public String description() {
        return switch (kind) {
            case IDEAL -> "the ideal MAC";
            case CSMA -> "CSMA/CA";
            case TSCH -> "TSCH with the " + ErrorMessages.label(schedule) + " schedule";
        };
    }
}
