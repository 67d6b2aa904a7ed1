package sparrow.input;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Pieces of messages to the user. */
public final class ErrorMessages {
    public static final String COMPLEX = "is complex, and Sparrow solves real problems; "
            + "give [real(A) -imag(A); imag(A) real(A)] and [real(b); imag(b)] instead";

    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");
    private static final int LONGEST_QUOTE = 40;
    private static final int MOST_LISTED = 5;

    private ErrorMessages() {}

    /** A user's text, cut short and printable. */
    public static String quote(String text) {
        String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return "'" + printable(shown) + "'";
    }

    /** A constant as users write it: {@code D_ADMM} is {@code d-admm}. */
    public static String label(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Without the control characters that would break a line or drive a terminal. */
    public static String printable(String text) {
        return UNPRINTABLE.matcher(text).replaceAll("?");
    }

    public static String tooManyDimensions(int dimensions) {
        return "has " + dimensions + " dimensions; reshape it to a matrix or a vector";
    }

    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** The first few, as in "1, 2, 3, 4, 5 and 9 more". */
    public static String some(List<String> names) {
        String listed = String.join(", ", names.subList(0, Math.min(names.size(), MOST_LISTED)));
        return listed + (names.size() > MOST_LISTED ? " and " + (names.size() - MOST_LISTED) + " more" : "");
    }

    /** The first few, each quoted. */
    public static String list(List<String> names) {
        return some(names.stream().map(ErrorMessages::quote).toList());
    }
}
