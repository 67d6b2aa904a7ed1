package sparrow.input.table;

import static sparrow.input.ErrorMessages.quote;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sparrow.input.Numerals;
import sparrow.input.TableHints.DecimalMark;

/**
 * How one file writes its numbers. Most spellings mean one thing wherever they stand; 1,234 and 1.234 are read as the
 * rest of the file suggests, or else as the user says, or else refused.
 */
final class NumberStyle {
    private static final int LONGEST_GROUPED = 64;
    private static final Pattern EITHER = Pattern.compile("[-+−]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern GROUPS_THEN_POINT = Pattern.compile("[-+−]?[1-9]\\d{0,2}(,\\d{3})++(\\.\\d++)?");
    private static final Pattern GROUPS_THEN_COMMA = Pattern.compile("[-+−]?[1-9]\\d{0,2}(\\.\\d{3})++(,\\d++)?");
    private static final String GROUP_MARK = "['’\u00a0\u2009\u202f]";
    private static final Pattern OTHER_GROUPS =
            Pattern.compile("[-+−]?[1-9]\\d{0,2}(" + GROUP_MARK + "\\d{3})++([.,]\\d++)?");

    private final List<Grid.Line> lines;
    private final Delimiter delimiter;
    private final DecimalMark hint;
    private final boolean hasCommas;
    private @Nullable Evidence evidence;

    /** Which spellings that can mean only one thing occur in the file. */
    private record Evidence(boolean decimalPoint, boolean decimalComma, boolean commaGroups, boolean pointGroups) {}

    NumberStyle(List<Grid.Line> lines, Delimiter delimiter, DecimalMark hint) {
        this.lines = lines;
        this.delimiter = delimiter;
        this.hint = hint;
        this.hasCommas = lines.stream().anyMatch(line -> line.characters().indexOf(',') >= 0);
    }

    /** The cell's value, or NaN. */
    double read(Grid.Line line, int column) {
        int from = line.start(column);
        int to = line.end(column);
        boolean mayBeThousands = hasCommas && to - from <= "-123,456".length();
        if (!mayBeThousands) {
            double value = Numerals.parse(line.characters(), from, to, hasCommas ? ',' : '.');
            if (!Double.isNaN(value)) {
                return value;
            }
        }
        return readAnySpelling(line.cell(column).replace('−', '-'));
    }

    /** Why {@link #read} gave no finite number. */
    String fault(String cell) {
        if (!EITHER.matcher(cell).matches()) {
            return Numerals.fault(cell);
        }
        return quote(cell) + " may be a fraction or " + cell.replaceAll("[.,]", "")
                + "; settle it with --decimal-mark point or --decimal-mark comma";
    }

    private double readAnySpelling(String cell) {
        if (EITHER.matcher(cell).matches()) {
            return switch (markFor(cell)) {
                case POINT -> withPoint(cell);
                case COMMA -> withComma(cell);
                case AUTO -> Double.NaN;
            };
        }
        double plain = Numerals.parse(cell.replace(',', '.'));
        if (!Double.isNaN(plain) || cell.length() > LONGEST_GROUPED) {
            return plain;
        }
        if (GROUPS_THEN_POINT.matcher(cell).matches()) {
            return withPoint(cell);
        }
        if (GROUPS_THEN_COMMA.matcher(cell).matches()) {
            return withComma(cell);
        }
        return OTHER_GROUPS.matcher(cell).matches()
                ? Numerals.parse(cell.replaceAll(GROUP_MARK, "").replace(',', '.'))
                : Double.NaN;
    }

    private DecimalMark markFor(String cell) {
        if (!hasCommas) {
            return DecimalMark.POINT;
        }
        if (evidence == null) {
            evidence = survey();
        }
        if (cell.indexOf('.') >= 0) {
            if (evidence.pointGroups && !evidence.decimalPoint) {
                return DecimalMark.COMMA;
            }
            return evidence.decimalComma ? hint : DecimalMark.POINT;
        }
        if (evidence.commaGroups && !evidence.decimalComma) {
            return DecimalMark.POINT;
        }
        if (evidence.decimalPoint) {
            return hint;
        }
        // Spreadsheets turn to semicolons where the comma is taken.
        boolean likelyComma = delimiter == Delimiter.SEMICOLON && hint == DecimalMark.AUTO;
        return evidence.decimalComma || likelyComma ? DecimalMark.COMMA : hint;
    }

    private Evidence survey() {
        boolean decimalPoint = false;
        boolean decimalComma = false;
        boolean commaGroups = false;
        boolean pointGroups = false;
        for (Grid.Line line : lines) {
            for (String cell : line.cells()) {
                boolean point = cell.indexOf('.') >= 0;
                boolean comma = cell.indexOf(',') >= 0;
                if ((!point && !comma)
                        || cell.length() > LONGEST_GROUPED
                        || EITHER.matcher(cell).matches()) {
                    continue;
                }
                decimalPoint = decimalPoint || (point && !Double.isNaN(Numerals.parse(cell)));
                decimalComma = decimalComma || (comma && Numerals.hasDecimalComma(cell));
                commaGroups =
                        commaGroups || (comma && GROUPS_THEN_POINT.matcher(cell).matches());
                pointGroups =
                        pointGroups || (point && GROUPS_THEN_COMMA.matcher(cell).matches());
            }
        }
        return new Evidence(decimalPoint, decimalComma, commaGroups, pointGroups);
    }

    private static double withPoint(String cell) {
        return Numerals.parse(cell.replace(",", ""));
    }

    private static double withComma(String cell) {
        return Numerals.parse(cell.replace(".", "").replace(',', '.'));
    }
}
