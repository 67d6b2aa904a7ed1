package sparrow.input.field;

import static sparrow.input.ErrorMessages.quote;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sparrow.input.Numerals;
import sparrow.input.field.ReadingsTable.Cell;
import sparrow.input.field.ReadingsTable.Layout;
import sparrow.input.table.Column;
import sparrow.input.table.Line;
import sparrow.input.table.Table;
import sparrow.input.time.TimeLabels;
import sparrow.input.time.Timestamp;

/**
 * Readings whose stations stand down a column: a row for each reading, or for each station with its times across.
 *
 * @param stationOfRow negative for a row of no station
 */
record LongReadings(Table table, int[] stationOfRow) {
    /** Finds the times and the values beside a column of stations. */
    static Layout of(Table whole, int stationColumn, StationIndex stations, ColumnChoice choice) {
        whole.checkWidths();
        Table table = ValueColumn.rowsOf(whole, choice);
        var rows = new LongReadings(
                table, stations.ofRows(table.column(stationColumn).take()));
        List<Column> dated = choice.value() == null ? timesAcross(table) : List.of();
        if (!dated.isEmpty()) {
            dated.forEach(Column::take);
            table.skipTheRest();
            Map<Column, String> times = dated.stream().collect(Collectors.toMap(each -> each, LongReadings::timeIn));
            return rows.inOrder(byTime(dated.stream().flatMap(rows::cells), cell -> times.get(cell.column())));
        }
        Column named = ValueColumn.named(table, choice).take();
        TimeColumns headed = TimeColumns.find(table, choice, column -> true);
        TimeColumns time = (headed.isEmpty() && rows.repeat() ? headed.orElse(unheadedTime(table)) : headed).take();
        Column value = named.exists() ? named : ValueColumn.unnamed(table).take();
        if (!named.exists() && table.first(column -> true).exists()) {
            table.aside("took column " + value.label() + " as the readings");
        }
        ValueColumn.checkAlike(table, choice);
        table.skipTheRest();
        return rows.down(time, value, choice);
    }

    /** A row for each reading. Stations that are each read once make one time, though their clocks may differ. */
    Layout down(TimeColumns time, Column value, ColumnChoice choice) {
        cells(value).forEach(this::checkWidth);
        Map<String, List<Cell>> byTime = byTime(cells(value), cell -> time.in(cell.line()));
        if (byTime.size() > 1 && !repeat() && !choice.gives("time")) {
            table.aside("has one row for each station, so all were taken as of one time");
            return inOrder(byTime(cells(value), cell -> ""));
        }
        if (byTime.size() > 1 && byTime.containsKey("")) {
            Line line = byTime.get("").get(0).line();
            throw time.columns().get(0).error(line, "the time is missing; write it on every line");
        }
        Layout layout = inOrder(byTime);
        long complete = stations().distinct().count() * layout.times().size();
        if (2 * stations().count() < complete) {
            table.aside("its times have under half of the stations on average, and each time is solved by itself, so"
                    + " round the times if the stations' clocks differ");
        }
        return layout;
    }

    /** Between spaces a blank cell vanishes, and elsewhere a delimiter inside a name adds one. */
    private void checkWidth(Cell cell) {
        Line line = cell.line();
        int headed = table.headings.size();
        boolean slipped = table.grid.isSpaced() ? line.width() < headed : headed > 0 && line.width() > headed;
        if (slipped || line.size() <= cell.column().position()) {
            throw line.unlikeHeader(line.size(), headed == 0 ? table.width : headed);
        }
    }

    private Stream<Cell> cells(Column values) {
        return IntStream.range(0, stationOfRow.length)
                .filter(row -> stationOfRow[row] >= 0)
                .mapToObj(row -> new Cell(stationOfRow[row], table.body.get(row), values));
    }

    private static Map<String, List<Cell>> byTime(Stream<Cell> cells, Function<Cell, String> time) {
        return cells.collect(Collectors.groupingBy(time, LinkedHashMap::new, Collectors.toList()));
    }

    /** Sorts the times, and joins those that are only spelt differently. */
    private Layout inOrder(Map<String, List<Cell>> byTime) {
        List<String> labels = List.copyOf(byTime.keySet());
        List<List<Cell>> groups = List.copyOf(byTime.values());
        var timeline = new TimeLabels(labels);
        timeline.firstUnlikeTheRest().ifPresent(place -> {
            Line line = groups.get(place).get(0).line();
            throw line.error(quote(labels.get(place)) + " is not a date, as the other times are");
        });
        List<List<Integer>> times = timeline.chronological();
        return new Layout(
                times.stream().map(places -> labels.get(places.get(0))).toList(),
                time -> times.get(time).stream().map(groups::get).flatMap(List::stream),
                time -> {});
    }

    private IntStream stations() {
        return Arrays.stream(stationOfRow).filter(station -> station >= 0);
    }

    private boolean repeat() {
        return !stations().allMatch(new HashSet<Integer>()::add);
    }

    /** Where stations repeat, something is the time: the first of two other columns, or the only one of words. */
    private static Column unheadedTime(Table table) {
        List<Column> words = table.where(column -> column.mostly(cell -> !Numerals.isMeantAsNumber(cell)));
        Column found = words.size() == 1 ? words.get(0) : table.first(column -> table.width == 3);
        if (found.exists()) {
            table.aside("took column " + found.label() + " as the time");
        }
        return found;
    }

    /** The columns that are headed by times, if those are the table's layout. Plain numbers must be most of them. */
    private static List<Column> timesAcross(Table table) {
        List<Column> dated = table.where(each -> Timestamp.isTime(timeIn(each)) || Timestamp.month(timeIn(each)) > 0);
        if (!dated.isEmpty()) {
            return dated.size() > 1 || table.width <= 2 ? dated : List.of();
        }
        List<Column> numbered = table.where(column -> timeIn(column).matches("\\d++"));
        return 2 * numbered.size() >= Math.max(4, table.width) ? numbered : List.of();
    }

    /** R puts an X before a heading that begins with a digit. */
    private static String timeIn(Column column) {
        return column.heading().replaceFirst("^X(?=\\d{4})", "");
    }
}
