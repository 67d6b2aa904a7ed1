package sparrow.input.array;

import static sparrow.input.ErrorMessages.quote;

import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import sparrow.input.ErrorMessages;
import sparrow.input.Limits;
import sparrow.input.Numerals;
import sparrow.input.TableHints;
import sparrow.input.TableHints.DecimalMark;
import sparrow.input.TableHints.Role;
import sparrow.input.array.NumberArray.Header;
import sparrow.input.table.ColumnPlaces;
import sparrow.input.table.Delimiter;
import sparrow.input.table.Grid;
import sparrow.input.table.Grid.Line;
import sparrow.input.table.Records;

/** Finds a matrix or a vector in delimited text, under its title and header and beside its index column. */
final class NumberTable {

    private static final Pattern WHOLE = Pattern.compile("[-+−]?\\d++");
    // Fewer than these count up by chance too often. pandas, the usual source, starts at 0.
    private static final int FEWEST_NUMBERED_FROM_0 = 3;
    private static final int FEWEST_NUMBERED_FROM_1 = 6;
    private static final int FEWEST_NUMBERED_COLUMNS = 5;

    private final Grid grid;
    private final boolean vector;
    private final List<Line> preamble;
    private final List<Line> body;

    private NumberTable(Grid grid, boolean vector) {
        this.grid = grid;
        this.vector = vector;
        int first = 0;
        while (first < grid.lines.size() && !isData(first)) {
            first++;
        }
        if (first == grid.lines.size()) {
            throw grid.error(grid.last(), 0, Numerals.fault(grid.last().cell(0)) + ", and no line holds only numbers");
        }
        preamble = grid.lines.subList(0, first);
        body = grid.lines.subList(first, grid.lines.size());
    }

    static NumberArray read(String source, String text, boolean vector, TableHints hints, Consumer<String> notes) {
        var table = new NumberTable(Grid.of(source, text, hints, notes), vector);
        if (table.isOneColumnWithDecimalCommas()) {
            table = new NumberTable(table.grid.undelimited(text, notes), vector);
        }
        NumberArray array = table.numbers();
        table.grid.skipped.tell();
        return array;
    }

    private boolean isData(int index) {
        Line line = grid.lines.get(index);
        if (Numerals.isMeantAsNumber(line.cell(0))) {
            boolean namesOneRow =
                    vector && index == grid.lines.size() - 2 && line.width() > 2 && line.countsFromZero(0);
            return !namesOneRow;
        }
        if (index < grid.lines.size() - 1 && Records.isIndexHeading(line.cell(0)) && line.countsFromZero(1)) {
            return false; // pandas: ",0,1,2"
        }
        // A labelled or mistyped row has numbers and the table's width; a title has neither.
        long numbers = line.cells().stream().filter(Numerals::isMeantAsNumber).count();
        return numbers > 0 && (line.width() == grid.last().width() || numbers > Math.max(2, line.width() / 2));
    }

    /** Whether lines such as "1,5" are one number each, although the comma was first taken as the delimiter. */
    private boolean isOneColumnWithDecimalCommas() {
        if (grid.delimiter != Delimiter.COMMA
                || !body.stream().allMatch(NumberTable::mayBeOneNumber)
                || body.stream().allMatch(line -> line.width() == 1)) {
            return false;
        }
        if (!preamble.isEmpty() && preamble.get(preamble.size() - 1).width() == 2 && (!vector || mayBeTwoColumns())) {
            return false;
        }
        boolean onlyDecimals = body.stream()
                .anyMatch(line -> line.cell(1).matches("0\\d++") || line.cell(0).equals("-0"));
        if (onlyDecimals || (vector && !mayBeTwoColumns())) {
            return true;
        }
        if (vector && grid.hints.decimalMark() == DecimalMark.AUTO) {
            throw grid.error(
                    body.get(0),
                    quote(String.join(",", body.get(0).cells())) + " may be one number or two; "
                            + "settle it with --decimal-mark comma or --decimal-mark point");
        }
        return vector && grid.hints.decimalMark() == DecimalMark.COMMA;
    }

