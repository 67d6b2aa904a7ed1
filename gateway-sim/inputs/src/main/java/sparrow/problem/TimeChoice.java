package sparrow.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparrow.failure.BadInputException;
import sparrow.input.ErrorMessages;
import sparrow.input.Limits;
import sparrow.input.field.ReadingsTable;
import sparrow.input.time.TimeLabels;

/** Picks the readings that {@code --at} names: by data row, by the table's own times, or all. */
final class TimeChoice {
    /**
     * Data rows, counted from 1.
     *
     * @param byNumber whether the user counted them, so that none may be left out for being empty
     */
    private record Rows(List<Integer> numbers, boolean byNumber) {}

    private TimeChoice() {}

    /** One solve for each of the times, which a table of one time need not be given. */
    static Problem problem(Field field, ReadingsTable table, @Nullable String at, Consumer<String> notes) {
        Rows rows = rows(table, at == null ? only(table) : at.strip());
        Limits.checkMatrix(table.source(), rows.numbers.size(), field.stations().size());
        table.checkDistinct(rows.numbers, rows.byNumber, notes);
        List<double[]> readings = new ArrayList<>();
        List<Moment> moments = new ArrayList<>();
        List<String> empty = new ArrayList<>();
        for (int row : rows.numbers) {
            double[] ofRow = rows.byNumber ? table.at(row) : table.gapsOrReadings(row);
            if (Arrays.stream(ofRow).allMatch(Double::isNaN)) {
                empty.add(String.valueOf(row));
            } else {
                readings.add(ofRow);
                moments.add(new Moment(row, table.time(row)));
            }
        }
        if (readings.isEmpty()) {
            throw table.error("no station has a reading at " + ErrorMessages.quote(String.valueOf(at)));
        }
        table.tellOfMarkers(notes);
        if (!empty.isEmpty()) {
            notes.accept(table.source() + ": passed over data row " + ErrorMessages.some(empty)
                    + ", where no station has a reading");
        }
        return Problem.of(field.rows(), readings, null, field).at(moments);
    }

    private static String only(ReadingsTable table) {
        if (table.times() > 1) {
            throw table.error("has " + table.times() + " data rows; choose one with --at 1, a range with --at 1-"
                    + table.times()
                    + (table.time(1).isEmpty() ? "" : ", a time with --at " + ErrorMessages.quote(table.time(1)))
                    + ", or --at all");
        }
        return "1";
    }

    private static Rows rows(ReadingsTable table, String at) {
        if (at.equalsIgnoreCase("all")) {
            return new Rows(counted(table, new TimeRange(1, table.times())), false);
        }
        // Numbers count rows. Only where they cannot, as in 20140131 or 2014-01, are they tried as a time.
        if (TimeRange.isWithin(at, table.times())) {
            return new Rows(counted(table, TimeRange.parse(at)), true);
        }
        String[] ends = at.split(" *\\.\\. *", 2);
        TimeLabels timeline = table.timeline();
        boolean tooShortForATime = TimeRange.isForm(at) && !at.matches("\\d{4}.*");
        List<Integer> places = tooShortForATime ? List.of() : timeline.between(ends[0], ends[ends.length - 1]);
        if (!places.isEmpty()) {
            return new Rows(places.stream().map(place -> place + 1).toList(), false);
        }
        if (TimeRange.isForm(at) && !at.matches("\\d{4}-\\d\\d|\\d{8,}")) {
            return new Rows(counted(table, TimeRange.parse(at)), true);
        }
        if (at.matches("\\d++ *\\.\\. *\\d++")
                && !timeline.areNumbers()
                && TimeRange.isWithin(ends[0] + "-" + ends[1], table.times())) {
            return new Rows(counted(table, TimeRange.parse(ends[0] + "-" + ends[1])), true);
        }
        if (ends.length == 2 && !timeline.between(ends[1], ends[0]).isEmpty()) {
            throw new BadInputException("--at " + at + ": the range ends before it begins");
        }
        throw table.error("has no time " + (ends.length == 2 ? "in " : "") + ErrorMessages.quote(at) + " for --at; "
                + timeline.advice());
    }

    private static List<Integer> counted(ReadingsTable table, TimeRange range) {
        if (range.last() > table.times()) {
            throw table.error("--at asks for data row " + range.last() + ", but the last is " + table.times()
                    + (table.time(1).isEmpty() ? "" : "; for its own times, write TIME..TIME"));
        }
        return IntStream.rangeClosed(range.first(), range.last()).boxed().toList();
    }
}
