package sparrow.input.field;

import static sparrow.input.ErrorMessages.quote;
import static sparrow.input.table.Records.ABSENT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import sparrow.input.ErrorMessages;
import sparrow.input.Numerals;
import sparrow.input.field.ReadingsLayout.Cell;
import sparrow.input.table.Delimiter;
import sparrow.input.table.Grid;
import sparrow.input.table.Grid.Line;
import sparrow.input.table.Records;
import sparrow.input.time.TimeLabels;
import sparrow.input.time.Timestamp;

/** Readings whose stations stand down a column: a row for each reading, or for each station with its times across. */
final class LongReadings implements ReadingsLayout {
    private final List<String> times = new ArrayList<>();
    private final List<List<Cell>> cells = new ArrayList<>();

    /** Puts the times in order. */
    private LongReadings(Grid grid, Map<String, List<Cell>> byTime) {
        List<String> labels = List.copyOf(byTime.keySet());
        List<List<Cell>> groups = List.copyOf(byTime.values());
        var timeline = new TimeLabels(labels);
        timeline.firstUnlikeTheRest().ifPresent(place -> {
            throw grid.error(
                    groups.get(place).get(0).line(),
                    quote(labels.get(place)) + " is not a date, as the other times are");
        });
        int before = -1;
        for (int place : timeline.chronological()) {
            if (before >= 0 && timeline.coincide(before, place)) {
                cells.get(cells.size() - 1).addAll(groups.get(place));
            } else {
                times.add(labels.get(place));
                cells.add(groups.get(place));
            }
            before = place;
        }
    }

    /** Finds the times and the values beside a column of stations. */
    static LongReadings of(Records table, int stationColumn, StationIndex stations, ColumnChoice choice) {
        table.checkWidths();
        Records records = ValueColumn.rowsOf(table, choice);
        int[] stationOfRow = stations(records, stationColumn, stations);
        List<Integer> taken = new ArrayList<>(List.of(stationColumn));
        List<Integer> dated = timesAcross(records, stationColumn);
        if (choice.value() == null && !dated.isEmpty()) {
            taken.addAll(dated);
            records.skipAllBut(taken);
            return across(records, stationOfRow, dated);
        }
        int named = ValueColumn.named(records, choice);
        IntPredicate isFree = position -> position != stationColumn && position != named;
        TimeColumns time = TimeColumns.find(records, choice, isFree);
        if (time.isEmpty() && repeats(stationOfRow)) {
            time = unheadedTime(records, isFree);
        }
        taken.addAll(time.positions());
        int value = named != ABSENT ? named : ValueColumn.unnamed(records, taken);
        taken.add(value);
        if (named == ABSENT && taken.size() < records.width) {
            records.grid.skipped.aside("took column " + records.label(value) + " as the readings");
        }
        ValueColumn.checkAlike(records, taken, choice);
        records.skipAllBut(taken);
        return down(records, stationOfRow, time, value, choice);
    }

    /** A row for each reading. Stations that are each read once make one time, though their clocks may differ. */
    static LongReadings down(
            Records records, int[] stationOfRow, TimeColumns time, int valueColumn, ColumnChoice choice) {
        Grid grid = records.grid;
        int headed = records.headings.size();
        Map<String, List<Cell>> byTime = new LinkedHashMap<>();
        for (int row = 0; row < stationOfRow.length; row++) {
            Line line = records.body.get(row);
            if (stationOfRow[row] == ABSENT) {
                continue;
            }
            // Between spaces a blank cell vanishes, and elsewhere a delimiter inside a name adds one.
            boolean slipped =
                    grid.delimiter == Delimiter.SPACES ? line.width() < headed : headed > 0 && line.width() > headed;
            if (line.size() <= valueColumn || slipped) {
                throw grid.unlikeHeader(line, line.size(), headed == 0 ? records.width : headed);
            }
            byTime.computeIfAbsent(time.of(line), label -> new ArrayList<>())
                    .add(new Cell(stationOfRow[row], line, valueColumn));
        }
        if (byTime.size() > 1 && !repeats(stationOfRow) && choice.of("time").isEmpty()) {
            grid.skipped.aside("has one row for each station, so all were taken as of one time");
            return new LongReadings(
                    grid,
                    Map.of("", byTime.values().stream().flatMap(List::stream).toList()));
        }
        if (byTime.size() > 1 && byTime.containsKey("")) {
            throw grid.error(
                    byTime.get("").get(0).line(),
                    time.positions().get(0),
                    "the time is missing; write it on every line");
        }
        var readings = new LongReadings(grid, byTime);
        long stations = distinct(stationOfRow);
        long kept = readings.cells.stream().mapToLong(List::size).sum();
        if (2 * kept < stations * readings.times.size()) {
            grid.skipped.aside("its times have under half of the stations on average, and each time is solved by"
                    + " itself, so round the times if the stations' clocks differ");
        }
        return readings;
    }

