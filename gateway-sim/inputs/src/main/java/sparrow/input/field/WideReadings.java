package sparrow.input.field;

import static sparrow.input.ErrorMessages.quote;
import static sparrow.input.table.Records.ABSENT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import sparrow.input.ErrorMessages;
import sparrow.input.Numerals;
import sparrow.input.field.MapAxis.Naming;
import sparrow.input.field.ReadingsLayout.Cell;
import sparrow.input.table.Alignment;
import sparrow.input.table.Grid;
import sparrow.input.table.Grid.Line;
import sparrow.input.table.Headings;
import sparrow.input.table.Records;
import sparrow.input.time.Timestamp;

/** Readings with a row for each time, under a header that gives each column's station. */
final class WideReadings implements ReadingsLayout {
    private static final Set<String> NO_TIMES =
            Headings.vocabulary("elevation elev altitude alt height id code total sum"
                    + " mean average avg median min minimum max maximum std count");

    private final Grid grid;
    private final StationIndex stations;
    private final List<Line> body;
    private final List<String> headings;
    private final int[] columnOfStation;
    private final List<String> times;

    WideReadings(Grid grid, StationIndex byIds, ColumnChoice choice) {
        this.grid = grid;
        StationIndex byHeadings = byIds.inHeadings(Objects.requireNonNullElse(choice.value(), "value"));
        boolean decorated = stationsInHeader(grid, byHeadings) > stationsInHeader(grid, byIds);
        stations = decorated ? byHeadings : byIds;
        int header = headerIndex(grid, stations);
        if (header == ABSENT) {
            throw grid.error("needs a header of station ids, such as " + quote(stations.ids.get(0))
                    + ", or a column of them, but begins with "
                    + ErrorMessages.list(grid.lines.get(0).cells()));
        }
        if (choice.value() != null && !decorated) {
            throw grid.error("has a column for each station, so there is none for --value to choose");
        }
        body = Records.withoutTotals(
                grid, withoutNotes(withoutUnits(grid.lines.subList(header + 1, grid.lines.size()))));
        if (body.isEmpty()) {
            throw grid.error("has a header but no readings");
        }
        grid.skipped.title(grid.lines.subList(0, header));
        headings = Alignment.headings(grid, grid.lines.get(header), body, this::hasRowNames);
        TimeColumns time = time(choice);
        times = body.stream().map(time::of).toList();
        columnOfStation = placeStations(time);
    }

    /** How many stations the file's header would name, were it of this layout. */
    static long stationsInHeader(Grid grid, StationIndex stations) {
        int header = headerIndex(grid, stations);
        return header == ABSENT ? 0 : stations.named(grid.lines.get(header).cells());
    }

    @Override
    public List<String> times() {
        return times;
    }

    @Override
    public List<Cell> cells(int time) {
        Line line = body.get(time);
        List<Cell> cells = new ArrayList<>(columnOfStation.length);
        for (int station = 0; station < columnOfStation.length; station++) {
            if (columnOfStation[station] != ABSENT) {
                cells.add(new Cell(station, line, columnOfStation[station]));
            }
        }
        return cells;
    }

    @Override
    public void check(int time) {
        Line line = body.get(time);
        int needed = headings.size();
        while (headings.get(needed - 1).isEmpty()) {
            needed--;
        }
        if (line.width() > headings.size() || line.size() < needed) {
            throw grid.unlikeHeader(line, line.size(), headings.size());
        }
    }

    /** Where nothing else is the time, a first column of words is. */
    private TimeColumns time(ColumnChoice choice) {
        var records = new Records(grid, body, headings);
        IntPredicate isFree = position -> stations.find(records.heading(position)) == ABSENT;
        TimeColumns found = TimeColumns.find(records, choice, isFree);
        String first = body.get(0).cell(0);
        boolean isLabel = headings.get(0).equalsIgnoreCase("t") || !(Numerals.isNumber(first) || Numerals.isGap(first));
        return found.isEmpty() && isFree.test(0) && isLabel ? TimeColumns.one(0) : found;
    }

