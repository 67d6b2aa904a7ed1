package sparrow.input.field;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import sparrow.input.Numerals;
import sparrow.input.field.ReadingsTable.Layout;
import sparrow.input.table.Alignment;
import sparrow.input.table.Attribute;
import sparrow.input.table.Column;
import sparrow.input.table.Grid;
import sparrow.input.table.Line;
import sparrow.input.table.NodeNames;
import sparrow.input.table.Table;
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
        List<Line> top = top(grid);
        Set<String> names = new HashSet<>(grid.comment);
        top.forEach(line -> names.addAll(line.cells()));
        IntStream.range(0, grid.last().width())
                .filter(at -> !grid.last().isNumeric(at) || top.stream().anyMatch(line -> headsStations(line.cell(at))))
                .forEach(at -> grid.lines.forEach(line -> names.add(line.cell(at))));
        names.forEach(name -> looseNames.add(NodeNames.loose(name)));
    }

    /** How many of these ids the file uses. */
    public int idsInUse(List<String> ids) {
        return (int) ids.stream()
                .distinct()
                .filter(id -> looseNames.contains(NodeNames.loose(id)))
                .count();
    }

    /** The readings of these stations. Those that either side lacks are noted. */
    public ReadingsTable of(List<String> stationIds, List<String> missing) {
        var stations = new StationIndex(stationIds);
        List<String> first = grid.lines.get(0).cells();
        if (stations.named(grid.comment) > stations.named(first)
                || (hasStationHeading(grid.comment)
                        && first.stream().anyMatch(Numerals::isNumber)
                        && !isHeader(grid.lines.get(0), stations)
                        && stations.named(first) < 2)) {
            grid.uncomment();
        }
        return new ReadingsTable(grid, stationIds, layout(stations), missing);
    }

    private Layout layout(StationIndex stations) {
        // Of the lines that name columns and not stations, one that has a heading for the stations goes first.
        Optional<Line> header = top(grid).stream()
                .filter(line -> isFullWidth(line) && isHeader(line, stations))
                .min(Comparator.comparing(line -> !hasStationHeading(line.cells())));
        int above = header.map(grid.lines::indexOf).orElse(-1);
        int first = above + 1;
        while (above >= 0 && first < grid.lines.size() - 1 && isHeader(grid.lines.get(first), stations)) {
            first++;
        }
        List<Line> body = grid.from(first);
        Predicate<List<String>> hasRowNames = named -> Alignment.hasRowNumbers(body, headsStations(named.get(0)));
        List<String> headings =
                header.map(line -> Alignment.headings(line, body, hasRowNames)).orElse(List.of());
        int column = body.isEmpty()
                ? -1
                : stationColumn(new Table(grid, body, headings), stations).position();
        if (column < 0) {
            return WideReadings.of(grid, stations, choice);
        }
        grid.skipped.title(grid.lines.subList(0, Math.max(0, above)));
        grid.lines.subList(above + 1, first).forEach(line -> line.skip("second header"));
        return LongReadings.of(new Table(grid, Table.withoutTotals(body), headings), column, stations, choice);
    }

    /** The column down which the stations stand, if they do. */
    private Column stationColumn(Table table, StationIndex stations) {
        if (choice.gives("station")) {
            return choice.in(table, "station");
        }
        long across = WideReadings.header(grid, stations).stations();
        Column sure = table.none();
        long bestScore = 0;
        List<Column> possible = new ArrayList<>();
        for (Column column :
                table.all(each -> each.position() < table.body.get(0).width())) {
            boolean byHeading = IdColumn.ANY.isMentionedIn(column.heading());
            boolean isOther = TimeColumns.isHeading(column.heading())
                    || ValueColumn.isHeaded(column)
                    || column.heading().equalsIgnoreCase(choice.value());
            if (!byHeading && (isOther || across == stations.ids.size() || !Attribute.mayBeId(column.top()))) {
                continue;
            }
            Map<String, Long> rows = column.cells().collect(Collectors.groupingBy(id -> id, Collectors.counting()));
            List<String> ids =
                    rows.keySet().stream().filter(id -> stations.find(id) >= 0).toList();
            long named = stations.named(ids);
            // A database's own id for each row is headed as the stations' are, but matches fewer rows.
            long score = 2 * ids.stream().mapToLong(rows::get).sum() + (byHeading ? 1 : 0);
            boolean isSure =
                    byHeading ? named > 0 : named > across && !ids.stream().allMatch(Numerals::isNumber);
            if (isSure && score > bestScore) {
                sure = column;
                bestScore = score;
            }
            // Numbers match by chance, so they must name most of the stations, and repeat if the header names any.
            boolean repeats = 2 * rows.size() <= table.body.size();
            if (named > across && 2 * named > stations.ids.size() && (across == 0 || repeats)) {
                possible.add(column);
            }
        }
        // With no header, only a date, an id and a value can be told apart.
        boolean isDatedTriple = table.width == 3
                && table.first(each -> Timestamp.isDate(each.top())).exists();
        if (sure.exists() || possible.isEmpty() || (table.headings.isEmpty() && !isDatedTriple)) {
            return sure;
        }
        if (possible.size() > 1 && table.hasIndex()) {
            possible.remove(table.column(0));
        }
        if (possible.size() > 1) {
            throw grid.error("the stations may be any of the columns " + Column.labels(possible)
                    + "; choose one with --columns station=A");
        }
        return possible.get(0);
    }

    /** The lines down to the first that has a number and is as wide as the data. */
    private static List<Line> top(Grid grid) {
        List<Line> lines = grid.beginning();
        Predicate<Line> isData =
                line -> isFullWidth(line) && line.cells().stream().anyMatch(Numerals::isNumber);
        return lines.stream()
                .limit(lines.stream().takeWhile(isData.negate()).count() + 1)
                .toList();
    }

    private static boolean isFullWidth(Line line) {
        Grid grid = line.grid();
        // The last line may be the faulty one.
        Line beforeLast = grid.lines.size() > 2 ? grid.lines.get(grid.lines.size() - 2) : grid.last();
        int width = Math.min(grid.last().width(), beforeLast.width());
        return line.width() >= Math.max(2, grid.isSpaced() ? width - 1 : width);
    }

    private boolean isHeader(Line line, StationIndex stations) {
        List<String> cells = line.cells();
        // Stations may be called T or X, and so may a column beside the one that is headed as theirs.
        if (cells.stream().anyMatch(cell -> headsStations(cell) && stations.find(cell) < 0) && !line.isNumeric(0)) {
            return stations.named(cells) < Math.min(2, cells.size() - 1);
        }
        // pandas heads the values of a series that has no name with 0.
        boolean isOfSeries = line.equals(grid.lines.get(0))
                && line.cell(line.width() - 1).equals("0")
                && cells.stream().anyMatch(cell -> cell.isEmpty() || TimeColumns.isHeading(cell));
        List<String> names = isOfSeries ? cells.subList(0, cells.size() - 1) : cells;
        return stations.named(names) == 0
                && names.stream().noneMatch(Numerals::isNumber)
                && !Timestamp.isDate(line.cell(0));
    }

    private boolean hasStationHeading(List<String> cells) {
        return cells.stream().anyMatch(this::headsStations);
    }

    private boolean headsStations(String heading) {
        String chosen = choice.byRole().get("station");
        return chosen == null ? IdColumn.ANY.isMentionedIn(heading) : heading.equalsIgnoreCase(chosen);
    }
}