    @Override
    public List<String> times() {
        return times;
    }

    @Override
    public List<Cell> cells(int time) {
        return cells.get(time);
    }

    /** Where stations repeat, something is the time: the first of two other columns, or the only one of words. */
    private static TimeColumns unheadedTime(Records records, IntPredicate isFree) {
        List<Integer> words = records.where(
                isFree.and(position -> records.mostly(position, cell -> !Numerals.isMeantAsNumber(cell))));
        if (words.size() != 1 && records.width != 3) {
            return TimeColumns.NONE;
        }
        int found = words.size() == 1 ? words.get(0) : records.first(isFree);
        records.grid.skipped.aside("took column " + records.label(found) + " as the time");
        return TimeColumns.one(found);
    }

    private static LongReadings across(Records records, int[] stationOfRow, List<Integer> dated) {
        Map<String, List<Cell>> byTime = new LinkedHashMap<>();
        for (int position : dated) {
            List<Cell> ofTime = byTime.computeIfAbsent(timeIn(records.heading(position)), label -> new ArrayList<>());
            for (int row = 0; row < stationOfRow.length; row++) {
                if (stationOfRow[row] != ABSENT) {
                    ofTime.add(new Cell(stationOfRow[row], records.body.get(row), position));
                }
            }
        }
        return new LongReadings(records.grid, byTime);
    }

    /** The columns that are headed by times, if those are the table's layout. Plain numbers must be most of them. */
    private static List<Integer> timesAcross(Records records, int stationColumn) {
        List<Integer> dated = records.where(position -> isTime(timeIn(records.heading(position))));
        if (!dated.isEmpty()) {
            return dated.size() > 1 || records.width <= 2 ? dated : List.of();
        }
        List<Integer> numbered = records.where(position ->
                position != stationColumn && timeIn(records.heading(position)).matches("\\d++"));
        return 2 * numbered.size() >= Math.max(4, records.width) ? numbered : List.of();
    }

    private static boolean isTime(String heading) {
        return Timestamp.isDate(heading) || Timestamp.parse(heading).isPresent() || Timestamp.month(heading) > 0;
    }

    /** R puts an X before a heading that begins with a digit. */
    private static String timeIn(String heading) {
        return heading.replaceFirst("^X(?=\\d{4})", "");
    }

    private static boolean repeats(int[] stationOfRow) {
        return Arrays.stream(stationOfRow).filter(station -> station != ABSENT).count() > distinct(stationOfRow);
    }

    private static int distinct(int[] stationOfRow) {
        var seen = new BitSet();
        Arrays.stream(stationOfRow).filter(station -> station != ABSENT).forEach(seen::set);
        return seen.cardinality();
    }

    private static int[] stations(Records records, int column, StationIndex stations) {
        Grid grid = records.grid;
        Map<String, Integer> known = new LinkedHashMap<>();
        int[] stationOfRow = records.cells(column)
                .mapToInt(id -> known.computeIfAbsent(id, stations::find))
                .toArray();
        for (Line line : known.containsKey("") ? records.body : List.<Line>of()) {
            if (line.cell(column).isEmpty() && line.width() == records.headings.size()) {
                throw grid.error(line, column, "the station is missing");
            }
        }
        Set<Integer> present = Set.copyOf(known.values());
        known.values().removeIf(station -> station != ABSENT);
        List<String> strangers = List.copyOf(known.keySet());
        if (distinct(stationOfRow) == 0) {
            throw grid.error("column " + records.label(column) + " names no station such as "
                    + quote(stations.ids.get(0)) + ", but " + ErrorMessages.list(strangers));
        }
        stations.noteUnmatched(present::contains, strangers, "row", grid.skipped);
        return stationOfRow;
    }
}
