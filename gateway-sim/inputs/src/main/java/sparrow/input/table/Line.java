package sparrow.input.table;

import static sparrow.input.ErrorMessages.quote;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import sparrow.failure.BadInputException;
import sparrow.input.ErrorMessages;
import sparrow.input.Numerals;

/**
 * A row's cells, run together in one string, since a string for each would take several times the memory.
 *
 * @param width the number of cells, less the empty ones at the end, which spreadsheets add freely
 */
public record Line(Grid grid, int number, String characters, int[] cellEnds, int width) {
    /** The number of cells, empty ones included. */
    public int size() {
        return cellEnds.length;
    }

    /** The cell's text, which is empty where the line has no such cell. */
    public String cell(int column) {
        return characters.substring(end(column - 1), end(column));
    }

    private int end(int column) {
        return column < 0 ? 0 : column < cellEnds.length ? cellEnds[column] : characters.length();
    }

    public List<String> cells() {
        return IntStream.range(0, width).mapToObj(this::cell).toList();
    }

    /** Whether the cell stands for a number, even a mistyped or missing one. */
    public boolean isNumeric(int column) {
        return Numerals.isMeantAsNumber(cell(column));
    }

    /** How many of the cells do. */
    public long numbers() {
        return IntStream.range(0, width).filter(this::isNumeric).count();
    }

    public boolean hasNumber() {
        return any(Numerals::isMeantAsNumber);
    }

    public boolean any(Predicate<String> test) {
        return IntStream.range(0, width).mapToObj(this::cell).anyMatch(test);
    }

    /** Whether the cells from a column on are 0, 1, 2, …, as pandas heads columns that have no names. */
    public boolean countsFromZero(int from) {
        return IntStream.range(from, width).allMatch(i -> cell(i).equals(String.valueOf(i - from)));
    }

    /** The cell as a finite number. */
    public double value(int column) {
        double value = grid.style.read(cell(column));
        if (!Double.isFinite(value)) {
            throw error(column, NumberStyle.fault(cell(column)));
        }
        return value;
    }

    /** Notes that the line is left out, as a title, say. */
    public void skip(String role) {
        grid.skipped.add("the " + role + " " + quote(String.join(" ", cells()).strip()) + " on line " + number);
    }

    /** Refuses the line for its number of cells. */
    public BadInputException unlikeHeader(int cells, int headings) {
        return error("has " + ErrorMessages.count(cells, "cell") + ", but the header has " + headings
                + (cells > headings ? "; quote a cell that holds the delimiter" : "; write NA for a gap"));
    }

    public BadInputException error(String cause) {
        return error(-1, cause);
    }

    /** A refusal that names the file, the line and, unless it is negative, the column. */
    public BadInputException error(int column, String cause) {
        return new BadInputException(
                grid.source + ", line " + number + (column < 0 ? "" : ", column " + (column + 1)) + ": " + cause);
    }
}
