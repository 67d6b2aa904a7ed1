package sparrow.cli;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import sparrow.failure.BadInputException;
import sparrow.gateway.IdRanges;
import sparrow.sim.Faults;

/** What is made to go wrong. */
final class FaultOptions {
    private static final Pattern CRASH = Pattern.compile("(.+)@(\\d{1,9})");

    @Option(
            names = "--crash",
            paramLabel = "ID@ROUND",
            description = "A node that dies at the end of that round; 0 is before it speaks. May be repeated.")
    @Nullable
    List<String> crashes;

    @Option(
            names = "--down",
            paramLabel = "ID@T1..T2",
            description = "A node that is off from T1 to T2 of the run, as in 5@2h..3h; 5@2h.. never returns, and"
                    + " 5@..2h joins late. May be repeated (simulator).")
    @Nullable
    List<String> outages;

    @Option(
            names = "--loss",
            paramLabel = "P",
            description = "The chance that a frame is lost, beyond its link's own losses (simulator).")
    double loss;

    @Option(
            names = "--duplicate",
            paramLabel = "P",
            description = "The chance that a message arrives twice (simulator).")
    double duplicate;

    @Option(
            names = "--reorder",
            paramLabel = "P",
            description = "The chance that a message is held back while later ones pass (simulator).")
    double reorder;

    Faults faults(List<String> ids, long seed) {
        if (loss < 0 || loss >= 1) {
            throw new BadInputException("--loss must be at least 0 and below 1, not " + loss);
        }
        Bounds.within("--duplicate", 0, 1, duplicate);
        Bounds.within("--reorder", 0, 1, reorder);
        return new Faults(
                loss,
                duplicate,
                reorder,
                crashes(ids),
                DownTimes.parse(outages == null ? List.of() : outages, ids),
                seed);
    }

    /** The only faults that nodes on a broker can be given. */
    Map<Integer, Integer> crashesAlone(List<String> ids) {
        if (loss != 0 || duplicate != 0 || reorder != 0 || outages != null) {
            throw new BadInputException(
                    "--down, --loss, --duplicate and --reorder are the simulator's; on a broker, only --crash can be"
                            + " used");
        }
        return crashes(ids);
    }

    private Map<Integer, Integer> crashes(List<String> ids) {
        Map<Integer, Integer> rounds = new HashMap<>();
        for (String given : crashes == null ? List.<String>of() : crashes) {
            // A comma parts crashes only after a round, so that 3,5-7@20 is one.
            for (String crash : given.split("(?<=@\\d{1,9}),", -1)) {
                Matcher parts = CRASH.matcher(crash.strip());
                if (!parts.matches()) {
                    throw new BadInputException("--crash: '" + crash + "' is not ID@ROUND, such as 3@20");
                }
                int round = Integer.parseInt(parts.group(2));
                IdRanges.parse("--crash", ids, parts.group(1)).stream()
                        .forEach(node -> rounds.merge(node, round, Math::min));
            }
        }
        return rounds;
    }
}
