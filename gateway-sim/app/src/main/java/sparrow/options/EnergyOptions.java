package sparrow.options;

import java.time.Duration;
import sparrow.deploy.Mac;
import sparrow.deploy.PowerPlan;
import sparrow.deploy.PowerPlan.Between;
import sparrow.deploy.RunLength;
import sparrow.energy.Battery;
import sparrow.energy.Listening;
import sparrow.energy.Radio;
import sparrow.failure.BadInputException;
import sparrow.profile.Profiles;
import sparrow.scenario.Option;
import sparrow.scenario.Options;
import sparrow.scenario.Values;

/** The hardware whose joules are counted, and how it is powered. */
public final class EnergyOptions extends Options {
    /** A tenth, which is worse than an uncalibrated RC oscillator. */
    private static final int MOST_DRIFT_PPM = 100_000;

    private static final String PROFILE_HELP = "$CHOICES, or a profile of your own.";

    private enum Mode {
        ALWAYS,
        SCHEDULED
    }

    public final Option<String> radio = name("--radio=NAME|FILE [cc2420]", Profiles.RADIOS, PROFILE_HELP);
    public final Option<String> board = name("--board=NAME|FILE [pi-zero-2w]", Profiles.BOARDS, PROFILE_HELP);
    private final MacOptions medium = include("Medium access", new MacOptions());
    private final Option<Mode> listen = choice(
            "--listen=always|scheduled",
            Mode.values(),
            "Whether a radio listens between frames, or sleeps until each is due (default: always).");
    private final Option<Duration> guard =
            time("--guard=T", "How long a scheduled radio listens ahead of each frame (default: the radio's own).");
    private final Option<Double> batteryJoules = value(
            "--battery=C", Values::joules, "Each node's battery, as in 10Wh, 36kJ or 2500mAh@3.7V (default: 10Wh).");
    public final Option<Duration> interval =
            time("--interval=T", "The time from one solve to the next (default: gateway's --every, or 1h).");
    private final Option<Boolean> drain = flag("--drain", "A node dies when its battery empties (simulator).");
    private final Option<RunLength> duration = value(
            "--duration=T|life",
            EnergyOptions::length,
            "Solve once an --interval for that long, as in 30d, going round the readings again. life"
                    + " implies --drain, and goes on until no solve is useful (simulator).");
    private final Option<Between> between = choice(
            "--between=sleep|listen", Between.values(), "What a mesh radio does between solves (default: sleep).");
    private final Option<Double> driftPpm =
            number("--drift=PPM", "How far each node's clock may be off, in parts per million (default: 40).");

    /** A guard time alone is enough to ask for a schedule. */
    PowerPlan power(Radio radio) {
        boolean scheduled = listen.isGiven() ? listen.is(Mode.SCHEDULED) : guard.isGiven();
        Mac mac = medium.mac(radio);
        if (scheduled && mac.kind() != Mac.Kind.IDEAL) {
            throw new BadInputException("--listen scheduled and --guard are for --mac ideal; under " + mac.description()
                    + ", the MAC decides when a radio listens");
        }
        PowerPlan usual = PowerPlan.USUAL;
        RunLength length = duration.or(RunLength.READINGS);
        return new PowerPlan(
                mac,
                new Listening(scheduled, guard.isGiven() ? guard.get().toNanos() : radio.guardNanos()),
                new Battery(
                        batteryJoules.or(usual.battery().capacityJoules()),
                        interval.isGiven()
                                ? interval.get().toNanos() / 1e9
                                : usual.battery().intervalSeconds()),
                drain.is(true) || length.kind() == RunLength.Kind.LIFE,
                between.or(usual.between()),
                driftPpm.within(0, MOST_DRIFT_PPM).or(usual.driftPpm()),
                length);
    }

    private static RunLength length(String text) {
        try {
            return text.strip().equalsIgnoreCase("life")
                    ? RunLength.LIFE
                    : RunLength.of(Values.duration(text).toNanos());
        } catch (BadInputException e) {
            throw new BadInputException(e.getMessage() + ", nor is it 'life'", e);
        }
    }
}
