package sparrow.input.field;

import static sparrow.input.table.Records.ABSENT;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import sparrow.input.Numerals;
import sparrow.input.table.Alignment;
import sparrow.input.table.Delimiter;
import sparrow.input.table.Grid;
import sparrow.input.table.Grid.Line;
import sparrow.input.table.NodeNames;
import sparrow.input.table.Records;
import sparrow.input.time.Timestamp;

/** A file of readings, before it is known whether its stations stand across it or down it. */
public final class ReadingsFile {
    private final Grid grid;
    private final ColumnChoice choice;
    /** What may be ids in it: the cells above the data, and those of any column of words or of stations. */
    private final Set<String> looseNames = new HashSet<>();

    public ReadingsFile(Grid grid, ColumnChoice choice) {
        this.grid = grid;
        this.choice = choice;

        List<Line> top = grid.lines.subList(0, firstNumbers(grid) + 1);
        Set<String> names = new HashSet<>(grid.comment());
        top.forEach(line -> names.addAll(line.cells()));
        IntStream.range(0, grid.last().width())
                .filter(column -> !Numerals.isMeantAsNumber(grid.last().cell(column))
                        || top.stream().anyMatch(line -> headsStations(line.cell(column))))
                .forEach(column -> grid.lines.forEach(line -> names.add(line.cell(column))));
        names.forEach(name -> looseNames.add(NodeNames.loose(name)));
    }

    /** How many of these ids the file uses. */
    public int idsInUse(List<String> ids) {
        return (int) ids.stream()
                .distinct()
                .map(NodeNames::loose)
                .filter(looseNames::contains)
                .count();
    }

    /** The readings of these stations. Those that either side lacks are noted. */
    public ReadingsTable of(List<String> stationIds, List<String> missing) {
        var stations = new StationIndex(stationIds);
        List<String> first = grid.lines.get(0).cells();
        boolean commentIsHeader = stations.named(grid.comment()) > stations.named(first)
                || (grid.comment().stream().anyMatch(this::headsStations)
                        && first.stream().anyMatch(Numerals::isNumber)
                        && !isHeader(grid.lines.get(0), stations)
                        && stations.named(first) < 2);
        return new ReadingsTable(
                grid, stationIds, layout(commentIsHeader ? grid.underComment() : grid, stations), missing);
    }

    private ReadingsLayout layout(Grid grid, StationIndex stations) {
        // Of the lines that name columns and not stations, one that has a heading for the stations goes first.
        int header = IntStream.rangeClosed(0, firstNumbers(grid))
                .boxed()
                .filter(i -> isFullWidth(grid, grid.lines.get(i)) && isHeader(grid.lines.get(i), stations))
                .min(Comparator.comparing(
                        i -> grid.lines.get(i).cells().stream().noneMatch(this::headsStations)))
                .orElse(ABSENT);
        int first = header + 1;
        while (header != ABSENT && first < grid.lines.size() - 1 && isHeader(grid.lines.get(first), stations)) {
            first++;
        }
        List<Line> body = grid.lines.subList(first, grid.lines.size());
        List<String> headings = header == ABSENT
                ? List.of()
                : Alignment.headings(
                        grid,
                        grid.lines.get(header),
                        body,
                        named -> Alignment.hasRowNumbers(grid, body, headsStations(named.get(0))));
        int column = body.isEmpty() ? ABSENT : StationColumn.find(new Records(grid, body, headings), stations, choice);
        if (column == ABSENT) {
            return new WideReadings(grid, stations, choice);
        }
        grid.skipped.title(grid.lines.subList(0, Math.max(0, header)));
        grid.lines.subList(header + 1, first).forEach(line -> grid.skipped.line("second header", line));
        return LongReadings.of(
                new Records(grid, Records.withoutTotals(grid, body), headings), column, stations, choice);
    }

    /** The index of the first line that has a number and is as wide as the data. */
    private static int firstNumbers(Grid grid) {
        int searched = Math.min(grid.lines.size(), Grid.LONGEST_PREAMBLE);
        IntPredicate hasNumber = i -> grid.lines.get(i).cells().stream().anyMatch(Numerals::isNumber);
        return IntStream.range(0, searched)
                .filter(hasNumber.and(i -> isFullWidth(grid, grid.lines.get(i))))
                .findFirst()
                .orElse(searched - 1);
    }

    private static boolean isFullWidth(Grid grid, Line line) {
        int spare = grid.delimiter == Delimiter.SPACES ? 1 : 0;
        // The last line may be the faulty one.
        Line beforeLast = grid.lines.get(grid.lines.size() > 2 ? grid.lines.size() - 2 : grid.lines.size() - 1);
        return line.width() >= Math.max(2, Math.min(grid.last().width(), beforeLast.width()) - spare);
    }

    private boolean isHeader(Line line, StationIndex stations) {
        List<String> cells = line.cells();
        // Stations may be called T or X, and so may a column beside the one that is headed as theirs.
        if (cells.stream().anyMatch(cell -> headsStations(cell) && stations.find(cell) == ABSENT)
                && !Numerals.isMeantAsNumber(cells.get(0))) {
            return stations.named(cells) < Math.min(2, cells.size() - 1);
        }
        // pandas heads the values of a series that has no name with 0.
        boolean isOfSeries = line.equals(grid.lines.get(0))
                && line.cell(line.width() - 1).equals("0")
                && cells.stream().anyMatch(cell -> cell.isEmpty() || TimeColumns.isHeading(cell));
        List<String> names = isOfSeries ? cells.subList(0, cells.size() - 1) : cells;
        return stations.named(names) == 0
                && names.stream().noneMatch(Numerals::isNumber)
                && !Timestamp.isDate(cells.get(0));
    }

    private boolean headsStations(String heading) {
        return choice.of("station").map(heading::equalsIgnoreCase).orElseGet(() -> IdColumn.isHeading(heading));
    }
}
