package sparrow.cli;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import sparrow.deploy.Mac;
import sparrow.energy.Radio;
import sparrow.input.ErrorMessages;

/** How simulated radios share the air. */
final class MacOptions {
    private static final int LONGEST_SLOTFRAME = 65_535;

    @Option(
            names = "--mac",
            paramLabel = "ideal|csma|tsch",
            description = "Turns with no collisions, or IEEE 802.15.4's CSMA/CA or TSCH (default: ideal).")
    Mac.@Nullable Kind kind;

    @Option(
            names = "--schedule",
            paramLabel = "S",
            description = "TSCH's cells: ${COMPLETION-CANDIDATES} (default: dedicated).")
    Mac.@Nullable Schedule schedule;

    @Option(
            names = "--slotframe",
            paramLabel = "N",
            description = "The 10 ms slots in which TSCH's schedule repeats (default: the schedule's own).")
    @Nullable
    Integer slotframe;

    /** A schedule alone is enough to ask for TSCH. Other MACs pass it over, so that a sweep can vary the MAC. */
    Mac mac(Radio radio) {
        Bounds.within("--slotframe", 1, LONGEST_SLOTFRAME, Objects.requireNonNullElse(slotframe, 1));
        Mac.Kind usual = schedule == null && slotframe == null ? Mac.Kind.IDEAL : Mac.Kind.TSCH;
        Mac.Kind chosen = Objects.requireNonNullElse(kind, usual);
        if (chosen != Mac.Kind.IDEAL) {
            radio.requireIeee802154("--mac " + ErrorMessages.label(chosen));
        }
        return switch (chosen) {
            case IDEAL -> Mac.IDEAL;
            case CSMA -> Mac.CSMA;
            case TSCH ->
                new Mac(
                        chosen,
                        Objects.requireNonNullElse(schedule, Mac.Schedule.DEDICATED),
                        Objects.requireNonNullElse(slotframe, Mac.USUAL_SLOTFRAME));
        };
    }
}
