package sparrow.scenario;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sparrow.failure.BadInputException;
import sparrow.failure.Spelling;

/** Reads options' values, alike on the command line and in a scenario, and refuses them in plain words. */
public final class Values {
    private static final double YEAR_SECONDS = 365.25 * 86_400;
    private static final String NUMBER = "([\\d.]+(?:e[-+]?\\d+)?)";
    private static final Map<String, Double> IN_SI_UNITS =
            Map.of("j", 1.0, "kj", 1e3, "mwh", 3.6, "wh", 3600.0, "kwh", 3.6e6, "mah", 3.6, "ah", 3600.0);
    private static final double MOST_JOULES = 1e15;

    private Values() {}

    public static double number(String text) {
        double value = decimal(text).doubleValue();
        require(Double.isFinite(value), text, "is too large");
        return value;
    }

    /** Empty for {@code auto}. */
    public static OptionalDouble numberOrAuto(String text) {
        return text.equalsIgnoreCase("auto") ? OptionalDouble.empty() : OptionalDouble.of(number(text));
    }

    /** Takes 1e4 too. */
    static long wholeNumber(String text) {
        try {
            return decimal(text).longValueExact();
        } catch (ArithmeticException e) {
            throw new BadInputException("'" + text + "' is not a whole number, or is too large", e);
        }
    }

    static int smallWholeNumber(String text) {
        long value = wholeNumber(text);
        require(value == (int) value, text, "is too large");
        return (int) value;
    }

    private static BigDecimal decimal(String text) {
        try {
            return new BigDecimal(text.strip());
        } catch (NumberFormatException e) {
            throw new BadInputException("'" + text + "' is not a number", e);
        }
    }

    static boolean truth(String text) {
        require(text.matches("(?i)true|false|"), text, "is not a boolean");
        return Boolean.parseBoolean(text);
    }

    static int indexAmong(List<String> labels, String text) {
        int index = labels.indexOf(text.toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw new BadInputException("'" + text + "' is unknown; " + Spelling.suggest(text, labels));
        }
        return index;
    }

    public static Duration duration(String text) {
        double seconds = seconds(text);
        require(
                seconds >= 1e-9 && seconds <= 10 * YEAR_SECONDS,
                text,
                "is not a time above 0 and up to ten years, such as 500ms, 60s, 5m, 2h or 30d");
        return Duration.ofNanos(Math.round(seconds * 1e9));
    }

    /** Those of a number with a unit of time or with none, and NaN for any other text. */
    public static double seconds(String text) {
        Matcher parts = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+) ?([a-z]*)").matcher(text.strip());
        return parts.matches() ? Double.parseDouble(parts.group(1)) * secondsIn(parts.group(2)) : Double.NaN;
    }

    private static double secondsIn(String unit) {
        return switch (unit) {
            case "us" -> 1e-6;
            case "ms" -> 1e-3;
            case "s", "" -> 1;
            case "m", "min" -> 60;
            case "h" -> 3600;
            case "d" -> 86_400;
            case "w" -> 7 * 86_400;
            case "y" -> YEAR_SECONDS;
            default -> Double.NaN;
        };
    }

    /** A battery's capacity. A charge is no energy until it has a voltage, so it must be given one. */
    public static double joules(String text) {
        String plain = text.toLowerCase(Locale.ROOT).replace(" ", "");
        require(!plain.matches(NUMBER + "m?ah"), text, "needs its voltage, as in " + text + "@3.7V");
        Matcher parts = Pattern.compile(NUMBER + "(?:(j|kj|mwh|wh|kwh)|(mah|ah)@" + NUMBER + "v)")
                .matcher(plain);
        require(parts.matches(), text, "is not a capacity of 0 or more, such as 10Wh, 36kJ or 2500mAh@3.7V");
        boolean charge = parts.group(2) == null;
        double amount = number(parts.group(1)) * IN_SI_UNITS.getOrDefault(parts.group(charge ? 3 : 2), 1.0);
        double joules = charge ? amount * number(parts.group(4)) : amount;
        require(joules <= MOST_JOULES, text, "is too large");
        return joules;
    }

    public static void require(boolean holds, String text, String otherwise) {
        if (!holds) {
            throw new BadInputException("'" + text + "' " + otherwise);
        }
    }
}