    /**
     * The line that names the most stations. Readings can equal small ids by chance, so the search ends at the first
     * full line of numbers, which needs stronger evidence the more it looks like data.
     */
    private static int headerIndex(Grid grid, StationIndex stations) {
        int best = ABSENT;
        long mostNamed = 0;
        boolean belowWords = false;
        for (int i = 0; i < Math.min(grid.lines.size(), Grid.LONGEST_PREAMBLE); i++) {
            List<String> cells = grid.lines.get(i).cells();
            long named = stations.named(cells);
            long numbers = cells.stream().filter(Numerals::isMeantAsNumber).count();
            boolean fullWidth = cells.size() >= grid.last().width() - 1;
            boolean startsAsData =
                    !cells.get(0).isEmpty() && Character.isDigit(cells.get(0).charAt(0));
            boolean convincing = named == stations.ids.size()
                    || (belowWords ? named >= numbers : !startsAsData || 2 * named > numbers);
            if (named > mostNamed && convincing) {
                best = i;
                mostNamed = named;
            }
            if (named == stations.ids.size() || (fullWidth && numbers > 0 && numbers >= cells.size() - 1)) {
                break;
            }
            belowWords =
                    belowWords || (numbers == 0 && cells.size() == grid.last().width());
        }
        return best;
    }

    /** A second heading, of units or names, is no data row, and must not shift their numbers. */
    private List<Line> withoutUnits(List<Line> lines) {
        if (lines.size() < 2
                || lines.get(0).hasNumber()
                || Timestamp.isDate(lines.get(0).cell(0))
                || lines.get(0).cells().stream().skip(1).allMatch("M"::equals)
                || lines.get(0).cells().stream().filter(cell -> !cell.isEmpty()).count() < 2) {
            return lines;
        }
        grid.skipped.line("second header", lines.get(0));
        return lines.subList(1, lines.size());
    }

    /** Above and below rows that begin with times, there may be others that are no times: Latitude, Mean. */
    private List<Line> withoutNotes(List<Line> lines) {
        int from = 0;
        int to = lines.size();
        while (from < to && isNote(lines.get(from))) {
            from++;
        }
        while (from < to && isNote(lines.get(to - 1))) {
            to--;
        }
        if (from == to || !beginsWithTime(lines.get(from)) || !beginsWithTime(lines.get(to - 1))) {
            return lines;
        }
        lines.subList(0, from).forEach(line -> grid.skipped.line("row", line));
        lines.subList(to, lines.size()).forEach(line -> grid.skipped.line("row", line));
        return lines.subList(from, to);
    }

    private static boolean beginsWithTime(Line line) {
        return Timestamp.isDate(line.cell(0)) || Timestamp.parse(line.cell(0)).isPresent();
    }

    private static boolean isNote(Line line) {
        String first = line.cell(0);
        if (!line.hasNumber()) {
            return !first.matches("\\d.*") && !Timestamp.isDate(first);
        }
        return Headings.mentions(first, NO_TIMES)
                || MapAxis.isNamed(first, Naming.MENTIONED)
                || (!first.isEmpty() && !first.matches("\\d.*") && line.width() == 1);
    }

    private boolean hasRowNames(List<String> named) {
        return (body.size() > 1 && Grid.isNumbered(body))
                || (stations.find(named.get(0)) != ABSENT
                        && Timestamp.isDate(body.get(0).cell(0)));
    }

    private int[] placeStations(TimeColumns time) {
        int[] columns = new int[stations.ids.size()];
        Arrays.fill(columns, ABSENT);
        List<String> strangers = new ArrayList<>();
        for (int column = 0; column < headings.size(); column++) {
            String heading = headings.get(column);
            int station = stations.find(heading);
            if (station != ABSENT && columns[station] != ABSENT) {
                throw grid.error("columns " + (columns[station] + 1) + " and " + (column + 1) + " are both station "
                        + quote(heading));
            } else if (station != ABSENT) {
                columns[station] = column;
            } else if (!time.positions().contains(column) && (column > 0 || Numerals.isMeantAsNumber(heading))) {
                strangers.add(heading); // The first column is expected to be the time.
            }
        }
        stations.noteUnmatched(station -> columns[station] != ABSENT, strangers, "column", grid.skipped);
        return columns;
    }
}
