package sparrow.input.time;

import static sparrow.input.ErrorMessages.quote;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparrow.failure.BadInputException;

/**
 * The data rows that {@code --at} names: by number, by the table's own times, or all. They count from 1.
 *
 * @param counted whether the user counted them, so that none may be left out for being empty
 */
public record TimeChoice(List<Integer> rows, boolean counted) {
    private static final String NUMBERS = "\\d{1,9}( *[-–] *\\d{1,9})?";

    /** Data rows, both ends included. */
    public record Range(int first, int last) {
        /** Reads "7" or "2-25". */
        public static Range parse(String text) {
            Range range = in(text.strip());
            if (range.isWithin(Integer.MAX_VALUE)) {
                return range;
            }
            String cause = range.first < 1 ? "data rows are counted from 1" : "the range ends before it begins";
            String form = "expected a data row such as 7, or a range such as 2-25";
            throw new BadInputException("--at " + text + ": " + (text.strip().matches(NUMBERS) ? cause : form));
        }

        /** Any other text is the row 0, which no table has. */
        private static Range in(String text) {
            String[] ends = (text.matches(NUMBERS) ? text : "0").split("\\D++", 2);
            return new Range(Integer.parseInt(ends[0]), Integer.parseInt(ends[ends.length - 1]));
        }

        private boolean isWithin(int rows) {
            return first >= 1 && first <= last && last <= rows;
        }

        private List<Integer> rows() {
            return IntStream.rangeClosed(first, last).boxed().toList();
        }
    }

    /** Chooses among a table's times, which need no choice if there is only one. */
    public static TimeChoice of(@Nullable String given, List<String> times, String source) {
        int count = times.size();
        String first = times.get(0);
        if (given == null && count > 1) {
            throw new BadInputException(source + ": has " + count
                    + " data rows; choose one with --at 1, a range with --at 1-" + count
                    + (first.isEmpty() ? "" : ", a time with --at " + quote(first)) + ", or --at all");
        }
        String at = given == null ? "1" : given.strip();
        boolean all = at.equalsIgnoreCase("all");
        // Numbers count rows. Only where they cannot, as in 20140131 or 2014-01, are they tried as a time.
        Range numbers = all ? new Range(1, count) : Range.in(at);
        if (numbers.isWithin(count)) {
            return new TimeChoice(numbers.rows(), !all);
        }
        String[] ends = at.split(" *\\.\\. *", 2);
        var timeline = new TimeLabels(times);
        List<Integer> places = timeline.between(ends[0], ends[ends.length - 1]);
        if (!places.isEmpty() && (!at.matches(NUMBERS) || at.matches("\\d{4}.*"))) {
            return new TimeChoice(places.stream().map(place -> place + 1).toList(), false);
        }
        if (at.matches(NUMBERS) && !at.matches("\\d{4}-\\d\\d|\\d{8,}")) {
            throw new BadInputException(source + ": --at asks for data row " + Range.parse(at).last
                    + ", but the last is " + count + (first.isEmpty() ? "" : "; for its own times, write TIME..TIME"));
        }
        Range dotted = Range.in(String.join("-", ends));
        if (dotted.isWithin(count) && !timeline.areNumbers()) {
            return new TimeChoice(dotted.rows(), true);
        }
        if (ends.length == 2 && !timeline.between(ends[1], ends[0]).isEmpty()) {
            throw new BadInputException("--at " + at + ": the range ends before it begins");
        }
        throw new BadInputException(source + ": has no time " + (ends.length == 2 ? "in " : "") + quote(at)
                + " for --at; " + timeline.advice());
    }
}
