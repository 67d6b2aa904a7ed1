package sparrow.cli;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import sparrow.deploy.Mac;
import sparrow.energy.Radio;
import sparrow.failure.BadInputException;
import sparrow.options.MacOptions;
import sparrow.profile.Profiles;
import sparrow.result.Json;
import sparrow.run.ExitCode;
import sparrow.scenario.Option;
import sparrow.sim.MacReferences;

/** {@code sparrow bench mac}. */
final class MacBenchCommand extends TerminalCommand {
    private static final int MOST_SENDERS = 200;

    private final MacOptions options = include("Medium access", new MacOptions());
    private final Option<Integer> senders = whole("--senders=N", "How many contend (csma; default: 2).");
    private final Option<Boolean> unicast = flag("--unicast", "Send acknowledged frames, and not broadcasts (csma).");
    private final Option<Boolean> hidden = flag("--hidden", "The senders cannot hear each other (csma).");
    private final Option<Boolean> load = flag("--load", "The leaf sends the root 100 bytes each second (tsch).");
    private final Option<Long> seed = seed("Seeds the backoffs and beacons.");
    private final Option<Boolean> json = flag("--json", "Print the figures as JSON.");

    MacBenchCommand() {
        super(
                "mac",
                "Run a MAC alone, as other simulators have.",
                "Under csma, senders contend for one sink. Under tsch, a chain of three runs for an hour.");
    }

    @Override
    int run(Terminal terminal) {
        Radio radio = Profiles.radio("cc2420");
        Mac mac = options.mac(radio);
        String figures = switch (mac.kind()) {
            case IDEAL -> throw new BadInputException("bench mac needs --mac csma or --mac tsch");
            case CSMA -> contention(radio);
            case TSCH -> dutyCycles(radio, mac);
        };
        print(figures.strip() + "\n");
        return ExitCode.SOLVED;
    }

    private String contention(Radio radio) {
        int count = senders.within(1, MOST_SENDERS).or(2);
        var found = MacReferences.contention(radio, count, unicast.is(true), hidden.is(true), seed.get());
        return json.is(true)
                ? Json.of(new TreeMap<>(Map.of("delivery", found.delivery(), "delay_ms", found.delayMillis())))
                : String.format(
                        Locale.ROOT, "Delivery %.3f, mean delay %.2f ms", found.delivery(), found.delayMillis());
    }

    private String dutyCycles(Radio radio, Mac mac) {
        double[] on = MacReferences.dutyCycles(radio, mac, load.is(true), seed.get());
        return json.is(true)
                ? Json.of(Map.of("duty_cycle", List.of(on[0], on[1], on[2])))
                : String.format(
                        Locale.ROOT,
                        "Radio on: root %.2f%%, relay %.2f%%, leaf %.2f%%",
                        100 * on[0],
                        100 * on[1],
                        100 * on[2]);
    }
}
