package sparrow.input.field;

import static sparrow.input.ErrorMessages.quote;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparrow.input.ErrorMessages;
import sparrow.input.Numerals;
import sparrow.input.field.MapAxis.Naming;
import sparrow.input.table.Column;
import sparrow.input.table.Headings;
import sparrow.input.table.Line;
import sparrow.input.table.Table;

/** Finds the readings in a long table. */
final class ValueColumn {
    private ValueColumn() {}

    /** Where a column says what each row measures, {@code --value} may name one of those, and keeps only its rows. */
    static Table rowsOf(Table table, ColumnChoice choice) {
        Column column = quantities(table, choice.value());
        Stream<Line> chosen = table.body.stream().filter(line -> column.in(line).equalsIgnoreCase(choice.value()));
        return column.exists() ? new Table(table.grid, chosen.toList(), table.headings) : table;
    }

    /** The column that the user or its heading names, if any. */
    static Column named(Table table, ColumnChoice choice) {
        String value = choice.value();
        if (value != null && !quantities(table, value).exists()) {
            return table.require("--value", value);
        }
        List<Column> called = table.all(ValueColumn::isHeaded);
        if (value != null && called.size() != 1) {
            throw table.grid.error("has rows of " + quote(value) + ", but no one column headed 'value'");
        }
        return called.size() == 1 ? called.get(0) : table.none();
    }

    static boolean isHeaded(Column column) {
        return Term.VALUE.has(Headings.spelling(Headings.withoutUnit(column.heading())));
    }

    /** The only column of numbers that is left. */
    static Column unnamed(Table table) {
        List<Column> numeric = table.where(column -> !(column.position() == 0 && table.hasIndex())
                && !MapAxis.eitherIsNamed(column.heading(), Naming.QUALIFIED)
                && column.any(cell -> Numerals.isNumber(cell) || Numerals.percentage(cell) >= 0));
        // A table of stations that was given for the readings has only their heights left.
        if (numeric.stream().allMatch(column -> Term.HEIGHT.isIn(column.heading()))) {
            throw table.grid.error("has a column of stations, but none of readings; name it with --value");
        }
        if (numeric.size() > 1) {
            throw table.grid.error(
                    "the readings may be any of the columns " + Column.labels(numeric) + "; choose one with --value");
        }
        return numeric.get(0);
    }

    /** Looks for signs that the stations' rows measure different things, which must not go into one map. */
    static void checkAlike(Table table, ColumnChoice choice) {
        for (Column column : table.where(each -> Term.UNIT.heads(each) || Term.QUANTITY.heads(each))) {
            List<String> kinds = column.cells()
                    .filter(cell -> !Numerals.isGap(cell) && !cell.equals(column.heading()))
                    .distinct()
                    .toList();
            String mixture = "column " + column.label() + " mixes " + ErrorMessages.list(kinds);
            if (kinds.size() > 1 && Term.QUANTITY.heads(column) && choice.value() == null) {
                throw table.grid.error(mixture + "; choose one with --value");
            } else if (kinds.size() > 1) {
                table.aside(mixture + ", which were taken as alike");
            }
        }
    }

    private static Column quantities(Table table, @Nullable String value) {
        if (value == null || table.find(value).exists()) {
            return table.none();
        }
        return table.first(column -> (Term.QUANTITY.isIn(column.heading()) || Term.KIND.isIn(column.heading()))
                && column.any(value::equalsIgnoreCase));
    }
}
