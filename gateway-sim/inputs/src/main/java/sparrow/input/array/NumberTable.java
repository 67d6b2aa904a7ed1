package sparrow.input.array;

import static sparrow.input.ErrorMessages.quote;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import sparrow.input.ErrorMessages;
import sparrow.input.Limits;
import sparrow.input.Numerals;
import sparrow.input.TableHints;
import sparrow.input.TableHints.DecimalMark;
import sparrow.input.array.NumberArray.Header;
import sparrow.input.table.Delimiter;
import sparrow.input.table.Grid;
import sparrow.input.table.Line;
import sparrow.input.table.Table;

/** Finds a matrix or a vector in delimited text, under its title and header and beside its index column. */
final class NumberTable {
    private static final Pattern WHOLE = Pattern.compile("[-+−]?\\d++");
    // Fewer than these count up by chance too often. pandas, the usual source, starts at 0.
    private static final int FEWEST_NUMBERED_FROM_0 = 3;
    private static final int FEWEST_NUMBERED_FROM_1 = 6;
    private static final int FEWEST_NUMBERED_COLUMNS = 5;

    private final Grid grid;
    private final boolean vector;
    private final int first;
    private final List<Line> body;

    private NumberTable(Grid grid, boolean vector) {
        this.grid = grid;
        this.vector = vector;
        first = (int) IntStream.range(0, grid.lines.size())
                .takeWhile(index -> !isData(index))
                .count();
        body = grid.from(first);
        if (body.isEmpty()) {
            throw grid.last().error(0, Numerals.fault(grid.last().cell(0)) + ", and no line holds only numbers");
        }
    }

    static NumberArray read(String source, String text, boolean vector, TableHints hints, Consumer<String> notes) {
        var table = new NumberTable(Grid.of(source, text, hints, notes), vector);
        return table.isOneColumnWithDecimalCommas()
                ? new NumberTable(new Grid(source, text, Delimiter.NONE, hints, notes), vector).numbers()
                : table.numbers();
    }

    private boolean isData(int index) {
        Line line = grid.lines.get(index);
        int below = grid.lines.size() - 1 - index;
        if (line.isNumeric(0)) {
            return !(vector && below == 1 && line.width() > 2 && line.countsFromZero(0)); // pandas: "0,1,2"
        }
        if (below > 0 && Table.isIndexHeading(line.cell(0)) && line.countsFromZero(1)) {
            return false; // pandas: ",0,1,2"
        }
        // A labelled or mistyped row has numbers and the table's width; a title has neither.
        return line.numbers() > (line.width() == grid.last().width() ? 0 : Math.max(2, line.width() / 2));
    }

    /** Whether lines such as "1,5" are one number each, although the comma was first taken as the delimiter. */
    private boolean isOneColumnWithDecimalCommas() {
        Predicate<Line> isCut = line -> line.size() == 2
                && WHOLE.matcher(line.cell(0)).matches()
                && Numerals.hasDecimalComma(line.cell(0) + ',' + line.cell(1));
        if (grid.delimiter != Delimiter.COMMA
                || !body.stream().allMatch(isCut.or(line -> line.size() == 1))
                || body.stream().noneMatch(isCut)) {
            return false;
        }
        // Two columns are a vector if they are one row, or row numbers and values.
        boolean mayBeTwo = !vector || (body.stream().allMatch(isCut) && (body.size() == 1 || Table.isNumbered(body)));
        if (!mayBeTwo || (first > 0 && grid.lines.get(first - 1).width() == 2)) {
            return !mayBeTwo;
        }
        if (body.stream()
                .anyMatch(line -> line.cell(1).matches("0\\d++") || line.cell(0).equals("-0"))) {
            return true;
        }
        Line top = body.get(0);
        if (vector && grid.hints.decimalMark() == DecimalMark.AUTO) {
            throw top.error(quote(String.join(",", top.cells()))
                    + " may be one number or two; settle it with --decimal-mark comma or --decimal-mark point");
        }
        return vector && grid.hints.decimalMark() == DecimalMark.COMMA;
    }

    private NumberArray numbers() {
        Line top = body.get(0);
        Line above = grid.lines.get(Math.max(0, first - 1));
        // Under a heading, an empty last cell is a missing number and not a spreadsheet's padding.
        int width = above.width() == top.size() ? above.width() : top.width();
        boolean hasHeader = first > 0 && (above.width() == width || (above.width() == width - 1 && width > 2));
        grid.skipped.title(grid.lines.subList(0, hasHeader ? first - 1 : first));
        if (hasHeader) {
            above.skip("header");
        }
        int end = width;
        while (hasHeader && end > 1 && body.size() > 1 && holdsRemarks(end - 1)) {
            end--;
        }
        grid.skipped.count(width - end, "text column");
        boolean headedAsIndex =
                hasHeader && (above.width() == width ? Table.isIndexHeading(above.cell(0)) : Table.isNumbered(body));
        int start = end > 1 && (headedAsIndex || hasUnheadedIndex(end)) ? 1 : 0;
        if (start == 1) {
            grid.skipped.add("the index column");
        }
        Limits.checkMatrix(grid.source, body.size(), end - start);
        double[][] rows = new double[body.size()][end - start];
        for (int i = 0; i < rows.length; i++) {
            Line line = body.get(i);
            for (int j = start; j < Math.min(end, line.size()); j++) {
                rows[i][j - start] = line.value(j);
            }
            if (line.width() < end || line.width() > width) {
                String cells = ErrorMessages.count(line.width(), "cell");
                throw line.error("has " + cells + ", but line " + top.number() + " has " + width);
            }
        }
        grid.skipped.tell();
        return new NumberArray(grid.source, rows, !hasHeader && start == 0 ? columnNumbers() : Header.NO);
    }

    private boolean holdsRemarks(int column) {
        return body.stream().noneMatch(line -> line.isNumeric(column))
                && body.stream().anyMatch(line -> !line.cell(column).isEmpty());
    }

    private boolean hasUnheadedIndex(int width) {
        if ((vector || body.size() > 1) && body.stream().noneMatch(line -> line.isNumeric(0))) {
            return true;
        }
        int fewest = vector ? 2 : Table.isNumbered(body, 0) ? FEWEST_NUMBERED_FROM_0 : FEWEST_NUMBERED_FROM_1;
        return body.size() >= fewest && Table.isNumbered(body) && (vector ? width == 2 : grid.firstColumnIsLabels());
    }

    /** pandas heads unnamed columns 0, 1, 2, …, and writes either integers alone or a point in every number. */
    private Header columnNumbers() {
        if (body.size() < 2 || !body.get(0).countsFromZero(0)) {
            return Header.NO;
        }
        List<Line> rest = grid.from(first + 1);
        if (rest.stream().allMatch(line -> line.cells().stream().allMatch(WHOLE.asMatchPredicate()))) {
            return body.get(0).width() >= FEWEST_NUMBERED_COLUMNS ? Header.LIKELY : Header.POSSIBLE;
        }
        return rest.stream().anyMatch(line -> line.cells().contains("0")) ? Header.NO : Header.LIKELY;
    }
}
