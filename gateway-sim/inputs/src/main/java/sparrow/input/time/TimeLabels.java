package sparrow.input.time;

import static sparrow.input.ErrorMessages.quote;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sparrow.input.Numerals;
import sparrow.input.time.Timestamp.DayOrder;

/** The times of a table of readings, as it writes them and as far as they can be understood. Places count from 0. */
public final class TimeLabels {
    private static final Pattern UNIX_TIME = Pattern.compile("\\d{9,10}(\\.\\d++)?|\\d{13}");

    private final List<String> labels;
    private final ShortYears shortYears;
    private final DayOrder order;
    private final List<Optional<Timestamp>> stamps;

    public TimeLabels(List<String> labels) {
        this.labels = labels;
        shortYears = ShortYears.of(labels);
        List<DayOrder> shown = labels.stream()
                .map(label -> DayOrder.in(shortYears.inFull(label, ShortYears.USUAL)))
                .filter(each -> each != DayOrder.UNKNOWN)
                .distinct()
                .toList();
        order = shown.size() == 1 ? shown.get(0) : DayOrder.UNKNOWN;
        stamps = stamps(ShortYears.USUAL, order);
    }

    /** The places from the earliest time to the latest, or as they come where that cannot be told. */
    public List<Integer> chronological() {
        if (areNumbers() && !areDates()) {
            return sorted(Comparator.comparingDouble(this::number));
        }
        List<List<Integer>> ways = (order == DayOrder.UNKNOWN && !areDates()
                        ? Stream.of(DayOrder.DAY_FIRST, DayOrder.MONTH_FIRST)
                                .map(each -> stamps(ShortYears.USUAL, each))
                        : Stream.of(stamps))
                .filter(TimeLabels::areDates)
                .map(times -> sorted(Comparator.comparing(
                        place -> times.get(place).orElseThrow().universal())))
                .distinct()
                .toList();
        return ways.size() == 1 ? ways.get(0) : where(place -> true);
    }

    /** The first place that has no date, where most have one. */
    public Optional<Integer> firstUnlikeTheRest() {
        List<Integer> unlike = where(place -> stamps.get(place).isEmpty() && !Timestamp.isDate(labels.get(place)));
        return 2 * unlike.size() < labels.size() && !areNumbers()
                ? unlike.stream().findFirst()
                : Optional.empty();
    }

    /** Whether two places have one time, however it is spelt. */
    public boolean coincide(int one, int other) {
        return stamps.get(one).isPresent()
                && stamps.get(other).isPresent()
                && stamps.get(one).get().since(stamps.get(other).get()).isZero();
    }

    /** Whether a place's time is in the hour that clocks repeat, in either order of day and month. */
    public boolean isInRepeatedHour(int place) {
        String label = shortYears.inFull(labels.get(place), ShortYears.USUAL);
        return Stream.of(DayOrder.values())
                .flatMap(each -> Timestamp.parse(label, each).stream())
                .anyMatch(Timestamp::isAmbiguous);
    }

    /** The places from one time to another, both included. A date stands for its whole day. */
    public List<Integer> between(String from, String to) {
        Optional<Timestamp> first = asked(from);
        Optional<Timestamp> last = asked(to);
        if (first.isPresent() && last.isPresent()) {
            List<Optional<Timestamp>> times = shortYears == ShortYears.NONE
                    ? stamps
                    : stamps(first.get().clock().getYear(), order);
            boolean comparable = IntStream.range(0, labels.size())
                    .noneMatch(place -> times.get(place).isEmpty() && Timestamp.isDate(labels.get(place)));
            List<Integer> found = where(place -> comparable
                    && times.get(place)
                            .filter(time -> isWithin(time, first.get(), last.get()))
                            .isPresent());
            if (!found.isEmpty()) {
                return found;
            }
        }
        if (from.matches("\\d{4}") && to.matches("\\d{4}") && areDates()) {
            return between(from + "-01", to + "-12");
        }
        if (areNumbers()) {
            double low = Numerals.parse(from);
            double high = Numerals.parse(to);
            return where(place -> number(place) >= low && number(place) <= high);
        }
        List<Integer> starts = where(place -> isSpelt(labels.get(place), from));
        List<Integer> ends = where(place -> isSpelt(labels.get(place), to));
        if (from.equals(to) || starts.isEmpty() || ends.isEmpty()) {
            return from.equals(to) ? starts : List.of();
        }
        return where(place -> place >= starts.get(0) && place <= ends.get(ends.size() - 1));
    }

