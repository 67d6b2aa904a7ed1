package sparrow.input.table;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;
import sparrow.input.Numerals;

/** The spellings under which files name one node. */
public final class NodeNames {
    private static final Pattern WHOLE_AS_FLOAT = Pattern.compile("\\d++[.,]0++|\\d([.,]\\d++)?[eE]\\+\\d++");
    private static final Pattern LEADING_ZEROS = Pattern.compile("^(?=\\d++$)0+(?=\\d)");
    private static final double EXACT_INTEGERS = 0x1p53;

    private NodeNames() {}

    /** The id as it was meant: NumPy and pandas write 7 as 7.000e+00 or 7.0 once an array also holds fractions. */
    public static String plain(String id) {
        if (!WHOLE_AS_FLOAT.matcher(id).matches()) {
            return id;
        }
        double value = Numerals.parseWithEitherMark(id);
        return value < EXACT_INTEGERS && value == Math.rint(value) ? String.valueOf((long) value) : id;
    }

    /**
     * What is left of an id after a change of letter case or of how accents are stored, or a spreadsheet's loss of
     * leading zeros.
     */
    public static String loose(String id) {
        return LEADING_ZEROS
                .matcher(plain(Normalizer.normalize(id, Normalizer.Form.NFKC)))
                .replaceFirst("")
                .toLowerCase(Locale.ROOT);
    }
}
