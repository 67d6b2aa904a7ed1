package sparrow.input.time;

import static sparrow.input.ErrorMessages.quote;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparrow.input.Numerals;
import sparrow.input.time.Timestamp.DayOrder;

/** The times of a table of readings, as it writes them and as far as they can be understood. Places count from 0. */
public final class TimeLabels {
    private static final Pattern UNIX_TIME = Pattern.compile("\\d{9,10}(\\.\\d++)?|\\d{13}");

    private final List<String> labels;
    private final ShortYears shortYears;
    private final DayOrder order;
    /** By place, where its time can be told. */
    private final Map<Integer, Timestamp> stamps;

    public TimeLabels(List<String> labels) {
        this.labels = labels;
        shortYears = ShortYears.of(labels);
        Set<DayOrder> shown = new HashSet<>();
        labels.forEach(label -> shown.add(DayOrder.in(shortYears.inFull(label, ShortYears.USUAL))));
        shown.remove(DayOrder.UNKNOWN);
        order = shown.size() == 1 ? shown.iterator().next() : DayOrder.UNKNOWN;
        stamps = stamps(ShortYears.USUAL, order);
    }

    /**
     * The places from the earliest time to the latest, or as they come where that cannot be told. Those whose times are
     * only spelt differently share a list.
     */
    public List<List<Integer>> chronological() {
        Map<Object, List<Integer>> byTime = new LinkedHashMap<>();
        for (int place : sorted()) {
            Timestamp stamp = stamps.get(place);
            byTime.computeIfAbsent(stamp == null ? place : stamp.universal(), time -> new ArrayList<>())
                    .add(place);
        }
        return List.copyOf(byTime.values());
    }

    /** The first place that has no date, where most have one. */
    public Optional<Integer> firstUnlikeTheRest() {
        List<Integer> unlike = where(place -> !stamps.containsKey(place) && !Timestamp.isDate(labels.get(place)));
        return unlike.stream().findFirst().filter(place -> 2 * unlike.size() < labels.size() && !areNumbers());
    }

    /** Whether some zone's clocks show a place's time twice, in either order of day and month. */
    public boolean isInRepeatedHour(int place) {
        return Stream.of(DayOrder.values())
                .flatMap(each -> parse(labels.get(place), ShortYears.USUAL, each).stream())
                .anyMatch(Timestamp::isAmbiguous);
    }

    /** The places from one time to another, both included. A date stands for its whole day. */
    List<Integer> between(String from, String to) {
        Timestamp first = asked(from);
        Timestamp last = asked(to);
        if (first != null && last != null) {
            Map<Integer, Timestamp> times = shortYears == ShortYears.NONE
                    ? stamps
                    : stamps(first.clock().getYear(), order);
            List<Integer> inDoubt = where(place -> !times.containsKey(place) && Timestamp.isDate(labels.get(place)));
            List<Integer> found =
                    where(place -> times.get(place) != null && times.get(place).isWithin(first, last));
            if (inDoubt.isEmpty() && !found.isEmpty()) {
                return found;
            }
        }
        if (from.matches("\\d{4}") && to.matches("\\d{4}") && areDates(stamps)) {
            return between(from + "-01", to + "-12");
        }
        if (areNumbers()) {
            return where(place -> number(place) >= Numerals.parse(from) && number(place) <= Numerals.parse(to));
        }
        List<Integer> starts = spelt(from);
        List<Integer> ends = spelt(to);
        if (from.equals(to) || starts.isEmpty()) {
            return starts;
        }
        return where(place -> place >= starts.get(0) && !ends.isEmpty() && place <= ends.get(ends.size() - 1));
    }

    boolean areNumbers() {
        return IntStream.range(0, labels.size()).noneMatch(place -> Double.isNaN(number(place)));
    }

    /** What a user should know who asked for a time that is not here. */
    String advice() {
        if (labels.stream().allMatch(String::isEmpty)) {
            return "it has no column of times, so give a data row such as 1, or name the column with --columns time=A";
        }
        List<Integer> places = sorted();
        boolean ambiguous = !areDates(stamps) && labels.stream().allMatch(Timestamp::isDate);
        return "its times run from " + quote(labels.get(places.get(0))) + " to "
                + quote(labels.get(places.get(places.size() - 1)))
                + (ambiguous ? ", where the day or the month may come first, so write the time as it does" : "");
    }

    /** Where the day or the month may come first, dates are sorted only if that makes no difference. */
    private List<Integer> sorted() {
        List<Integer> places = where(place -> true);
        if (areNumbers() && !areDates(stamps)) {
            return places.stream().sorted(Comparator.comparing(this::number)).toList();
        }
        Stream<Map<Integer, Timestamp>> ways = order != DayOrder.UNKNOWN || areDates(stamps)
                ? Stream.of(stamps)
                : Stream.of(DayOrder.DAY_FIRST, DayOrder.MONTH_FIRST).map(each -> stamps(ShortYears.USUAL, each));
        Set<List<Integer>> orders = ways.filter(this::areDates)
                .map(times -> Comparator.comparing(times::get, Comparator.comparing(Timestamp::universal)))
                .map(byTime -> places.stream().sorted(byTime).toList())
                .collect(Collectors.toSet());
        return orders.size() == 1 ? orders.iterator().next() : places;
    }

    private boolean areDates(Map<Integer, Timestamp> times) {
        return times.size() == labels.size() && times.values().stream().allMatch(Timestamp::hasDate);
    }

    /** A time may be asked for as the table writes it. */
    private @Nullable Timestamp asked(String text) {
        return parse(text, ShortYears.USUAL, order).orElse(null);
    }

    private Map<Integer, Timestamp> stamps(int nearYear, DayOrder dayOrder) {
        Map<Integer, Timestamp> times = new HashMap<>();
        List<Integer> places = where(place -> true);
        places.forEach(place -> parse(labels.get(place), nearYear, dayOrder).ifPresent(time -> times.put(place, time)));
        if (times.size() < labels.size() && labels.stream().allMatch(UNIX_TIME.asMatchPredicate())) {
            places.forEach(place -> times.put(place, Timestamp.ofUnixTime(labels.get(place))));
        }
        return times;
    }

    /** A year of two digits is taken to be near the one given. */
    private Optional<Timestamp> parse(String text, int nearYear, DayOrder dayOrder) {
        return Timestamp.parse(shortYears.inFull(text, nearYear), dayOrder);
    }

    private List<Integer> spelt(String time) {
        return where(place ->
                labels.get(place).equalsIgnoreCase(time) || labels.get(place).startsWith(time + " "));
    }

    private double number(int place) {
        return Numerals.parseWithEitherMark(labels.get(place));
    }

    private List<Integer> where(IntPredicate test) {
        return IntStream.range(0, labels.size()).filter(test).boxed().toList();
    }
}
