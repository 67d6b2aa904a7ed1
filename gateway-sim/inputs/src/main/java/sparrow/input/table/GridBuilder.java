package sparrow.input.table;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.io.StringReader;
import java.util.Arrays;
import java.util.stream.Stream;
import sparrow.failure.BadInputException;
import sparrow.input.Limits;
import sparrow.input.Numerals;

/** Takes FastCSV's fields into a {@link Grid} without making a string of each, and drops comments and empty rows. */
final class GridBuilder extends AbstractBaseCsvCallbackHandler<Boolean> {
    private static final int BYTES_A_ROW = 96;

    private final Grid grid;
    private final StringBuilder characters = new StringBuilder();
    private int[] cellEnds = new int[16];
    private int cells;
    private boolean inComment;
    private int comments;
    private int emptyRows;
    private String leadingComment = "";

    GridBuilder(Grid grid) {
        this.grid = grid;
    }

    /** Gives the grid its lines, and returns the last comment before them. */
    String split(String text) {
        checkSize(text);
        // The lenient parser, which takes spaces around quotes, is the slower one.
        boolean lenient = !grid.isSpaced() && (text.contains(" \"") || text.contains("\" "));
        try (CsvReader<Boolean> reader = CsvReader.builder()
                .fieldSeparator(grid.delimiter.character)
                .commentStrategy(CommentStrategy.READ)
                .skipEmptyLines(false)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .allowUnclosedQuote(false)
                .trimWhitespacesAroundQuotes(lenient)
                .build(this, new StringReader(grid.isSpaced() ? text.replace('\t', ' ') : text))) {
            reader.forEach(row -> {});
        } catch (CsvParseException | IOException e) {
            String cause = "a cell's quotation marks do not pair up, or the cell is over 16 million characters";
            throw e.getCause() instanceof BadInputException refusal
                    ? refusal
                    : new BadInputException(grid.source + ", line " + getStartingLineNumber() + ": " + cause, e);
        }
        grid.skipped.count(comments, "comment");
        grid.skipped.count(emptyRows, "empty row");
        return leadingComment;
    }

    /** Counts before anything is kept, so that a refusal can give the whole table's need. */
    private void checkSize(String text) {
        long rows = 0;
        for (int end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) {
            rows += end > 0 && text.charAt(end - 1) != '\n' ? 1 : 0;
        }
        Limits.checkRows(grid.source, rows - Grid.LONGEST_PREAMBLE);
        // The text, its copy in the lines, and each cell's end, of which short cells have one in four characters.
        Limits.checkHeap(grid.source, 3L * text.length() + BYTES_A_ROW * rows);
    }

    /** The last mark is the fence around a table that was copied from Markdown. */
    static boolean isComment(String start) {
        return Stream.of("#", "%", "//", "```").anyMatch(start::startsWith) && !Numerals.isSpreadsheetError(start);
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
        if (!quoted && from < to && (cells == 0 || grid.isSpaced())) {
            inComment |= "#%/`".indexOf(buffer[from]) >= 0 && isComment(new String(buffer, from, to - from));
        }
        if (inComment || (from == to && !quoted && grid.isSpaced())) {
            return;
        }
        if (cells == cellEnds.length) {
            Limits.checkMatrix(grid.source, 1, cells);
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
        inComment = isComment('#' + comment);
        if (!inComment) {
            // A formula that failed in a row's first cell: dropping the row would shift all the others.
            for (String cell : ('#' + comment).split("\\Q" + grid.delimiter.character + "\\E", -1)) {
                handleField(cells, cell.toCharArray(), 0, cell.length(), false);
            }
        } else if (grid.lines.isEmpty() && comment.chars().anyMatch(Character::isLetterOrDigit)) {
            leadingComment = comment;
        }
    }

    @Override
    protected Boolean buildRecord() {
        if (characters.isEmpty()) {
            comments += inComment ? 1 : 0;
            emptyRows += inComment || grid.lines.isEmpty() ? 0 : 1;
            return false;
        }
        int width = cells;
        while (width > 1 && cellEnds[width - 2] == characters.length()) {
            width--;
        }
        int number = (int) getStartingLineNumber();
        return grid.lines.add(new Line(grid, number, characters.toString(), Arrays.copyOf(cellEnds, cells), width));
    }

    private static boolean isBlank(char c) {
        return c <= ' ' || (c >= '\u00a0' && (Character.isSpaceChar(c) || c == '\u200b'));
    }
}