    public boolean areNumbers() {
        return IntStream.range(0, labels.size()).noneMatch(place -> Double.isNaN(number(place)));
    }

    /** What a user should know who asked for a time that is not here. */
    public String advice() {
        if (labels.stream().allMatch(String::isEmpty)) {
            return "it has no column of times, so give a data row such as 1, or name the column with --columns time=A";
        }
        List<Integer> places = chronological();
        boolean ambiguous = !areDates() && labels.stream().allMatch(Timestamp::isDate);
        return "its times run from " + quote(labels.get(places.get(0))) + " to "
                + quote(labels.get(places.get(places.size() - 1)))
                + (ambiguous ? ", where the day or the month may come first, so write the time as it does" : "");
    }

    private boolean areDates() {
        return areDates(stamps);
    }

    private static boolean areDates(List<Optional<Timestamp>> times) {
        return times.stream().allMatch(time -> time.filter(Timestamp::hasDate).isPresent());
    }

    private List<Integer> sorted(Comparator<Integer> byTime) {
        return IntStream.range(0, labels.size()).boxed().sorted(byTime).toList();
    }

    /** A time may be asked for as the table writes it. */
    private Optional<Timestamp> asked(String text) {
        return Timestamp.parse(text, order).or(() -> Timestamp.parse(shortYears.inFull(text, ShortYears.USUAL), order));
    }

    /** Years of two digits are taken to be near the one given. */
    private List<Optional<Timestamp>> stamps(int nearYear, DayOrder dayOrder) {
        List<Optional<Timestamp>> parsed = labels.stream()
                .map(label -> Timestamp.parse(shortYears.inFull(label, nearYear), dayOrder))
                .toList();
        return parsed.contains(Optional.<Timestamp>empty()) && labels.stream().allMatch(UNIX_TIME.asMatchPredicate())
                ? labels.stream().map(label -> Optional.of(ofUnixTime(label))).toList()
                : parsed;
    }

    private static Timestamp ofUnixTime(String label) {
        double seconds = Numerals.parse(label) / (label.matches("\\d{13}") ? 1000 : 1);
        LocalDateTime clock = LocalDateTime.ofEpochSecond((long) seconds, (int) (seconds % 1 * 1e9), ZoneOffset.UTC);
        return new Timestamp(clock, ChronoUnit.NANOS, ZoneOffset.UTC);
    }

    /** Zones count only where both times have one. Otherwise the user reads the table's own clock. */
    private static boolean isWithin(Timestamp time, Timestamp first, Timestamp last) {
        return !onClockOf(time, first).isBefore(first.clock())
                && onClockOf(time, last).isBefore(last.clock().plus(1, last.precision()));
    }

    private static LocalDateTime onClockOf(Timestamp time, Timestamp asked) {
        return time.zone() == null || asked.zone() == null
                ? time.clock()
                : asked.clock().plus(time.since(asked));
    }

    private static boolean isSpelt(String label, String asked) {
        return label.equalsIgnoreCase(asked) || label.startsWith(asked + " ");
    }

    private double number(int place) {
        return Numerals.parseWithEitherMark(labels.get(place));
    }

    private List<Integer> where(IntPredicate test) {
        return IntStream.range(0, labels.size()).filter(test).boxed().toList();
    }
}
