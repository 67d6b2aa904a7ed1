package sparrow.input.field;

import static sparrow.input.ErrorMessages.quote;
import static sparrow.input.table.Headings.vocabulary;
import static sparrow.input.table.Records.ABSENT;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import sparrow.input.ErrorMessages;
import sparrow.input.Numerals;
import sparrow.input.field.MapAxis.Naming;
import sparrow.input.table.Grid.Line;
import sparrow.input.table.Headings;
import sparrow.input.table.Records;

/** Finds the readings in a long table. */
final class ValueColumn {
    private static final Set<String> NAMES =
            vocabulary("value values val reading measurement observation datavalue wert valeur valor");
    private static final Set<String> QUANTITIES =
            vocabulary("element variable var parameter param quantity datatype metric pollutant");
    /** These may as well describe the station. */
    private static final Set<String> KINDS = vocabulary("type kind name field measure component species");

    private static final Set<String> HEIGHTS = vocabulary("elevation elev altitude alt");
    private static final Set<String> UNITS = vocabulary("unit units uom");

    private ValueColumn() {}

    /** Where a column says what each row measures, {@code --value} may name one of those, and keeps only its rows. */
    static Records rowsOf(Records records, ColumnChoice choice) {
        int column = quantities(records, choice);
        Predicate<Line> isChosen = line -> line.cell(column).equalsIgnoreCase(choice.value());
        return column == ABSENT
                ? records
                : new Records(
                        records.grid, records.body.stream().filter(isChosen).toList(), records.headings);
    }

    /** The column that the user or its heading names, or {@link Records#ABSENT}. */
    static int named(Records records, ColumnChoice choice) {
        String value = choice.value();
        if (value != null && quantities(records, choice) == ABSENT) {
            return records.require("--value", value);
        }
        List<Integer> called = records.where(position -> isHeading(records.heading(position)));
        if (value != null && called.size() != 1) {
            throw records.grid.error("has rows of " + quote(value) + ", but no one column headed 'value'");
        }
        return called.size() == 1 ? called.get(0) : ABSENT;
    }

    static boolean isHeading(String heading) {
        return NAMES.contains(Headings.spelling(Headings.withoutUnit(heading)));
    }

    /** Looks for signs that the stations' rows measure different things, which must not go into one map. */
    static void checkAlike(Records records, List<Integer> taken, ColumnChoice choice) {
        for (int column : records.where(position -> !taken.contains(position))) {
            String heading = records.heading(column);
            boolean isUnit = UNITS.contains(Headings.spelling(heading));
            if (!isUnit && !QUANTITIES.contains(Headings.spelling(heading))) {
                continue;
            }
            List<String> kinds = records.cells(column)
                    .filter(cell -> !Numerals.isGap(cell) && !cell.equals(heading))
                    .distinct()
                    .toList();
            String mixture = "column " + quote(heading) + " mixes " + ErrorMessages.list(kinds);
            if (kinds.size() > 1 && !isUnit && choice.value() == null) {
                throw records.grid.error(mixture + "; choose one with --value");
            } else if (kinds.size() > 1) {
                records.grid.skipped.aside(mixture + ", which were taken as alike");
            }
        }
    }

    /** The only column of numbers that is left. */
    static int unnamed(Records records, List<Integer> taken) {
        List<Integer> numeric = records.where(position -> !taken.contains(position)
                && !(position == 0 && records.hasIndex())
                && !MapAxis.isNamed(records.heading(position), Naming.QUALIFIED)
                && records.cells(position).anyMatch(cell -> Numerals.isNumber(cell) || Numerals.percentage(cell) >= 0));
        // A table of stations that was given for the readings has only their heights left.
        if (numeric.stream().allMatch(position -> Headings.mentions(records.heading(position), HEIGHTS))) {
            throw records.grid.error("has a column of stations, but none of readings; name it with --value");
        }
        if (numeric.size() > 1) {
            throw records.grid.error(
                    "the readings may be any of the columns " + records.labels(numeric) + "; choose one with --value");
        }
        return numeric.get(0);
    }

    private static int quantities(Records records, ColumnChoice choice) {
        String value = choice.value();
        if (value == null || records.find(value) != ABSENT) {
            return ABSENT;
        }
        return records.first(position -> (Headings.mentions(records.heading(position), QUANTITIES)
                        || Headings.mentions(records.heading(position), KINDS))
                && records.cells(position).anyMatch(value::equalsIgnoreCase));
    }
}
