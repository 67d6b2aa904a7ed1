package sparrow.input.time;

import static sparrow.input.ErrorMessages.quote;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparrow.failure.BadInputException;

/**
 * The data rows that {@code --at} names: by number, by the table's own times, or all. They count from 1.
 *
 * @param counted whether the user counted them, so that none may be left out for being empty
 */
public record TimeChoice(List<Integer> rows, boolean counted) {
    private static final Pattern NUMBERS = Pattern.compile("(\\d{1,9})(?: *[-–] *(\\d{1,9}))?");

    /** Data rows, both ends included. */
    public record Range(int first, int last) {
        /** Reads "7" or "2-25". */
        public static Range parse(String text) {
            String at = "--at " + text + ": ";
            Range range = in(text.strip())
                    .orElseThrow(
                            () -> new BadInputException(at + "expected a data row such as 7, or a range such as 2-25"));
            if (!range.isWithin(Integer.MAX_VALUE)) {
                throw new BadInputException(
                        at + (range.first < 1 ? "data rows are counted from 1" : "the range ends before it begins"));
            }
            return range;
        }

        private static Optional<Range> in(String text) {
            Matcher ends = NUMBERS.matcher(text);
            return ends.matches()
                    ? Optional.of(new Range(
                            Integer.parseInt(ends.group(1)),
                            Integer.parseInt(ends.group(ends.group(2) == null ? 1 : 2))))
                    : Optional.empty();
        }

        private boolean isWithin(int rows) {
            return first >= 1 && first <= last && last <= rows;
        }

        private TimeChoice choice(boolean counted) {
            return new TimeChoice(IntStream.rangeClosed(first, last).boxed().toList(), counted);
        }
    }

    /** Chooses among a table's times, which need no choice if there is only one. The refusal names the table. */
    public static TimeChoice of(
            @Nullable String given, List<String> times, Function<String, BadInputException> refusal) {
        int count = times.size();
        String first = times.get(0);
        if (given == null && count > 1) {
            throw refusal.apply("has " + count + " data rows; choose one with --at 1, a range with --at 1-" + count
                    + (first.isEmpty() ? "" : ", a time with --at " + quote(first)) + ", or --at all");
        }
        String at = given == null ? "1" : given.strip();
        if (at.equalsIgnoreCase("all")) {
            return new Range(1, count).choice(false);
        }
        // Numbers count rows. Only where they cannot, as in 20140131 or 2014-01, are they tried as a time.
        Optional<Range> numbers = Range.in(at);
        if (numbers.isPresent() && numbers.get().isWithin(count)) {
            return numbers.get().choice(true);
        }
        String[] ends = at.split(" *\\.\\. *", 2);
        var timeline = new TimeLabels(times);
        List<Integer> places = timeline.between(ends[0], ends[ends.length - 1]);
        if (!places.isEmpty() && (numbers.isEmpty() || at.matches("\\d{4}.*"))) {
            return new TimeChoice(places.stream().map(place -> place + 1).toList(), false);
        }
        if (numbers.isPresent() && !at.matches("\\d{4}-\\d\\d|\\d{8,}")) {
            throw refusal.apply("--at asks for data row " + Range.parse(at).last + ", but the last is " + count
                    + (first.isEmpty() ? "" : "; for its own times, write TIME..TIME"));
        }
        Optional<Range> dotted = Range.in(String.join("-", ends)).filter(range -> range.isWithin(count));
        if (dotted.isPresent() && !timeline.areNumbers()) {
            return dotted.get().choice(true);
        }
        if (ends.length == 2 && !timeline.between(ends[1], ends[0]).isEmpty()) {
            throw new BadInputException("--at " + at + ": the range ends before it begins");
        }
        throw refusal.apply(
                "has no time " + (ends.length == 2 ? "in " : "") + quote(at) + " for --at; " + timeline.advice());
    }
}
