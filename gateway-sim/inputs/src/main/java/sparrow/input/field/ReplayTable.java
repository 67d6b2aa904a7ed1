package sparrow.input.field;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sparrow.input.Numerals;
import sparrow.input.TableHints;
import sparrow.input.TextFile;
import sparrow.input.field.ReadingsTable.Cell;
import sparrow.input.table.Column;
import sparrow.input.table.Delimiter;
import sparrow.input.table.Grid;
import sparrow.input.table.Line;
import sparrow.input.table.Table;

/** A logger's table for one node to replay: a line for each solve, with or without a header. */
public final class ReplayTable {
    private ReplayTable() {}

    /**
     * The readings by line, with NaN for a gap.
     *
     * @param columns headings or numbers from 1; none to take them all
     * @param missing the markers of a gap, or none for the usual ones
     */
    public static List<double[]> read(
            Path file, List<String> columns, List<String> missing, TableHints hints, Consumer<String> notes) {
        String text = TextFile.read(file, notes);
        Grid split = Grid.of(file.toString(), text, hints, notes);
        // The heading of a single column may have several words.
        boolean isOneColumn = split.isSpaced() && split.last().size() == 1;
        Grid grid = isOneColumn ? new Grid(split.source, text, Delimiter.NONE, hints, notes) : split;
        Table table = table(grid);
        List<Column> picked = columns.isEmpty()
                ? table.all(column -> true)
                : columns.stream()
                        .map(name -> table.require("the key 'column'", name))
                        .toList();
        Function<Line, Stream<Cell>> cells = line -> picked.stream().map(each -> new Cell(0, line, each));
        var markers = new GapMarkers(grid, table.body.stream().flatMap(cells), missing);
        double[] gaps = picked.stream().mapToDouble(column -> Double.NaN).toArray();
        int width = table.headings.isEmpty() ? table.width : table.headings.size();
        // A spreadsheet saves a row of gaps as bare delimiters, or as an empty line. To drop it would shift the rest.
        Pattern rowOfGaps = Pattern.compile(width == 1 ? "[\\s\"]*" : "[ \"]*[,;\t][\\s\",;]*");
        List<String> written = text.lines().toList();
        List<double[]> readings = new ArrayList<>();
        int above = grid.lines.indexOf(table.body.get(0)) - 1;
        int done = above < 0
                ? table.body.get(0).number() - 1
                : grid.lines.get(above).number();
        for (Line line : table.body) {
            written.subList(done, line.number() - 1).stream()
                    .filter(rowOfGaps.asMatchPredicate())
                    .forEach(empty -> readings.add(gaps));
            if (line.width() > width || line.size() < width) {
                throw line.unlikeHeader(line.size(), width);
            }
            readings.add(cells.apply(line).mapToDouble(markers::read).toArray());
            done = line.number();
        }
        grid.skipped.tell();
        markers.tell();
        return readings;
    }

    private static Table table(Grid grid) {
        var all = new Table(grid, grid.lines, List.of());
        List<String> headings = List.of();
        int first = 0;
        for (Line line : grid.beginning()) {
            if (!isAboveData(line, all) || (!headings.isEmpty() && line.hasNumber())) {
                break;
            }
            first++;
            if (headings.isEmpty() && (line.width() > 1 || all.width == 1)) {
                headings = line.cells();
            } else {
                line.skip("row");
            }
        }
        List<Line> body = Table.withoutTotals(grid.from(first));
        if (body.stream().noneMatch(Line::hasNumber)) {
            throw grid.error("holds no readings");
        }
        return new Table(grid, body, headings);
    }

    /** A title, a header or a row of units has a word, or no label, where some line has a number. */
    private static boolean isAboveData(Line line, Table all) {
        Predicate<Column> isWord = each -> !line.isNumeric(each.position()) && !GapMarkers.isWordForGap(each.in(line));
        return (!line.hasNumber() && (line.size() < all.width || line.cell(0).isEmpty()))
                || all.first(isWord.and(each -> each.any(Numerals::isMeantAsNumber)))
                        .exists();
    }
}
