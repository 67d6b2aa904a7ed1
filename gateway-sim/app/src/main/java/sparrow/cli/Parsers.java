package sparrow.cli;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.TypeConversionException;

/** Makes parsers that read values alike on the command line and in a scenario, and refuse them in plain words. */
final class Parsers {
    private static final double YEAR_SECONDS = 365.25 * 86_400;
    private static final Pattern DURATION = Pattern.compile("([\\d.]+) ?([a-z]*)");
    private static final Map<String, Double> UNIT_SECONDS = Map.of(
            "us",
            1e-6,
            "ms",
            1e-3,
            "s",
            1.0,
            "",
            1.0,
            "m",
            60.0,
            "min",
            60.0,
            "h",
            3600.0,
            "d",
            86_400.0,
            "w",
            7 * 86_400.0,
            "y",
            YEAR_SECONDS);
    private static final double MOST_SECONDS = 10 * YEAR_SECONDS;

    static {
        // These converters are found by reflection, which would lengthen every start.
        System.setProperty("picocli.converters.excludes", "java\\.sql\\..*,java\\.time\\..*");
        System.setProperty("picocli.disable.closures", "true");
    }

    private Parsers() {}

    static CommandLine of(Object command) {
        return configure(new CommandLine(command));
    }

    /** Also sets up the subcommands that the parser has by now. */
    static CommandLine configure(CommandLine parser) {
        Choices.register(parser);
        return parser.setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(26)
                .registerConverter(double.class, Parsers::number)
                .registerConverter(Double.class, Parsers::number)
                .registerConverter(int.class, Parsers::smallWholeNumber)
                .registerConverter(Integer.class, Parsers::smallWholeNumber)
                .registerConverter(long.class, Parsers::wholeNumber)
                .registerConverter(Long.class, Parsers::wholeNumber)
                .registerConverter(Duration.class, Parsers::duration);
    }

    static double number(String text) {
        double value = decimal(text).doubleValue();
        if (Double.isInfinite(value)) {
            throw new TypeConversionException("'" + text + "' is too large");
        }
        return value;
    }

    private static BigDecimal decimal(String text) {
        try {
            return new BigDecimal(text.strip());
        } catch (NumberFormatException e) {
            throw new TypeConversionException("'" + text + "' is not a number");
        }
    }

    /** Takes 1e4 too. */
    private static long wholeNumber(String text) {
        try {
            return decimal(text).longValueExact();
        } catch (ArithmeticException e) {
            throw new TypeConversionException("'" + text + "' is not a whole number, or is too large");
        }
    }

    private static int smallWholeNumber(String text) {
        long value = wholeNumber(text);
        if (value != (int) value) {
            throw new TypeConversionException("'" + text + "' is too large");
        }
        return (int) value;
    }

    static Duration duration(String text) {
        Matcher parts = DURATION.matcher(text.strip());
        double seconds = parts.matches() ? number(parts.group(1)) * UNIT_SECONDS.getOrDefault(parts.group(2), 0.0) : 0;
        if (seconds < 1e-9 || seconds > MOST_SECONDS) {
            throw new TypeConversionException(
                    "'" + text + "' is not a time above 0 and up to ten years, such as 500ms, 60s, 5m, 2h or 30d");
        }
        return Duration.ofNanos(Math.round(seconds * 1e9));
    }
}
