package sparrow.input.time;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date, a time of day or both, as tables write them.
 *
 * @param clock when it begins, on the writer's own clock
 * @param precision its last part, so that a date stands for a whole day
 * @param zone where it gives one
 */
public record Timestamp(
        LocalDateTime clock, ChronoUnit precision, @Nullable ZoneOffset zone) {
    /** How to read 01/02/2014. */
    enum DayOrder {
        DAY_FIRST,
        MONTH_FIRST,
        /** Only dates that can be read in one way are read. */
        UNKNOWN
    }

    private static final int LONGEST = 48;
    private static final String ZONE = " ?(?<zone>Z|UTC|GMT|[-+]\\d\\d(?::?\\d\\d)?)?";
    private static final String CLOCK = "(?<hour>\\d\\d?)(?::(?<minute>\\d\\d)(?::(?<second>\\d\\d)"
            + "(?:[.,](?<fraction>\\d{1,9}))?)?)?(?: ?(?<half>[AP])M)?" + ZONE;
    private static final String THEN_CLOCK = "(?:(?:T|_|,? +)" + CLOCK + ")?";
    private static final int MONTHS = 12;

    private static final Pattern YEAR_LAST =
            Pattern.compile("(?<one>\\d\\d?)(?<mark>[-/.])(?<other>\\d\\d?)\\k<mark>(?<year>\\d{4})" + THEN_CLOCK);
    private static final Pattern TIME_OF_DAY = Pattern.compile("(?=\\d\\d?:)" + CLOCK);
    private static final List<Pattern> UNAMBIGUOUS = List.of(
            Pattern.compile("(?<year>\\d{4})[-/.](?<month>\\d\\d?)[-/.](?<day>\\d\\d?)" + THEN_CLOCK),
            Pattern.compile("(?<year>\\d{4})[-/](?<month>\\d\\d)(?<day>)" + THEN_CLOCK),
            Pattern.compile("(?<year>(?:1[89]|2[01])\\d\\d)(?<month>\\d\\d)(?<day>\\d\\d)(?:[T ]?(?<hour>\\d\\d)"
                    + "(?::?(?<minute>\\d\\d)(?::?(?<second>\\d\\d))?)?(?<fraction>)(?<half>)" + ZONE + ")?"),
            Pattern.compile("(?<day>\\d\\d?)[- ]?(?<month>[A-Z]{3,9})[- ]?(?<year>\\d{4})" + THEN_CLOCK),
            Pattern.compile("(?<month>[A-Z]{3,9}) (?<day>\\d\\d?),? (?<year>\\d{4})" + THEN_CLOCK));

    /** The time that the text gives, if it gives one in only one way. */
    public static Optional<Timestamp> parse(String text) {
        return parse(text, DayOrder.UNKNOWN);
    }

    static Optional<Timestamp> parse(String written, DayOrder order) {
        if (written.length() > LONGEST) {
            return Optional.empty();
        }
        String text = written.toUpperCase(Locale.ROOT);
        try {
            for (Pattern form : UNAMBIGUOUS) {
                Matcher parts = form.matcher(text);
                if (parts.matches()) {
                    return Optional.of(of(parts, number(parts, "year"), month(parts), number(parts, "day")));
                }
            }
            Matcher parts = YEAR_LAST.matcher(text);
            if (parts.matches()) {
                return yearLast(parts, order == DayOrder.UNKNOWN ? orderIn(parts) : order);
            }
            parts = TIME_OF_DAY.matcher(text);
            return parts.matches() ? Optional.of(of(parts, 0, 1, 1)) : Optional.empty();
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    /** Whether the text is a date in some order of day and month, with a year of two digits or four. */
    public static boolean isDate(String text) {
        String date = ShortYears.LAST.inFull(text, ShortYears.USUAL);
        return parse(date, DayOrder.DAY_FIRST)
                .or(() -> parse(date, DayOrder.MONTH_FIRST))
                .filter(Timestamp::hasDate)
                .isPresent();
    }

    /** The order that a date shows, by a day past the 12th or by points, which only follow the day. */
    static DayOrder orderIn(String text) {
        Matcher parts = YEAR_LAST.matcher(text.toUpperCase(Locale.ROOT));
        return parts.matches() ? orderIn(parts) : DayOrder.UNKNOWN;
    }

    /** A time of day alone is in the year 0. */
    public boolean hasDate() {
        return clock.getYear() > 0;
    }

    /** Whether some zone's clocks show this time twice, as summer time ends. */
    boolean isAmbiguous() {
        return zone == null
                && precision.compareTo(ChronoUnit.HOURS) <= 0
                && ZoneId.getAvailableZoneIds().stream()
                        .anyMatch(id ->
                                ZoneId.of(id).getRules().getValidOffsets(clock).size() > 1);
    }

    /** The clock at Greenwich, taking a time with no zone to be there. */
    LocalDateTime universal() {
        return zone == null ? clock : clock.minusSeconds(zone.getTotalSeconds());
    }

    /** How long after another time this one begins. */
    public Duration since(Timestamp earlier) {
        return Duration.between(earlier.universal(), universal());
    }

    private static DayOrder orderIn(Matcher parts) {
        if (number(parts, "other") > MONTHS) {
            return DayOrder.MONTH_FIRST;
        }
        return number(parts, "one") > MONTHS || parts.group("mark").equals(".") ? DayOrder.DAY_FIRST : DayOrder.UNKNOWN;
    }

    private static Optional<Timestamp> yearLast(Matcher parts, DayOrder order) {
        int one = number(parts, "one");
        int other = number(parts, "other");
        int year = number(parts, "year");
        return switch (order) {
            case DAY_FIRST -> Optional.of(of(parts, year, other, one));
            case MONTH_FIRST -> Optional.of(of(parts, year, one, other));
            case UNKNOWN -> one == other ? Optional.of(of(parts, year, one, one)) : Optional.empty();
        };
    }

    private static Timestamp of(Matcher parts, int year, int month, int day) {
        LocalDateTime midnight = LocalDateTime.of(year, month, day < 0 ? 1 : day, 0, 0);
        int hour = number(parts, "hour");
        if (hour < 0) {
            return new Timestamp(midnight, day < 0 ? ChronoUnit.MONTHS : ChronoUnit.DAYS, null);
        }
        if (has(parts, "half")) {
            hour = hour % 12 + (parts.group("half").equals("P") ? 12 : 0);
        }
        int minute = number(parts, "minute");
        int second = number(parts, "second");
        int nanos =
                has(parts, "fraction") ? Integer.parseInt((parts.group("fraction") + "00000000").substring(0, 9)) : 0;
        // Weather services end a day at 24:00.
        LocalDateTime clock = (hour == 24 ? midnight.plusDays(1) : midnight.withHour(hour))
                .withMinute(Math.max(0, minute))
                .withSecond(Math.max(0, second))
                .withNano(nanos);
        ChronoUnit precision = has(parts, "fraction")
                ? ChronoUnit.NANOS
                : second >= 0 ? ChronoUnit.SECONDS : minute >= 0 ? ChronoUnit.MINUTES : ChronoUnit.HOURS;
        return new Timestamp(clock, precision, zone(parts.group("zone")));
    }

    private static @Nullable ZoneOffset zone(@Nullable String text) {
        if (text == null) {
            return null;
        }
        return Character.isLetter(text.charAt(0)) ? ZoneOffset.UTC : ZoneOffset.of(text);
    }

    private static int month(Matcher parts) {
        String month = parts.group("month");
        return Character.isDigit(month.charAt(0)) ? Integer.parseInt(month) : month(month);
    }

    /** The number of a month from its English name or the start of it, or 0. */
    public static int month(String name) {
        String start = name.toUpperCase(Locale.ROOT);
        return Arrays.stream(Month.values())
                .filter(month -> start.length() >= 3 && month.name().startsWith(start))
                .mapToInt(Month::getValue)
                .findFirst()
                .orElse(0);
    }

    /** A part's value, or −1 where it is left out. */
    private static int number(Matcher parts, String part) {
        return has(parts, part) ? Integer.parseInt(parts.group(part)) : -1;
    }

    private static boolean has(Matcher parts, String part) {
        return parts.group(part) != null && !parts.group(part).isEmpty();
    }
}
