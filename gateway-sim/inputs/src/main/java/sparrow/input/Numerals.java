package sparrow.input;

import static sparrow.input.ErrorMessages.quote;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** The ways in which one number is spelled. */
public final class Numerals {
    private static final int LONGEST = 1200; // The exact decimal form of a double has at most 1,077 characters.

    private static final Set<String> GAPS = Set.of("", "nan", "-nan", "na", "n/a", "#n/a", "<na>", "null");
    private static final Pattern INFINITY = Pattern.compile("(?i)[-+]?(inf|infinity|∞)");
    private static final Pattern COMPLEX = Pattern.compile("\\(?[-+]?[\\d.][-+\\d.eE ]*+[ij]\\)?");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("[-+−]?\\d*+,\\d++([eE][-+−]?\\d++)?");
    private static final Pattern ANY_STYLE = Pattern.compile(
            "[-+−]?(\\d{1,3}([.,'’\u00a0\u2009\u202f]\\d{3}){1,9}([.,]\\d++)?|\\d*+[.,]\\d++|\\d++)([eE][-+−]?\\d++)?");
    private static final Pattern STARTS_AS_NUMBER = Pattern.compile("[-+−]?[.,]?\\d\\S*+");
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/A|DIV/0!|VALUE!|REF!|NUM!|NAME\\?|NULL!)");

    private Numerals() {}

    /**
     * The nearest double to sign, digits, point, digits and exponent, or NaN for anything else. Unlike {@link
     * Double#parseDouble} it takes Fortran's 1D3, and refuses Java's 1f and 0x1p3.
     */
    public static double parse(String text) {
        int to = text.length();
        int start = afterSign(text, 0);
        int point = afterDigits(text, start);
        boolean hasPoint = text.startsWith(".", point);
        int end = hasPoint ? afterDigits(text, point + 1) : point;
        int exponent = afterSign(text, end + 1);
        boolean endsWell = end == to
                || ("eEdD".indexOf(text.charAt(end)) >= 0 && exponent < to && afterDigits(text, exponent) == to);
        if (end - start == (hasPoint ? 1 : 0) || !endsWell || to > LONGEST) {
            return Double.NaN;
        }
        return NumberInput.parseDouble(end == to ? text : text.replace('d', 'e').replace('D', 'e'), true);
    }

    /** The same with a decimal point or comma. */
    public static double parseWithEitherMark(String text) {
        return parse(text.replace(',', '.'));
    }

    /** The number before a per cent sign, or NaN for any other cell. */
    public static double percentage(String cell) {
        return cell.endsWith("%") ? parseWithEitherMark(cell.replaceAll("\\h|%$", "")) : Double.NaN;
    }

    public static boolean isDigits(String cell) {
        return afterDigits(cell, 0) == cell.length();
    }

    public static boolean isGap(String cell) {
        return GAPS.contains(cell.toLowerCase(Locale.ROOT));
    }

    /** Whether a cell is a number under some choice of the decimal mark. */
    public static boolean isNumber(String cell) {
        return !Double.isNaN(parse(cell)) || ANY_STYLE.matcher(cell).matches();
    }

    public static boolean hasDecimalComma(String cell) {
        return DECIMAL_COMMA.matcher(cell).matches();
    }

    /** Whether a cell stands for a number, even a mistyped or missing one, and so is no title or label. */
    public static boolean isMeantAsNumber(String cell) {
        return !cell.isEmpty()
                && (STARTS_AS_NUMBER.matcher(cell).matches()
                        || isNoValue(cell)
                        || COMPLEX.matcher(cell).matches());
    }

    /** Whether a cell is what a program writes where it has no finite number. */
    public static boolean isNoValue(String cell) {
        return isGap(cell) || INFINITY.matcher(cell).matches() || isSpreadsheetError(cell);
    }

    public static boolean isSpreadsheetError(String start) {
        return SPREADSHEET_ERROR.matcher(start).lookingAt();
    }

    /** Why a cell is not a finite number. */
    public static String fault(String cell) {
        if (cell.isEmpty()) {
            return "a number is missing";
        }
        if (INFINITY.matcher(cell).matches()) {
            return quote(cell) + " is not a finite number";
        }
        if (Double.isInfinite(parseWithEitherMark(cell))) {
            return quote(cell) + " is too large for a 64-bit number";
        }
        return quote(cell) + (COMPLEX.matcher(cell).matches() ? " " + ErrorMessages.COMPLEX : " is not a number");
    }

    private static int afterSign(String text, int at) {
        return text.startsWith("-", at) || text.startsWith("+", at) ? at + 1 : at;
    }

    private static int afterDigits(String text, int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        return at;
    }
}
