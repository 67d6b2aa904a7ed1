package sparrow.input.table;

import static sparrow.input.ErrorMessages.quote;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sparrow.input.Numerals;
import sparrow.input.TableHints.DecimalMark;

/**
 * How one file writes its numbers. Most spellings mean one thing wherever they stand; 1,234 and 1.234 are read as the
 * rest of the file suggests, or else as the user says, or else refused.
 */
public final class NumberStyle {
    private static final int LONGEST_GROUPED = 64;
    private static final Pattern EITHER = Pattern.compile("[-+−]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern DECIMAL_POINT = Pattern.compile("[-+]?(\\d++\\.\\d*+|\\.\\d++)([eEdD].*)?");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("[-+−]?\\d*+,\\d++([eE].*)?");
    private static final Pattern GROUPS = grouped(".,'’\u00a0\u2009\u202f");
    private static final Pattern COMMA_GROUPS = grouped(",");
    private static final Pattern POINT_GROUPS = grouped(".");

    private final Grid grid;
    private final boolean hasCommas;
    /** Whether the file has a spelling of each kind that can mean only one thing, once that has been asked. */
    private final Map<Pattern, Boolean> evidence = new HashMap<>();

    NumberStyle(Grid grid) {
        this.grid = grid;
        hasCommas = grid.lines.stream().anyMatch(line -> line.characters().indexOf(',') >= 0);
    }

    /** The cell's value, or NaN. */
    public double read(String written) {
        String cell = written.replace('−', '-');
        if (hasCommas
                && cell.length() <= "-123,456".length()
                && EITHER.matcher(cell).matches()) {
            DecimalMark mark = markFor(cell);
            return mark == DecimalMark.AUTO ? Double.NaN : ungrouped(cell, mark == DecimalMark.POINT ? "," : ".");
        }
        double plain = Numerals.parseWithEitherMark(cell);
        if (!Double.isNaN(plain) || cell.length() > LONGEST_GROUPED) {
            return plain;
        }
        Matcher groups = GROUPS.matcher(cell);
        return groups.matches() ? ungrouped(cell, groups.group("mark")) : Double.NaN;
    }

    /** Why {@link #read} gave no finite number. */
    public static String fault(String cell) {
        if (!EITHER.matcher(cell).matches()) {
            return Numerals.fault(cell);
        }
        return quote(cell) + " may be a fraction or " + cell.replaceAll("[.,]", "")
                + "; settle it with --decimal-mark point or --decimal-mark comma";
    }

    private DecimalMark markFor(String cell) {
        DecimalMark hint = grid.hints.decimalMark();
        if (cell.indexOf('.') >= 0) {
            return shows(POINT_GROUPS) && !shows(DECIMAL_POINT)
                    ? DecimalMark.COMMA
                    : shows(DECIMAL_COMMA) ? hint : DecimalMark.POINT;
        }
        if (shows(COMMA_GROUPS) && !shows(DECIMAL_COMMA)) {
            return DecimalMark.POINT;
        }
        // Spreadsheets turn to semicolons where the comma is taken.
        boolean likelyComma = grid.delimiter == Delimiter.SEMICOLON && hint == DecimalMark.AUTO;
        return !shows(DECIMAL_POINT) && (shows(DECIMAL_COMMA) || likelyComma) ? DecimalMark.COMMA : hint;
    }

    private boolean shows(Pattern spelling) {
        Predicate<String> isClue = cell -> cell.length() <= LONGEST_GROUPED
                && spelling.matcher(cell).matches()
                && !EITHER.matcher(cell).matches();
        return evidence.computeIfAbsent(spelling, unused -> grid.lines.stream().anyMatch(line -> line.any(isClue)));
    }

    private static double ungrouped(String cell, String groupMark) {
        return Numerals.parseWithEitherMark(cell.replace(groupMark, ""));
    }

    /** Thousands between one of those marks, and perhaps a fraction after another. */
    private static Pattern grouped(String marks) {
        return Pattern.compile(
                "[-+−]?[1-9]\\d{0,2}(?<mark>[" + marks + "])\\d{3}(\\k<mark>\\d{3})*+((?!\\k<mark>)[.,]\\d++)?");
    }
}
