package sparrow.input.table;

import static sparrow.input.ErrorMessages.quote;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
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
        table.taken.add(position);
        return this;
    }

    public void release() {
        table.taken.remove(position);
    }

    public boolean isFree() {
        return !table.taken.contains(position);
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

    /** Whether most of the cells that hold anything pass the test. */
    public boolean mostly(Predicate<String> test) {
        ToIntFunction<String> vote = cell -> Numerals.isGap(cell) ? 0 : test.test(cell) ? 1 : -1;
        return cells().mapToInt(vote).sum() > 0;
    }

    /** A cell as the id of a node or a station, which is neither empty nor more than one line. */
    public String id(Line line, String noun) {
        String cell = in(line);
        if (cell.chars().anyMatch(Character::isISOControl)) {
            throw line.badCell(position, "holds a line break or another control character");
        }
        // Among numbers, NA is a missing id; among words, it may be a name.
        Line last = table.body.get(table.body.size() - 1);
        if (cell.isEmpty() || (Numerals.isNoValue(cell) && (Numerals.isNumber(top()) || Numerals.isNumber(in(last))))) {
            throw line.error(
                    position, "the " + noun + " is missing" + (cell.isEmpty() ? "" : ": found " + quote(cell)));
        }
        return NodeNames.plain(cell);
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
