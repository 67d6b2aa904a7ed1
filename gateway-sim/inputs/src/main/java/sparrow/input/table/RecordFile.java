package sparrow.input.table;

import static sparrow.input.ErrorMessages.quote;
import static sparrow.input.table.Records.ABSENT;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import sparrow.failure.BadInputException;
import sparrow.input.Numerals;
import sparrow.input.TableHints;

/** A file of records, such as links or colours, cut down to the columns that the caller expects. */
public final class RecordFile {
    private final Records records;
    private final List<Attribute> columns;
    private final List<Integer> positions;

    /**
     * Finds at least one record.
     *
     * @param first in the order that a file without a header has them, the optional ones last
     * @param further gives more optional columns, once the headings are known
     */
    public RecordFile(Grid grid, List<Attribute> first, Function<List<String>, List<Attribute>> further) {
        List<Attribute> required = first.stream()
                .filter(column -> column.need() == Attribute.Need.REQUIRED)
                .toList();
        records = RecordFinder.find(
                grid, required, cells -> required.stream().allMatch(column -> column.isNamedIn(cells)));
        columns = Stream.concat(first.stream(), further.apply(records.headings).stream())
                .toList();
        positions = ColumnPlaces.of(records, columns);
        records.checkWidths();
        records.skipAllBut(positions);
        grid.skipped.tell();
    }

    /** Reads a file of those columns; {@code notes} is told what was skipped. */
    public static RecordFile read(Path file, List<Attribute> columns, TableHints hints, Consumer<String> notes) {
        return new RecordFile(Grid.read(file, hints, notes), columns, headings -> List.of());
    }

    /** What the file calls a column, which is empty where it has no such heading. */
    public String heading(int column) {
        return records.heading(positions.get(column));
    }

    public List<Row> rows() {
        return records.body.stream().map(Row::new).toList();
    }

    /** One record. A column's number is its place in the caller's list, wherever the file has it. */
    public final class Row {
        private final Grid.Line line;

        private Row(Grid.Line line) {
            this.line = line;
        }

        /** The line of the file, counted from 1. */
        public int line() {
            return line.number();
        }

        public boolean has(int column) {
            return !cell(column).isEmpty();
        }

        /** Whether the line has a cell for the column, with nothing in it. A line that ends sooner has none. */
        public boolean isBlank(int column) {
            return positions.get(column) != ABSENT && positions.get(column) < line.size() && !has(column);
        }

        /** Whether the cell is empty, or marks a missing reading as NA and NaN do. */
        public boolean isGap(int column) {
            return Numerals.isGap(cell(column));
        }

        /** The cell as an id. */
        public String text(int column) {
            return records.id(line, positions.get(column), columns.get(column).name());
        }

        /** The cell as a finite number. */
        public double number(int column) {
            if (!has(column)) {
                throw error(column, "the " + columns.get(column).name() + " is missing");
            }
            return records.grid.number(line, positions.get(column));
        }

        /** Whether the cell ends in a per cent sign. */
        public boolean isPercentage(int column) {
            return cell(column).endsWith("%");
        }

        /** The number before the cell's per cent sign. */
        public double percentage(int column) {
            String cell = cell(column);
            double value = Numerals.percentage(cell);
            if (!Double.isFinite(value)) {
                throw error(column, quote(cell) + " is not a percentage");
            }
            return value;
        }

        public int integer(int column) {
            double value = number(column);
            if (value != (int) value) {
                throw error(column, quote(cell(column)) + " is not a whole number below 2^31");
            }
            return (int) value;
        }

        /** A refusal that names the file, line and column. */
        public BadInputException error(int column, String cause) {
            int position = positions.get(column);
            return position == ABSENT ? records.grid.error(line, cause) : records.grid.error(line, position, cause);
        }

        /** The cell as it stands, which may be empty. */
        public String cell(int column) {
            return positions.get(column) == ABSENT ? "" : line.cell(positions.get(column));
        }
    }
}
