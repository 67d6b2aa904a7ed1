package sparrow.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.TypeConversionException;
import sparrow.failure.BadInputException;
import sparrow.gateway.IdRanges;
import sparrow.sim.Faults.Outage;

/** Reads {@code --down}. */
final class DownTimes {
    private static final Pattern DOWN = Pattern.compile("(.+)@(.*?)\\.\\.(.*)");
    private static final Pattern ZERO = Pattern.compile("0+ ?[a-z]*");

    private DownTimes() {}

    static List<Outage> parse(List<String> values, List<String> ids) {
        List<Outage> outages = new ArrayList<>();
        for (String value : values) {
            // A comma parts outages only after the times, so that 3,5-7@1h..2h is one.
            for (String down : value.split("(?<=\\.\\.[^,@]{0,40}),", -1)) {
                Matcher parts = DOWN.matcher(down.strip());
                if (!parts.matches() || (parts.group(2) + parts.group(3)).isBlank()) {
                    throw new BadInputException(
                            "--down: '" + down + "' is not ID@T1..T2, such as 5@2h..3h, 5@2h.. or 5@..2h");
                }
                long fromNanos = nanos(parts.group(2), 0);
                long untilNanos = nanos(parts.group(3), Outage.FOR_EVER);
                if (untilNanos <= fromNanos) {
                    throw new BadInputException(
                            "--down " + down + ": the node must return after it leaves, and " + parts.group(3)
                                    + " is not after " + (parts.group(2).isBlank() ? "0" : parts.group(2)));
                }
                IdRanges.parse("--down", ids, parts.group(1)).stream()
                        .forEach(node -> outages.add(new Outage(node, fromNanos, untilNanos)));
            }
        }
        return outages;
    }

    private static long nanos(String time, long ifLeftOut) {
        if (time.isBlank()) {
            return ifLeftOut;
        }
        try {
            return ZERO.matcher(time.strip()).matches()
                    ? 0
                    : Parsers.duration(time).toNanos();
        } catch (TypeConversionException e) {
            throw new BadInputException("--down: " + e.getMessage(), e);
        }
    }
}
