package sparrow.input.table;

import static sparrow.input.ErrorMessages.quote;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import sparrow.input.Numerals;
import sparrow.input.TableHints.DecimalMark;

/**
 * How one file writes its numbers. Most spellings mean one thing wherever they stand; 1,234 and 1.234 are read as the
 * rest of the file suggests, or else as the user says, or else refused.
 */
final class NumberStyle {
    private static final int LONGEST_GROUPED = 64;
    private static final Pattern EITHER = Pattern.compile("[-+−]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern COMMA_GROUPS = Pattern.compile("[-+−]?[1-9]\\d{0,2}(,\\d{3})++(\\.\\d++)?");
    private static final Pattern POINT_GROUPS = Pattern.compile("[-+−]?[1-9]\\d{0,2}(\\.\\d{3})++(,\\d++)?");
    private static final Pattern DECIMAL_POINT = Pattern.compile("[-+]?(\\d++\\.\\d*+|\\.\\d++)([eEdD].*)?");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("[-+−]?\\d*+,\\d++([eE].*)?");
    private static final String GROUP_MARK = "['’\u00a0\u2009\u202f]";
    private static final Pattern OTHER_GROUPS =
            Pattern.compile("[-+−]?[1-9]\\d{0,2}(" + GROUP_MARK + "\\d{3})++([.,]\\d++)?");

    private final List<Grid.Line> lines;
    private final Delimiter delimiter;
    private final DecimalMark hint;
    private final boolean hasCommas;
    /** Whether the file has a spelling of each kind that can mean only one thing, once that has been asked. */
    private final Map<Pattern, Boolean> evidence = new HashMap<>();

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
        if (COMMA_GROUPS.matcher(cell).matches()) {
            return withPoint(cell);
        }
        if (POINT_GROUPS.matcher(cell).matches()) {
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
        if (cell.indexOf('.') >= 0) {
            return shows(POINT_GROUPS) && !shows(DECIMAL_POINT)
                    ? DecimalMark.COMMA
                    : shows(DECIMAL_COMMA) ? hint : DecimalMark.POINT;
        }
        if (shows(COMMA_GROUPS) && !shows(DECIMAL_COMMA)) {
            return DecimalMark.POINT;
        }
        // Spreadsheets turn to semicolons where the comma is taken.
        boolean likelyComma = delimiter == Delimiter.SEMICOLON && hint == DecimalMark.AUTO;
        return !shows(DECIMAL_POINT) && (shows(DECIMAL_COMMA) || likelyComma) ? DecimalMark.COMMA : hint;
    }

    private boolean shows(Pattern spelling) {
        return evidence.computeIfAbsent(
                spelling,
                unused -> lines.stream()
                        .flatMap(line -> line.cells().stream())
                        .anyMatch(cell -> cell.length() <= LONGEST_GROUPED
                                && spelling.matcher(cell).matches()
                                && !EITHER.matcher(cell).matches()));
    }

    private static double withPoint(String cell) {
        return Numerals.parse(cell.replace(",", ""));
    }

    private static double withComma(String cell) {
        return Numerals.parse(cell.replace(".", "").replace(',', '.'));
    }
}
