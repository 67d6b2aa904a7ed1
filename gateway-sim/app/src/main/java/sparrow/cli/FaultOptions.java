package sparrow.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;
import sparrow.failure.BadInputException;
import sparrow.gateway.IdRanges;
import sparrow.sim.Faults;
import sparrow.sim.Faults.Outage;

/** What is made to go wrong. */
final class FaultOptions {
    private static final Pattern CRASH = Pattern.compile("(.+)@(\\d{1,9})");
    private static final Pattern DOWN = Pattern.compile("(.+)@(?! *\\.\\. *$)(.*?)\\.\\.(.*)");

    @Option(
            names = "--crash",
            paramLabel = "ID@ROUND",
            description = "A node that dies at the end of that round; 0 is before it speaks. May be repeated.")
    List<String> crashes = new ArrayList<>();

    @Option(
            names = "--down",
            paramLabel = "ID@T1..T2",
            description = "A node that is off from T1 to T2 of the run, as in 5@2h..3h; 5@2h.. never returns, and"
                    + " 5@..2h joins late. May be repeated (simulator).")
    List<String> outages = new ArrayList<>();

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
        Bounds.check("--loss", loss >= 0 && loss < 1, "at least 0 and below 1", loss);
        Bounds.within("--duplicate", 0, 1, duplicate);
        Bounds.within("--reorder", 0, 1, reorder);
        return new Faults(loss, duplicate, reorder, crashes(ids), outages(ids), seed);
    }

    /** The only faults that nodes on a broker can be given. */
    Map<Integer, Integer> crashesAlone(List<String> ids) {
        if (loss != 0 || duplicate != 0 || reorder != 0 || !outages.isEmpty()) {
            throw new BadInputException(
                    "--down, --loss, --duplicate and --reorder are the simulator's; on a broker, only --crash can be"
                            + " used");
        }
        return crashes(ids);
    }

    private Map<Integer, Integer> crashes(List<String> ids) {
        Map<Integer, Integer> rounds = new HashMap<>();
        for (Matcher crash : each("--crash", crashes, CRASH, "ID@ROUND, such as 3@20")) {
            int round = Integer.parseInt(crash.group(2));
            IdRanges.parse("--crash", ids, crash.group(1)).stream()
                    .forEach(node -> rounds.merge(node, round, Math::min));
        }
        return rounds;
    }

    private List<Outage> outages(List<String> ids) {
        List<Outage> all = new ArrayList<>();
        for (Matcher down : each("--down", outages, DOWN, "ID@T1..T2, such as 5@2h..3h, 5@2h.. or 5@..2h")) {
            long fromNanos = nanos(down.group(2), 0);
            long untilNanos = nanos(down.group(3), Outage.FOR_EVER);
            if (untilNanos <= fromNanos) {
                throw new BadInputException("--down " + down.group() + ": the node must return after it leaves, and "
                        + down.group(3) + " is not after " + (down.group(2).isBlank() ? "0" : down.group(2)));
            }
            IdRanges.parse("--down", ids, down.group(1)).stream()
                    .forEach(node -> all.add(new Outage(node, fromNanos, untilNanos)));
        }
        return all;
    }

    /** The faults in an option's values. A comma parts them only after a time, so that 3,5-7@20 is one. */
    private static List<Matcher> each(String option, List<String> values, Pattern form, String example) {
        List<Matcher> faults = new ArrayList<>();
        for (String value : values) {
            for (String fault : value.split("(?<=@\\d{1,9}|\\.\\.[^,@]{0,40}),", -1)) {
                Matcher parts = form.matcher(fault.strip());
                if (!parts.matches()) {
                    throw new BadInputException(option + ": '" + fault + "' is not " + example);
                }
                faults.add(parts);
            }
        }
        return faults;
    }

    private static long nanos(String time, long ifLeftOut) {
        if (time.isBlank()) {
            return ifLeftOut;
        }
        try {
            return time.strip().matches("0+ ?[a-z]*")
                    ? 0
                    : Parsers.duration(time).toNanos();
        } catch (TypeConversionException e) {
            throw new BadInputException("--down: " + e.getMessage(), e);
        }
    }
}
