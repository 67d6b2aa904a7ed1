package sparrow.input.time;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparrow.input.Numerals;

/**
 * A date, a time of day or both, as tables write them.
 *
 * @param clock when it begins, on the writer's own clock
 * @param precision its last part, so that a date stands for a whole day
 * @param zone where it gives one
 */
public record Timestamp(
        LocalDateTime clock, ChronoUnit precision, @Nullable ZoneOffset zone) {
    private static final int LONGEST = 48;
    private static final String ZONE = " ?(?<zone>Z|UTC|GMT|[-+]\\d\\d(?::?\\d\\d)?)?";
    private static final String CLOCK = "(?<hour>\\d\\d?)(?::(?<minute>\\d\\d)(?::(?<second>\\d\\d)"
            + "(?:[.,](?<fraction>\\d{1,9}))?)?)?(?: ?(?<half>[AP])M)?" + ZONE;
    private static final String THEN_CLOCK = "(?:(?:T|_|,? +)" + CLOCK + ")?";

    /** Each form has every part, though some are empty. */
    private static final List<Pattern> UNAMBIGUOUS = List.of(
            Pattern.compile("(?<year>\\d{4})[-/.](?<month>\\d\\d?)[-/.](?<day>\\d\\d?)" + THEN_CLOCK),
            Pattern.compile("(?<year>\\d{4})[-/](?<month>\\d\\d)(?<day>)" + THEN_CLOCK),
            Pattern.compile("(?<year>(?:1[89]|2[01])\\d\\d)(?<month>\\d\\d)(?<day>\\d\\d)(?:[T ]?(?<hour>\\d\\d)"
                    + "(?::?(?<minute>\\d\\d)(?::?(?<second>\\d\\d))?)?(?<fraction>)(?<half>)" + ZONE + ")?"),
            Pattern.compile("(?<day>\\d\\d?)[- ]?(?<month>[A-Z]{3,9})[- ]?(?<year>\\d{4})" + THEN_CLOCK),
            Pattern.compile("(?<month>[A-Z]{3,9}) (?<day>\\d\\d?),? (?<year>\\d{4})" + THEN_CLOCK),
            Pattern.compile("(?<year>)(?<month>)(?<day>)(?=\\d\\d?:)" + CLOCK));

    /** How to read 01/02/2014. */
    enum DayOrder {
        DAY_FIRST("(?<day>\\d\\d?)", "(?<month>\\d\\d?)"),
        MONTH_FIRST("(?<month>\\d\\d?)", "(?<day>\\d\\d?)"),
        /** A date is read only if it shows its order, or the order makes no difference. */
        UNKNOWN("0?(?<day>\\d\\d?)", "0?(?<month>\\k<day>)");

        private final Pattern form;

        DayOrder(String one, String other) {
            form = Pattern.compile(one + "(?<mark>[-/.])" + other + "\\k<mark>(?<year>\\d{4})" + THEN_CLOCK);
        }

        /** The order that a date shows, by a day past the 12th or by points, which only follow the day. */
        static DayOrder in(String text) {
            Matcher parts = DAY_FIRST.form.matcher(text.toUpperCase(Locale.ROOT));
            if (!parts.matches()) {
                return UNKNOWN;
            }
            boolean dayIsFirst =
                    number(parts, "day", 1) > 12 || parts.group("mark").equals(".");
            return number(parts, "month", 1) > 12 ? MONTH_FIRST : dayIsFirst ? DAY_FIRST : UNKNOWN;
        }
    }

    /** The time that the text gives, if it gives one in only one way. */
    public static Optional<Timestamp> parse(String text) {
        return parse(text, DayOrder.UNKNOWN);
    }

    static Optional<Timestamp> parse(String text, DayOrder order) {
        Pattern yearLast = (order == DayOrder.UNKNOWN ? DayOrder.in(text) : order).form;
        String capitals = text.length() > LONGEST ? "" : text.toUpperCase(Locale.ROOT);
        try {
            return Stream.concat(UNAMBIGUOUS.stream(), Stream.of(yearLast))
                    .map(form -> form.matcher(capitals))
                    .filter(Matcher::matches)
                    .findFirst()
                    .map(Timestamp::of);
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    /** Whether the text is a date in some order of day and month, with a year of two digits or four. */
    public static boolean isDate(String text) {
        String date = ShortYears.LAST.inFull(text, ShortYears.USUAL);
        return Stream.of(DayOrder.DAY_FIRST, DayOrder.MONTH_FIRST)
                .anyMatch(order -> parse(date, order).filter(Timestamp::hasDate).isPresent());
    }

    /** Whether it is that, or a time of day. */
    public static boolean isTime(String text) {
        return isDate(text) || parse(text).isPresent();
    }

    /** A time of day alone is in the year 0. */
    public boolean hasDate() {
        return clock.getYear() > 0;
    }

    /** Whether some zone's clocks show this time twice, as summer time ends. */
    boolean isAmbiguous() {
        Predicate<String> repeatsIn =
                id -> ZoneId.of(id).getRules().getValidOffsets(clock).size() > 1;
        return zone == null
                && precision.compareTo(ChronoUnit.HOURS) <= 0
                && ZoneId.getAvailableZoneIds().stream().anyMatch(repeatsIn);
    }

    /** The clock at Greenwich, taking a time with no zone to be there. */
    LocalDateTime universal() {
        return zone == null ? clock : clock.minusSeconds(zone.getTotalSeconds());
    }

    /** How long after another time this one begins. */
    public Duration since(Timestamp earlier) {
        return Duration.between(earlier.universal(), universal());
    }

    /** Whether it begins in or between two times. Unless both have a zone, the user reads the table's own clock. */
    boolean isWithin(Timestamp first, Timestamp last) {
        return !onClockOf(first).isBefore(first.clock) && onClockOf(last).isBefore(last.clock.plus(1, last.precision));
    }

    private LocalDateTime onClockOf(Timestamp other) {
        return zone == null || other.zone == null ? clock : other.clock.plus(since(other));
    }

    /** Seconds since 1970, or milliseconds if it has 13 digits. */
    static Timestamp ofUnixTime(String text) {
        double seconds = Numerals.parse(text) / (text.matches("\\d{13}") ? 1000 : 1);
        LocalDateTime clock = LocalDateTime.ofEpochSecond((long) seconds, (int) (seconds % 1 * 1e9), ZoneOffset.UTC);
        return new Timestamp(clock, ChronoUnit.NANOS, ZoneOffset.UTC);
    }

    private static Timestamp of(Matcher parts) {
        String name = parts.group("month");
        int month = name.length() > 2 ? month(name) : number(parts, "month", 1);
        int hour = number(parts, "hour", 0);
        hour = has(parts, "half") ? hour % 12 + (parts.group("half").equals("P") ? 12 : 0) : hour;
        int nanos =
                has(parts, "fraction") ? Integer.parseInt((parts.group("fraction") + "00000000").substring(0, 9)) : 0;
        // Weather services end a day at 24:00.
        LocalDateTime clock = LocalDate.of(number(parts, "year", 0), month, number(parts, "day", 1))
                .plusDays(hour == 24 ? 1 : 0)
                .atTime(hour == 24 ? 0 : hour, number(parts, "minute", 0), number(parts, "second", 0), nanos);
        ChronoUnit precision = Stream.of("fraction", "second", "minute", "hour", "day", "month")
                .filter(part -> has(parts, part))
                .map(part -> part.equals("fraction")
                        ? ChronoUnit.NANOS
                        : ChronoUnit.valueOf(part.toUpperCase(Locale.ROOT) + "S"))
                .findFirst()
                .orElseThrow();
        String zone = parts.group("zone");
        return new Timestamp(clock, precision, zone == null ? null : ZoneOffset.of(zone.replaceFirst("UTC|GMT", "Z")));
    }

    /** The number of a month from its English name or the start of it, or 0. */
    public static int month(String name) {
        String start = name.toUpperCase(Locale.ROOT);
        return Stream.of(Month.values())
                .filter(month -> start.length() >= 3 && month.name().startsWith(start))
                .mapToInt(Month::getValue)
                .sum();
    }

    private static int number(Matcher parts, String part, int unset) {
        return has(parts, part) ? Integer.parseInt(parts.group(part)) : unset;
    }

    private static boolean has(Matcher parts, String part) {
        return parts.group(part) != null && !parts.group(part).isEmpty();
    }
}
