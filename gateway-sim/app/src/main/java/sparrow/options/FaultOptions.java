package sparrow.options;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sparrow.failure.BadInputException;
import sparrow.gateway.IdRanges;
import sparrow.scenario.Option;
import sparrow.scenario.Options;
import sparrow.scenario.Values;
import sparrow.sim.Faults;
import sparrow.sim.Faults.Outage;

/** What is made to go wrong. */
final class FaultOptions extends Options {
    private static final String CRASH = "(.+)@(\\d{1,9})";
    private static final String DOWN = "(.+)@(?! *\\.\\. *$)(.*?)\\.\\.(.*)";

    private final Option<String> crashes = text(
            "--crash=ID@ROUND ...",
            "A node that dies at the end of that round; 0 is before it speaks. May be repeated.");
    private final Option<String> outages = text(
            "--down=ID@T1..T2 ...",
            "A node that is off from T1 to T2 of the run, as in 5@2h..3h; 5@2h.. never returns, and"
                    + " 5@..2h joins late. May be repeated (simulator).");
    private final Option<Double> loss =
            number("--loss=P", "The chance that a frame is lost, beyond its link's own losses (simulator).");
    private final Option<Double> duplicate =
            number("--duplicate=P", "The chance that a message arrives twice (simulator).");
    private final Option<Double> reorder =
            number("--reorder=P", "The chance that a message is held back while later ones pass (simulator).");

    Faults faults(List<String> ids, long seed) {
        double lost = loss.or(0.0);
        loss.mustBe(lost >= 0 && lost < 1, "at least 0 and below 1");
        return new Faults(
                lost, duplicate.within(0, 1).or(0.0), reorder.within(0, 1).or(0.0), crashes(ids), outages(ids), seed);
    }

    /** The only faults that nodes on a broker can be given. */
    Map<Integer, Integer> crashesAlone(List<String> ids) {
        if (loss.or(0.0) != 0 || duplicate.or(0.0) != 0 || reorder.or(0.0) != 0 || outages.isGiven()) {
            throw new BadInputException(
                    "--down, --loss, --duplicate and --reorder are the simulator's; on a broker, only --crash can be"
                            + " used");
        }
        return crashes(ids);
    }

    private Map<Integer, Integer> crashes(List<String> ids) {
        Map<Integer, Integer> rounds = new HashMap<>();
        for (Matcher crash : each(crashes, CRASH, "ID@ROUND, such as 3@20")) {
            int round = Integer.parseInt(crash.group(2));
            IdRanges.parse("--crash", ids, crash.group(1)).stream()
                    .forEach(node -> rounds.merge(node, round, Math::min));
        }
        return rounds;
    }

    private List<Outage> outages(List<String> ids) {
        List<Outage> all = new ArrayList<>();
        for (Matcher down : each(outages, DOWN, "ID@T1..T2, such as 5@2h..3h, 5@2h.. or 5@..2h")) {
            long fromNanos = down.group(2).isBlank() ? 0 : nanos(down.group(2));
            long untilNanos = down.group(3).isBlank() ? Outage.FOR_EVER : nanos(down.group(3));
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
    private static List<Matcher> each(Option<String> option, String form, String example) {
        List<Matcher> faults = new ArrayList<>();
        for (String value : option.all()) {
            for (String fault : value.split("(?<=@\\d{1,9}|\\.\\.[^,@]{0,40}),", -1)) {
                Matcher parts = Pattern.compile(form).matcher(fault.strip());
                if (!parts.matches()) {
                    throw new BadInputException(option + ": '" + fault + "' is not " + example);
                }
                faults.add(parts);
            }
        }
        return faults;
    }

    private static long nanos(String time) {
        try {
            return time.strip().matches("0+ ?[a-z]*")
                    ? 0
                    : Values.duration(time).toNanos();
        } catch (BadInputException e) {
            throw new BadInputException("--down: " + e.getMessage(), e);
        }
    }
}
