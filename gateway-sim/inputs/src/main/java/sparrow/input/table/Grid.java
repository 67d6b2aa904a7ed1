package sparrow.input.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import sparrow.failure.BadInputException;
import sparrow.input.TableHints;
import sparrow.input.TableHints.Role;
import sparrow.input.TextFile;

/** The one way in for delimited text: its lines as trimmed cells, without comments and empty rows. */
public final class Grid {
    /** The most lines searched for the end of a title and header. */
    static final int LONGEST_PREAMBLE = 100;

    public final String source;
    public final Delimiter delimiter;
    public final TableHints hints;
    public final Skipped skipped;
    public final List<Line> lines = new ArrayList<>();
    /** The cells of the last comment before the first row, where NumPy puts a header, if they fit that row. */
    public final List<String> comment;

    public final NumberStyle style;

    /** Splits a text. What is skipped in it, then and later, goes to {@code notes}. */
    public Grid(String source, String text, Delimiter delimiter, TableHints hints, Consumer<String> notes) {
        this.source = source;
        this.delimiter = delimiter;
        this.hints = hints;
        skipped = new Skipped(source, notes);
        String leadingComment = new GridBuilder(this).split(text);
        if (lines.isEmpty()) {
            throw error("holds no data");
        }
        List<String> cells = List.of(
                leadingComment.strip().split(isSpaced() ? "\\s++" : "\\s*\\Q" + delimiter.character + "\\E\\s*"));
        comment = cells.size() == lines.get(0).size() ? cells : List.of();
        style = new NumberStyle(this);
    }

    public static Grid read(Path file, TableHints hints, Consumer<String> notes) {
        return of(file.toString(), TextFile.read(file, notes), hints, notes);
    }

    public static Grid of(String source, String text, TableHints hints, Consumer<String> notes) {
        return new Grid(source, text, Delimiter.of(text), hints, notes);
    }

    public boolean isSpaced() {
        return delimiter == Delimiter.SPACES;
    }

    /** The lines among which a header may be. */
    public List<Line> beginning() {
        return lines.subList(0, Math.min(lines.size(), LONGEST_PREAMBLE));
    }

    public List<Line> from(int index) {
        return lines.subList(index, lines.size());
    }

    public Line last() {
        return lines.get(lines.size() - 1);
    }

    /** Makes that comment the first line. */
    public void uncomment() {
        int[] ends = comment.stream().mapToInt(String::length).toArray();
        Arrays.parallelPrefix(ends, Integer::sum);
        lines.add(0, new Line(this, lines.get(0).number() - 1, String.join("", comment), ends, ends.length));
    }

    /** The user's word on a first column that counts up, which nothing else can settle. */
    public boolean firstColumnIsLabels() {
        if (hints.firstColumn() == Role.AUTO) {
            throw error("the first column counts up by one, so it may be row numbers or data; settle it with"
                    + " --first-column labels or --first-column data");
        }
        return hints.firstColumn() == Role.LABELS;
    }

    public BadInputException error(String cause) {
        return new BadInputException(source + ": " + cause);
    }
}
