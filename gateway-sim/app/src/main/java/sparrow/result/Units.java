package sparrow.result;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Figures as a person reads them. They are ASCII, so that any terminal shows them. */
public final class Units {
    private static final String[] PREFIXES = {"n", "u", "m", "", "k", "M", "G", "T"};
    private static final int NO_PREFIX = 3;

    private Units() {}

    /** As in "1 round" and "1,200 rounds". */
    public static String count(long count, String noun) {
        return format("%,d %s%s", count, noun, count == 1 ? "" : "s");
    }

    /** Three digits, with an SI prefix. */
    public static String scaled(double value, String unit) {
        if (value == 0 || !Double.isFinite(value)) {
            return rounded(value) + " " + unit;
        }
        BigDecimal digits = BigDecimal.valueOf(value).round(new MathContext(3));
        int thousands = Math.floorDiv(digits.precision() - digits.scale() - 1, 3);
        int prefix = Math.max(0, Math.min(PREFIXES.length - 1, thousands + NO_PREFIX));
        return rounded(digits.scaleByPowerOfTen(3 * (NO_PREFIX - prefix)).doubleValue()) + " " + PREFIXES[prefix]
                + unit;
    }

    /** Three digits, in the unit of time that suits, as in "15.2 h". */
    public static String duration(double seconds) {
        double hours = seconds / 3600;
        if (seconds < 120 || !Double.isFinite(seconds)) {
            return scaled(seconds, "s");
        } else if (hours < 1) {
            return rounded(seconds / 60) + " min";
        } else if (hours < 48) {
            return rounded(hours) + " h";
        }
        double days = hours / 24;
        return days < 730 ? rounded(days) + " days" : grouped(days / 365.25) + " years";
    }

    /** Three digits. */
    public static String rounded(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .round(new MathContext(3))
                        .stripTrailingZeros()
                        .toPlainString()
                : Double.toString(value);
    }

    /** Three digits, with commas between thousands. */
    public static String grouped(double value) {
        return value >= 1000 && Double.isFinite(value)
                ? format("%,.0f", new BigDecimal(rounded(value)))
                : rounded(value);
    }

    /** A table's lines. Text goes to the left of its column, and figures to the right. */
    public static List<String> aligned(List<List<String>> table, int textColumns) {
        int[] widths = new int[table.get(0).size()];
        table.forEach(row ->
                Arrays.setAll(widths, k -> Math.max(widths[k], row.get(k).length())));
        var form = new StringBuilder();
        for (int k = 0; k < widths.length; k++) {
            form.append(k < textColumns ? "%-" : "%")
                    .append(Math.max(1, widths[k]))
                    .append("s  ");
        }
        return table.stream()
                .map(row -> format(form.toString(), row.toArray()).stripTrailing())
                .toList();
    }

    /** As in any locale. For the American one alone, Java need not load its locales' data, which takes 25 ms. */
    @SuppressWarnings("AnnotateFormatMethod")
    public static String format(String form, Object... values) {
        return String.format(Locale.US, form, values);
    }
}
