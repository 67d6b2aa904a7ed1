package sparrow.input.table;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import sparrow.failure.BadInputException;
import sparrow.input.Limits;
import sparrow.input.Numerals;
import sparrow.input.TableHints;

/** Takes FastCSV's fields into a {@link Grid} without making a string of each, and drops comments and empty rows. */
final class GridBuilder extends AbstractBaseCsvCallbackHandler<Boolean> {
    private static final int BYTES_A_ROW = 96;

    private final String source;

    private final Delimiter delimiter;
    private final StringBuilder characters = new StringBuilder();
    private final List<Grid.Line> lines = new ArrayList<>();
    private int[] cellEnds = new int[16];
    private int cells;
    private boolean inComment;
    private int comments;
    private int emptyRows;
    private String leadingComment = "";

    private GridBuilder(String source, Delimiter delimiter) {
        this.source = source;
        this.delimiter = delimiter;
    }

    static Grid split(String source, String text, Delimiter delimiter, TableHints hints, Consumer<String> notes) {
        var builder = new GridBuilder(source, delimiter);
        checkSize(source, text);
        try (CsvReader<Boolean> reader = CsvReader.builder()
                .fieldSeparator(delimiter.character)
                .commentStrategy(CommentStrategy.READ)
                .skipEmptyLines(false)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .allowUnclosedQuote(false)
                .trimWhitespacesAroundQuotes(needsLenientQuotes(text, delimiter))
                .build(builder, new StringReader(delimiter == Delimiter.SPACES ? text.replace('\t', ' ') : text))) {
            reader.forEach(row -> {});
        } catch (CsvParseException | IOException e) {
            if (e.getCause() instanceof BadInputException refusal) {
                throw refusal;
            }
            throw new BadInputException(
                    source + ", line " + builder.getStartingLineNumber()
                            + ": a cell's quotation marks do not pair up, or the cell is over 16 million characters",
                    e);
        }
        var skipped = new Skipped(source, notes);
        skipped.count(builder.comments, "comment");
        skipped.count(builder.emptyRows, "empty row");
        return new Grid(source, delimiter, builder.lines, builder.leadingComment, hints, skipped);
    }

    /** Counts before anything is kept, so that a refusal can give the whole table's need. */
    private static void checkSize(String source, String text) {
        long rows = 0;
        for (int end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) {
            rows += end > 0 && text.charAt(end - 1) != '\n' ? 1 : 0;
        }
        Limits.checkRows(source, rows - Grid.LONGEST_PREAMBLE);
        // The text, its copy in the lines, and each cell's end, of which short cells have one in four characters.
        Limits.checkHeap(source, 3L * text.length() + BYTES_A_ROW * rows);
    }

    /** FastCSV's lenient parser, which takes spaces around quotes, is the slower one. */
    private static boolean needsLenientQuotes(String text, Delimiter delimiter) {
        return delimiter != Delimiter.SPACES && (text.contains(" \"") || text.contains("\" "));
    }

    /** The last mark is the fence around a table that was copied from Markdown. */
    static boolean isComment(String start) {
        return (start.startsWith("#") && !Numerals.isSpreadsheetError(start))
                || start.startsWith("%")
                || start.startsWith("//")
                || start.startsWith("```");
    }

    @Override
    protected void handleBegin(long line) {
        characters.setLength(0);
        cells = 0;
        inComment = false;
    }

    @Override
    protected void handleField(int index, char[] buffer, int offset, int length, boolean quoted) {
        int from = offset;
        int to = offset + length;
        while (from < to && isBlank(buffer[from])) {
            from++;
        }
        while (from < to && isBlank(buffer[to - 1])) {
            to--;
        }
        if (!quoted && from < to && (cells == 0 || delimiter == Delimiter.SPACES)) {
            inComment |= "#%/`".indexOf(buffer[from]) >= 0 && isComment(new String(buffer, from, to - from));
        }
        if (inComment || (from == to && !quoted && delimiter == Delimiter.SPACES)) {
            return;
        }
        if (cells == cellEnds.length) {
            Limits.checkMatrix(source, 1, cells);
            cellEnds = Arrays.copyOf(cellEnds, 2 * cells);
        }
        for (int i = from; i < to; i++) {
            if (buffer[i] >= '＋' && buffer[i] <= '９' && buffer[i] != '，') {
                buffer[i] = (char) (buffer[i] - '０' + '0'); // Full-width digits and signs, from East Asian keyboards.
            }
        }
        characters.append(buffer, from, to - from);
        cellEnds[cells++] = characters.length();
    }

    @Override
    protected void handleComment(char[] buffer, int offset, int length) {
        String comment = new String(buffer, offset, length);
        if (Numerals.isSpreadsheetError('#' + comment)) {
            // A formula that failed in a row's first cell: dropping the row would shift all the others.
            for (String cell : ('#' + comment).split(Pattern.quote(String.valueOf(delimiter.character)), -1)) {
                handleField(cells, cell.toCharArray(), 0, cell.length(), false);
            }
            return;
        }
        inComment = true;
        if (lines.isEmpty() && comment.chars().anyMatch(Character::isLetterOrDigit)) {
            leadingComment = comment;
        }
    }

    @Override
    protected Boolean buildRecord() {
        if (characters.isEmpty()) {
            comments += inComment ? 1 : 0;
            emptyRows += inComment || lines.isEmpty() ? 0 : 1;
            return false;
        }

        int width = cells;
        while (width > 1 && cellEnds[width - 2] == characters.length()) {
            width--;
        }
        int number = (int) getStartingLineNumber();
        lines.add(new Grid.Line(number, characters.toString(), Arrays.copyOf(cellEnds, cells), width));
        return true;
    }

    private static boolean isBlank(char c) {
        return c <= ' ' || (c >= '\u00a0' && (Character.isSpaceChar(c) || c == '\u200b'));
    }
}
