package sparrow.options;

import sparrow.deploy.Mac;
import sparrow.energy.Radio;
import sparrow.input.ErrorMessages;
import sparrow.scenario.Option;
import sparrow.scenario.Options;

/** How simulated radios share the air. */
public final class MacOptions extends Options {
    private static final int LONGEST_SLOTFRAME = 65_535;

    private final Option<Mac.Kind> kind = choice(
            "--mac=ideal|csma|tsch",
            Mac.Kind.values(),
            "Turns with no collisions, or IEEE 802.15.4's CSMA/CA or TSCH (default: ideal).");
    private final Option<Mac.Schedule> schedule =
            choice("--schedule=S", Mac.Schedule.values(), "TSCH's cells: $CHOICES (default: dedicated).");
    private final Option<Integer> slotframe =
            whole("--slotframe=N", "The 10 ms slots in which TSCH's schedule repeats (default: the schedule's own).");

    /** A schedule alone is enough to ask for TSCH. Other MACs pass it over, so that a sweep can vary the MAC. */
    public Mac mac(Radio radio) {
        int slots = slotframe.within(1, LONGEST_SLOTFRAME).or(Mac.USUAL_SLOTFRAME);
        Mac.Kind chosen = kind.or(schedule.isGiven() || slotframe.isGiven() ? Mac.Kind.TSCH : Mac.Kind.IDEAL);
        if (chosen != Mac.Kind.IDEAL) {
            radio.requireIeee802154("--mac " + ErrorMessages.label(chosen));
        }
        return switch (chosen) {
            case IDEAL -> Mac.IDEAL;
            case CSMA -> Mac.CSMA;
            case TSCH -> new Mac(chosen, schedule.or(Mac.Schedule.DEDICATED), slots);
        };
    }
}
