package sparrow.input.field;

import static sparrow.input.table.Records.ABSENT;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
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
    private final Set<String> looseNames = new HashSet<>();

    public ReadingsFile(Grid grid, ColumnChoice choice) {
        this.grid = grid;
        this.choice = choice;
    }

    /** How many of these ids the file uses, in a header or down a column. */
    public int idsInUse(List<String> ids) {
        if (looseNames.isEmpty()) {
            List<Line> top = grid.lines.subList(0, Math.min(grid.lines.size(), firstNumbers() + 1));
            Set<String> names = new HashSet<>(grid.commentedHeadings());
            top.forEach(line -> names.addAll(line.cells()));
            for (int position = 0; position < grid.last().width(); position++) {
                int column = position;
                if (!Numerals.isMeantAsNumber(grid.last().cell(column))
                        || top.stream().anyMatch(line -> headsStations(line.cell(column)))) {
                    grid.lines.forEach(line -> names.add(line.cell(column)));
                }
            }
            names.forEach(name -> looseNames.add(NodeNames.loose(name)));
        }
        return (int) ids.stream()
                .distinct()
                .map(NodeNames::loose)
                .filter(looseNames::contains)
                .count();
    }

    /** The readings of these stations. Those that either side lacks are noted. */
    public ReadingsTable of(List<String> stationIds, List<String> missing) {
        return new ReadingsTable(grid, stationIds, layout(new StationIndex(stationIds)), missing);
    }

    private ReadingsLayout layout(StationIndex stations) {
        int header = headerOfNames(stations);
        int first = header + 1;
        while (header != ABSENT && first < grid.lines.size() - 1 && isHeader(grid.lines.get(first), stations)) {
            first++;
        }
        Records records = records(header, grid.lines.subList(first, grid.lines.size()));
        int column = records.body.isEmpty() ? ABSENT : StationColumn.find(records, stations, choice);
        if (column == ABSENT) {
            return new WideReadings(grid, stations, choice);
        }
        grid.skipped.title(grid.lines.subList(0, Math.max(0, header)));
        grid.lines.subList(header + 1, first).forEach(line -> grid.skipped.line("second header", line));
        return LongReadings.of(
                new Records(grid, Records.withoutTotals(grid, records.body), records.headings),
                column,
                stations,
                choice);
    }

    /** The index of the first line that has a number and is as wide as the data. */
    private int firstNumbers() {
        int searched = Math.min(grid.lines.size(), Grid.LONGEST_PREAMBLE);
        return IntStream.range(0, searched)
                .filter(i -> isFullWidth(grid.lines.get(i))
                        && grid.lines.get(i).cells().stream().anyMatch(Numerals::isNumber))
                .findFirst()
                .orElse(searched - 1);
    }

    private boolean isFullWidth(Line line) {
        int spare = grid.delimiter == Delimiter.SPACES ? 1 : 0;
        // The last line may be the faulty one.
        Line beforeLast = grid.lines.get(grid.lines.size() > 2 ? grid.lines.size() - 2 : grid.lines.size() - 1);
        return line.width() >= Math.max(2, Math.min(grid.last().width(), beforeLast.width()) - spare);
    }

    /** The header, where it names columns and not stations. One that has a heading for the stations goes first. */
    private int headerOfNames(StationIndex stations) {
        List<Integer> candidates = IntStream.rangeClosed(0, firstNumbers())
                .filter(i -> isFullWidth(grid.lines.get(i)) && isHeader(grid.lines.get(i), stations))
                .boxed()
                .toList();
        return candidates.stream()
                .filter(i -> grid.lines.get(i).cells().stream().anyMatch(this::headsStations))
                .findFirst()
                .orElse(candidates.isEmpty() ? ABSENT : candidates.get(0));
    }

    private boolean isHeader(Line line, StationIndex stations) {
        List<String> cells = line.cells();
        // Stations may be called T or X, and so may a column beside the one that is headed as theirs.
        if (cells.stream().anyMatch(cell -> headsStations(cell) && stations.find(cell) == ABSENT)
                && !Numerals.isMeantAsNumber(cells.get(0))) {
            return stations.named(cells) < Math.min(2, cells.size() - 1);
        }
        List<String> names = isOfSeries(line) ? cells.subList(0, cells.size() - 1) : cells;
        return stations.named(names) == 0
                && names.stream().noneMatch(Numerals::isNumber)
                && !Timestamp.isDate(cells.get(0));
    }

    /** pandas heads the values of a series that has no name with 0. */
    private boolean isOfSeries(Line line) {
        return line.equals(grid.lines.get(0))
                && line.cell(line.width() - 1).equals("0")
                && (line.cells().contains("") || line.cells().stream().anyMatch(TimeColumns::isHeading));
    }

    private boolean headsStations(String heading) {
        return choice.of("station").map(heading::equalsIgnoreCase).orElseGet(() -> IdColumn.isHeading(heading));
    }

    private Records records(int header, List<Line> body) {
        List<String> cells =
                grid.commentedHeadings().stream().anyMatch(this::headsStations) ? grid.commentedHeadings() : List.of();
        if (header != ABSENT) {
            cells = grid.lines.get(header).cells(grid.lines.get(header).size());
        }
        Predicate<List<String>> hasRowNumbers = headings -> grid.delimiter != Delimiter.COMMA
                && (Grid.isNumbered(body)
                        || (body.size() > 2
                                && Alignment.beginsWithRowNumbers(body)
                                && !headsStations(headings.get(0))));
        return new Records(grid, body, Alignment.headings(grid, cells, body, hasRowNumbers));
    }
}
