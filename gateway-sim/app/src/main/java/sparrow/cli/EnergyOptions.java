package sparrow.cli;

import java.time.Duration;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;
import sparrow.deploy.Mac;
import sparrow.deploy.PowerPlan;
import sparrow.deploy.PowerPlan.Between;
import sparrow.deploy.RunLength;
import sparrow.energy.Battery;
import sparrow.energy.Board;
import sparrow.energy.Listening;
import sparrow.energy.Radio;
import sparrow.failure.BadInputException;
import sparrow.profile.Profiles;

/** The hardware whose joules are counted, and how it is powered. */
final class EnergyOptions {
    /** A tenth, which is worse than an uncalibrated RC oscillator. */
    private static final int MOST_DRIFT_PPM = 100_000;

    /** The values of {@code --listen}. */
    enum Mode {
        ALWAYS,
        SCHEDULED
    }

    @Option(
            names = "--radio",
            paramLabel = "NAME|FILE",
            defaultValue = "cc2420",
            completionCandidates = Radios.class,
            description = "${COMPLETION-CANDIDATES}, or a profile of your own (default: ${DEFAULT-VALUE}).")
    String radio = "";

    @Option(
            names = "--board",
            paramLabel = "NAME|FILE",
            defaultValue = "pi-zero-2w",
            completionCandidates = Boards.class,
            description = "${COMPLETION-CANDIDATES}, or a profile of your own (default: ${DEFAULT-VALUE}).")
    String board = "";

    @Mixin
    MacOptions medium;

    @Option(
            names = "--listen",
            paramLabel = "always|scheduled",
            description = "Whether a radio listens between frames, or sleeps until each is due (default: always).")
    @Nullable
    Mode listen;

    @Option(
            names = "--guard",
            paramLabel = "T",
            description = "How long a scheduled radio listens ahead of each frame (default: the radio's own).")
    @Nullable
    Duration guard;

    @Option(
            names = "--battery",
            paramLabel = "C",
            converter = Capacity.class,
            description = "Each node's battery, as in 10Wh, 36kJ or 2500mAh@3.7V (default: 10Wh).")
    double batteryJoules = PowerPlan.USUAL.battery().capacityJoules();

    @Option(
            names = "--interval",
            paramLabel = "T",
            description = "The time from one solve to the next (default: gateway's --every, or 1h).")
    @Nullable
    Duration interval;

    @Option(names = "--drain", description = "A node dies when its battery empties (simulator).")
    boolean drain;

    @Option(
            names = "--duration",
            paramLabel = "T|life",
            converter = Lengths.class,
            description = "Solve once an --interval for that long, as in 30d, going round the readings again. life"
                    + " implies --drain, and goes on until no solve is useful (simulator).")
    @Nullable
    RunLength duration;

    @Option(
            names = "--between",
            paramLabel = "sleep|listen",
            description = "What a mesh radio does between solves (default: sleep).")
    Between between = PowerPlan.USUAL.between();

    @Option(
            names = "--drift",
            paramLabel = "PPM",
            description = "How far each node's clock may be off, in parts per million (default: 40).")
    double driftPpm = PowerPlan.USUAL.driftPpm();

    /** A guard time alone is enough to ask for a schedule. */
    PowerPlan power(Radio radio) {
        boolean scheduled = listen == null ? guard != null : listen == Mode.SCHEDULED;
        Mac mac = medium.mac(radio);
        if (scheduled && mac.kind() != Mac.Kind.IDEAL) {
            throw new BadInputException("--listen scheduled and --guard are for --mac ideal; under " + mac.description()
                    + ", the MAC decides when a radio listens");
        }
        Bounds.within("--drift", 0, MOST_DRIFT_PPM, driftPpm);
        RunLength length = duration == null ? RunLength.READINGS : duration;
        return new PowerPlan(
                mac,
                new Listening(scheduled, guard == null ? radio.guardNanos() : guard.toNanos()),
                new Battery(
                        batteryJoules,
                        interval == null ? PowerPlan.USUAL.battery().intervalSeconds() : interval.toNanos() / 1e9),
                drain || length.kind() == RunLength.Kind.LIFE,
                between,
                driftPpm,
                length);
    }

    Radio radio() {
        return Profiles.radio(radio);
    }

    Board board() {
        return Profiles.board(board);
    }

    /** Reads {@code --duration}. */
    static final class Lengths implements ITypeConverter<RunLength> {
        @Override
        public RunLength convert(String text) {
            try {
                return text.strip().equalsIgnoreCase("life")
                        ? RunLength.LIFE
                        : RunLength.of(Parsers.duration(text).toNanos());
            } catch (TypeConversionException e) {
                throw new TypeConversionException(e.getMessage() + ", nor is it 'life'");
            }
        }
    }

    /** The names that {@code --radio} takes. */
    static final class Radios implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Profiles.RADIOS.iterator();
        }
    }

    /** The names that {@code --board} takes. */
    static final class Boards implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Profiles.BOARDS.iterator();
        }
    }
}
