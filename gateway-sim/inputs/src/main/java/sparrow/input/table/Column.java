package sparrow.input.table;

import static sparrow.input.ErrorMessages.quote;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import sparrow.failure.BadInputException;
import sparrow.input.ErrorMessages;
import sparrow.input.Numerals;

/** A column of a table, counted from 0. One that was not found has the position −1, no heading and empty cells. */
public record Column(Table table, int position) {
    public boolean exists() {
        return position >= 0;
    }

    public Column or(Column other) {
        return exists() ? this : other;
    }

    public Column next() {
        return table.column(position + 1);
    }

    /** Marks it as having a use, so that the table's searches pass over it. */
    public Column take() {
        table.taken.putIfAbsent(position, "cell");
        return this;
    }

    /** The same, with what messages call a cell of it. */
    public Column takeAs(String noun) {
        table.taken.put(position, noun);
        return this;
    }

    public void release() {
        table.taken.remove(position);
    }

    public boolean isFree() {
        return !table.taken.containsKey(position);
    }

    /** Empty where it has none. */
    public String heading() {
        return exists() && position < table.headings.size() ? table.headings.get(position) : "";
    }

    public String in(Line line) {
        return line.cell(position);
    }

    public String top() {
        return in(table.body.get(0));
    }

    public Stream<String> cells() {
        return table.body.stream().map(this::in);
    }

    public boolean all(Predicate<String> test) {
        return cells().allMatch(test);
    }

    public boolean any(Predicate<String> test) {
        return cells().anyMatch(test);
    }

    public boolean holdsWords() {
        return exists() && !mostly(Numerals::isMeantAsNumber);
    }

    /** Whether most of the cells that hold anything pass the test. */
    public boolean mostly(Predicate<String> test) {
        ToIntFunction<String> vote = cell -> Numerals.isGap(cell) ? 0 : test.test(cell) ? 1 : -1;
        return cells().mapToInt(vote).sum() > 0;
    }

    /** Whether the line's cell is empty, or marks a missing reading as NA and NaN do. */
    public boolean isGap(Line line) {
        return Numerals.isGap(in(line));
    }

    /** The line's cell as the id of a node or a station, which is neither empty nor more than one line. */
    public String id(Line line) {
        String cell = filled(line);
        if (Numerals.isDigits(cell)) {
            return cell; // The usual id, which the patterns below would be slow to pass.
        }
        if (cell.chars().anyMatch(Character::isISOControl)) {
            throw badCell(line, "holds a line break or another control character");
        }
        // Among numbers, NA is a missing id; among words, it may be a name.
        Line last = table.body.get(table.body.size() - 1);
        if (Numerals.isNoValue(cell) && (Numerals.isNumber(top()) || Numerals.isNumber(in(last)))) {
            throw error(line, "the " + table.taken.get(position) + " is missing: found " + quote(cell));
        }
        return NodeNames.plain(cell);
    }

    /** The line's cell as a finite number. */
    public double number(Line line) {
        filled(line);
        return line.value(position);
    }

    public int integer(Line line) {
        double value = number(line);
        if (value != (int) value) {
            throw badCell(line, "is not a whole number below 2^31");
        }
        return (int) value;
    }

    /** The line's cell, which must not be empty. */
    public String filled(Line line) {
        String cell = in(line);
        if (cell.isEmpty()) {
            throw error(line, "the " + table.taken.get(position) + " is missing");
        }
        return cell;
    }

    /** A refusal that begins with the cell's text. */
    public BadInputException badCell(Line line, String cause) {
        return error(line, quote(in(line)) + " " + cause);
    }

    public BadInputException error(Line line, String cause) {
        return line.error(position, cause);
    }

    /** The columns as a message names them: by their headings, or else by their numbers from 1. */
    public static String labels(List<Column> columns) {
        return ErrorMessages.list(columns.stream()
                .map(each -> each.heading().isEmpty() ? String.valueOf(each.position + 1) : each.heading())
                .toList());
    }

    public String label() {
        return labels(List.of(this));
    }
}
