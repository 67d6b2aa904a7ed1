package sparrow.input.field;

import static sparrow.input.table.Records.ABSENT;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sparrow.input.Numerals;
import sparrow.input.TableHints;
import sparrow.input.TextFile;
import sparrow.input.field.ReadingsLayout.Cell;
import sparrow.input.table.Delimiter;
import sparrow.input.table.Grid;
import sparrow.input.table.Grid.Line;
import sparrow.input.table.Records;

/** A logger's table for one node to replay: a line for each solve, with or without a header. */
public final class ReplayTable {
    private final Grid grid;
    private final Records records;
    /** The number of the line after which the data begin. */
    private final int lastLineAbove;

    private ReplayTable(Grid grid) {
        this.grid = grid;
        var all = new Records(grid, grid.lines, List.of());
        List<Line> above = new ArrayList<>();
        Line header = null;
        for (Line line : grid.lines.subList(0, Math.min(grid.lines.size(), Grid.LONGEST_PREAMBLE))) {
            if (!isAboveData(line, all) || (header != null && line.hasNumber())) {
                break;
            }
            above.add(line);
            if (header == null && (line.width() > 1 || all.width == 1)) {
                header = line;
            } else {
                grid.skipped.line("row", line);
            }
        }
        List<Line> body = Records.withoutTotals(grid, grid.lines.subList(above.size(), grid.lines.size()));
        if (body.stream().noneMatch(Line::hasNumber)) {
            throw grid.error("holds no readings");
        }
        records = new Records(grid, body, header == null ? List.of() : header.cells());
        lastLineAbove = above.isEmpty()
                ? body.get(0).number() - 1
                : above.get(above.size() - 1).number();
    }

    /**
     * The readings by line, with NaN for a gap.
     *
     * @param columns headings or numbers from 1; none to take them all
     * @param missing the markers of a gap, or none for the usual ones
     */
    public static List<double[]> read(
            Path file, List<String> columns, List<String> missing, TableHints hints, Consumer<String> notes) {
        String text = TextFile.read(file, notes);
        Grid grid = Grid.of(file.toString(), text, hints, notes);
        // The heading of a single column may have several words.
        boolean isOneColumn = grid.delimiter == Delimiter.SPACES && grid.last().size() == 1;
        return new ReplayTable(isOneColumn ? grid.undelimited(text, notes) : grid)
                .readings(text.lines().toList(), columns, missing, notes);
    }

    private List<double[]> readings(
            List<String> text, List<String> columns, List<String> missing, Consumer<String> notes) {
        List<Integer> picked = columns.isEmpty()
                ? records.where(position -> true)
                : columns.stream()
                        .map(name -> records.require("the key 'column'", name))
                        .toList();
        Function<Line, Stream<Cell>> cells = line -> picked.stream().map(column -> new Cell(0, line, column));
        var markers = new GapMarkers(grid, () -> records.body.stream().flatMap(cells), missing);
        double[] gaps = picked.stream().mapToDouble(column -> Double.NaN).toArray();
        int width = records.headings.isEmpty() ? records.width : records.headings.size();
        // A spreadsheet saves a row of gaps as bare delimiters, or as an empty line. To drop it would shift the rest.
        Pattern rowOfGaps = Pattern.compile(width == 1 ? "[\\s\"]*" : "[ \"]*[,;\t][\\s\",;]*");
        List<double[]> readings = new ArrayList<>();
        int done = lastLineAbove;
        for (Line line : records.body) {
            text.subList(done, line.number() - 1).stream()
                    .filter(rowOfGaps.asMatchPredicate())
                    .forEach(empty -> readings.add(gaps));
            if (line.width() > width || line.size() < width) {
                throw grid.unlikeHeader(line, line.size(), width);
            }
            readings.add(cells.apply(line).mapToDouble(markers::read).toArray());
            done = line.number();
        }
        grid.skipped.tell();
        markers.tell(notes);
        return readings;
    }

    /** A title, a header or a row of units has a word, or no label, where some line has a number. */
    private static boolean isAboveData(Line line, Records all) {
        IntPredicate isWord = position ->
                !Numerals.isMeantAsNumber(line.cell(position)) && !GapMarkers.isWordForGap(line.cell(position));
        return (!line.hasNumber() && (line.size() < all.width || line.cell(0).isEmpty()))
                || all.first(isWord.and(position -> all.cells(position).anyMatch(Numerals::isMeantAsNumber))) != ABSENT;
    }
}
