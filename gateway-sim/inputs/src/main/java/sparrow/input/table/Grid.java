package sparrow.input.table;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sparrow.failure.BadInputException;
import sparrow.input.ErrorMessages;
import sparrow.input.Numerals;
import sparrow.input.TableHints;
import sparrow.input.TextFile;

/** The one way in for delimited text: its lines as trimmed cells, without comments and empty rows. */
public final class Grid {
    /**
     * A row's cells, run together in one string, since a string for each would take several times the memory.
     *
     * @param width the number of cells, less the empty ones at the end, which spreadsheets add freely
     */
    public record Line(int number, String characters, int[] cellEnds, int width) {
        /** The number of cells, empty ones included. */
        public int size() {
            return cellEnds.length;
        }

        /** The cell's text, which is empty past the end of the line. */
        public String cell(int column) {
            return characters.substring(start(column), end(column));
        }

        int start(int column) {
            return column == 0 ? 0 : end(column - 1);
        }

        int end(int column) {
            return column < cellEnds.length ? cellEnds[column] : characters.length();
        }

        public List<String> cells() {
            return cells(width);
        }

        /** The first so many. */
        public List<String> cells(int count) {
            return IntStream.range(0, count).mapToObj(this::cell).toList();
        }

        public boolean hasNumber() {
            return cells().stream().anyMatch(Numerals::isMeantAsNumber);
        }

        /** Whether the cells from a column on are 0, 1, 2, …, as pandas heads columns that have no names. */
        public boolean countsFromZero(int from) {
            return IntStream.range(from, width()).allMatch(i -> cell(i).equals(String.valueOf(i - from)));
        }

        public String joined() {
            return String.join(" ", cells()).strip();
        }
    }

    /** The most lines searched for the end of a title and header. */
    public static final int LONGEST_PREAMBLE = 100;

    public final String source;
    public final Delimiter delimiter;
    public final List<Line> lines;
    public final TableHints hints;
    public final Skipped skipped;
    private final String leadingComment;
    private final NumberStyle style;

    Grid(
            String source,
            Delimiter delimiter,
            List<Line> lines,
            String leadingComment,
            TableHints hints,
            Skipped skipped) {
        this.source = source;
        this.delimiter = delimiter;
        this.lines = lines;
        this.leadingComment = leadingComment;
        this.hints = hints;
        this.skipped = skipped;
        this.style = new NumberStyle(lines, delimiter, hints.decimalMark());
        if (lines.isEmpty()) {
            throw error("holds no data");
        }
    }

    /** Reads a file. What is skipped in it, then and later, goes to {@code notes}. */
    public static Grid read(Path file, TableHints hints, Consumer<String> notes) {
        return of(file.toString(), TextFile.read(file, notes), hints, notes);
    }

    public static Grid of(String source, String text, TableHints hints, Consumer<String> notes) {
        return GridBuilder.split(source, text, Delimiter.of(text), hints, notes);
    }

    /** The same text again, with each line as one cell. */
    public Grid undelimited(String text, Consumer<String> notes) {
        return GridBuilder.split(source, text, Delimiter.NONE, hints, notes);
    }

    public Line last() {
        return lines.get(lines.size() - 1);
    }

    /** The cells of the last comment before the first row, where NumPy puts a header, if they fit that row. */
    public List<String> comment() {
        String separator = delimiter == Delimiter.SPACES ? "\\s++" : "\\s*\\Q" + delimiter.character + "\\E\\s*";
        List<String> cells = List.of(leadingComment.strip().split(separator));
        return cells.size() == lines.get(0).size() ? cells : List.of();
    }

    /** This grid with that comment as its first line. */
    public Grid underComment() {
        List<String> cells = comment();
        int[] ends = cells.stream().mapToInt(String::length).toArray();
        Arrays.parallelPrefix(ends, Integer::sum);
        var header = new Line(lines.get(0).number() - 1, String.join("", cells), ends, ends.length);
        return new Grid(
                source,
                delimiter,
                Stream.concat(Stream.of(header), lines.stream()).toList(),
                "",
                hints,
                skipped);
    }

    /** The cell as a finite number. */
    public double number(Line line, int column) {
        double value = style.read(line, column);
        if (!Double.isFinite(value)) {
            throw error(line, column, style.fault(line.cell(column)));
        }
        return value;
    }

    public double numberOrNaN(Line line, int column) {
        return style.read(line, column);
    }

    /** Why a cell is no finite number. */
    public String fault(String cell) {
        return style.fault(cell);
    }

    /** Whether these lines' first cells count up as the row numbers of pandas (from 0) or R (from 1) do. */
    public static boolean isNumbered(List<Line> lines) {
        return isNumbered(lines, 0) || isNumbered(lines, 1);
    }

    public static boolean isNumbered(List<Line> lines, int start) {
        return IntStream.range(0, lines.size())
                .allMatch(i -> lines.get(i).cell(0).equals(String.valueOf(start + i)));
    }

    /** Refuses a line for its number of cells. */
    public BadInputException unlikeHeader(Line line, int cells, int headings) {
        return error(
                line,
                "has " + ErrorMessages.count(cells, "cell") + ", but the header has " + headings
                        + (cells > headings ? "; quote a cell that holds the delimiter" : "; write NA for a gap"));
    }

    public BadInputException error(String cause) {
        return new BadInputException(source + ": " + cause);
    }

    public BadInputException error(Line line, String cause) {
        return new BadInputException(source + ", line " + line.number() + ": " + cause);
    }

    public BadInputException error(Line line, int column, String cause) {
        return new BadInputException(source + ", line " + line.number() + ", column " + (column + 1) + ": " + cause);
    }
}