    private static boolean mayBeOneNumber(Line line) {
        return line.size() == 1
                || (line.size() == 2
                        && WHOLE.matcher(line.cell(0)).matches()
                        && Numerals.hasDecimalComma(line.cell(0) + ',' + line.cell(1)));
    }

    /** Two columns are a vector if they are one row, or row numbers and values. */
    private boolean mayBeTwoColumns() {
        return body.stream().allMatch(line -> line.width() == 2) && (body.size() == 1 || Grid.isNumbered(body));
    }

    private NumberArray numbers() {
        Line top = body.get(0);
        Line above = preamble.isEmpty() ? top : preamble.get(preamble.size() - 1);
        // Under a heading, an empty last cell is a missing number and not a spreadsheet's padding.
        int width = above.width() == top.size() ? above.width() : top.width();
        boolean hasHeader =
                !preamble.isEmpty() && (above.width() == width || (above.width() == width - 1 && width > 2));
        grid.skipped.title(preamble.subList(0, preamble.size() - (hasHeader ? 1 : 0)));
        if (hasHeader) {
            grid.skipped.line("header", above);
        }
        int end = width;
        while (hasHeader && end > 1 && holdsRemarks(end - 1)) {
            end--;
        }
        grid.skipped.count(width - end, "text column");
        boolean headedAsIndex =
                hasHeader && (above.width() == width ? Records.isIndexHeading(above.cell(0)) : Grid.isNumbered(body));
        int start = end > 1 && (headedAsIndex || hasUnheadedIndex(end)) ? 1 : 0;
        if (start == 1) {
            grid.skipped.add("the index column");
        }
        Limits.checkMatrix(grid.source, body.size(), end - start);
        double[][] rows = new double[body.size()][];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = row(body.get(i), start, end, width);
        }
        return new NumberArray(grid.source, rows, hasHeader || start > 0 ? Header.NO : columnNumbers());
    }

    private boolean holdsRemarks(int column) {
        return body.size() > 1
                && body.stream().noneMatch(line -> Numerals.isMeantAsNumber(line.cell(column)))
                && body.stream().anyMatch(line -> !line.cell(column).isEmpty());
    }

    private double[] row(Line line, int start, int end, int width) {
        double[] row = new double[end - start];
        for (int j = start; j < Math.min(end, line.size()); j++) {
            row[j - start] = grid.number(line, j);
        }
        if (line.width() < end || line.width() > width) {
            int topLine = body.get(0).number();
            throw grid.error(
                    line,
                    "has " + ErrorMessages.count(line.width(), "cell") + ", but line " + topLine + " has " + width);
        }
        return row;
    }

    private boolean hasUnheadedIndex(int width) {
        if ((vector || body.size() > 1) && body.stream().noneMatch(line -> Numerals.isMeantAsNumber(line.cell(0)))) {
            return true;
        }
        boolean from0 = Grid.isNumbered(body, 0);
        boolean from1 = Grid.isNumbered(body, 1);
        if (vector) {
            return width == 2 && body.size() > 1 && (from0 || from1);
        }
        if (!(from0 && body.size() >= FEWEST_NUMBERED_FROM_0) && !(from1 && body.size() >= FEWEST_NUMBERED_FROM_1)) {
            return false;
        }
        if (grid.hints.firstColumn() == Role.AUTO) {
            throw grid.error(ColumnPlaces.FIRST_IN_DOUBT);
        }
        return grid.hints.firstColumn() == Role.LABELS;
    }

    /** pandas heads unnamed columns 0, 1, 2, …, and writes either integers alone or a point in every number. */
    private Header columnNumbers() {
        if (body.size() < 2 || !body.get(0).countsFromZero(0)) {
            return Header.NO;
        }
        List<Line> rest = body.subList(1, body.size());
        if (rest.stream().allMatch(line -> line.cells().stream().allMatch(WHOLE.asMatchPredicate()))) {
            return body.get(0).width() >= FEWEST_NUMBERED_COLUMNS ? Header.LIKELY : Header.POSSIBLE;
        }
        return rest.stream().anyMatch(line -> line.cells().contains("0")) ? Header.NO : Header.LIKELY;
    }
}
