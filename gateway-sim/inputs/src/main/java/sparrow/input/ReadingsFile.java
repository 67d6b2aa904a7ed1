package sparrow.input;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import sparrow.input.Grid.Line;

/** A file of readings, before it is known whether its stations stand across it or down it. */
public final class ReadingsFile {
    private static final int ABSENT = -1;

    private final Grid grid;
    private final ColumnChoice choice;
    private final Set<String> looseNames = new HashSet<>();

    public ReadingsFile(TableFile file, ColumnChoice choice) {
        grid = file.grid();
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
        return (int)
                ids.stream().map(NodeNames::loose).filter(looseNames::contains).count();
    }

    /** The readings of these stations. {@code notes} is told of those that either side lacks. */
    public ReadingsTable of(List<String> stationIds, List<String> missing, Consumer<String> notes) {
        var table = new ReadingsTable(grid, stationIds, layout(new StationIndex(stationIds)), missing);
        grid.skipped.tell(notes);
        return table;
    }

    private ReadingsLayout layout(StationIndex stations) {
        int header = headerOfNames(stations);
        int first = header + 1;
        while (header != ABSENT && first < grid.lines.size() - 1 && isHeader(grid.lines.get(first), stations)) {
            first++;
        }
        Records records = records(header, grid.lines.subList(first, grid.lines.size()));
        Optional<Integer> column =
                records.body().isEmpty() ? Optional.empty() : StationColumn.find(grid, records, stations, choice);
        if (column.isEmpty()) {
            return new WideReadings(grid, stations, choice);
        }
        grid.skipped.title(grid.lines.subList(0, Math.max(0, header)));
        grid.lines.subList(header + 1, first).forEach(line -> grid.skipped.line("second header", line));
        var rows = new Records(Records.withoutTotal(grid, records.body()), records.headings());
        return LongReadings.of(grid, rows, column.get(), stations, choice);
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
        if (cells.stream().anyMatch(cell -> headsStations(cell) && stations.find(cell) == StationIndex.ABSENT)
                && !Numerals.isMeantAsNumber(cells.get(0))) {
            return stations.named(cells) < Math.min(2, cells.size() - 1);
        }
        List<String> names = isOfSeries(line) ? cells.subList(0, cells.size() - 1) : cells;
        return stations.named(names) == 0
                && names.stream().noneMatch(Numerals::isNumber)
                && !TimeColumns.isDate(cells.get(0));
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
        List<String> commented = grid.commentedHeadings();
        List<String> headings = Alignment.rejoined(
                grid,
                header != ABSENT
                        ? Alignment.headings(grid.lines.get(header), body)
                        : commented.stream().anyMatch(this::headsStations) ? commented : List.of(),
                body);
        if (!headings.isEmpty() && !body.isEmpty() && body.get(0).width() == headings.size() + 1) {
            unheadedColumn(headings, body).ifPresent(position -> headings.add(position, ""));
        }
        return new Records(body, headings);
    }

    /** Between spaces, a date and a time of day are two cells under one heading, and row numbers have none. */
    private Optional<Integer> unheadedColumn(List<String> headings, List<Line> body) {
        Line top = body.get(0);
        for (int position = 1; position < top.width() && grid.delimiter == Delimiter.SPACES; position++) {
            if (top.cell(position).contains(":") && TimeColumns.isDate(top.cell(position - 1))) {
                return Optional.of(position);
            }
        }
        boolean numbered = Grid.isNumbered(body)
                || (body.size() > 2 && Alignment.beginsWithRowNumbers(body) && !headsStations(headings.get(0)));
        return numbered && grid.delimiter != Delimiter.COMMA ? Optional.of(0) : Optional.empty();
    }
}
