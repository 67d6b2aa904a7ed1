package sparrow.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A table for the page's script, stored by columns so that each name is written once. */
final class ScriptTable extends LinkedHashMap<String, List<@Nullable Object>> {
    private static final long serialVersionUID = 1;
    private static final int DIGITS = 5;

    /** Appends a cell as it is. */
    ScriptTable add(String name, @Nullable Object cell) {
        computeIfAbsent(name, key -> new ArrayList<>()).add(cell);
        return this;
    }

    /** Appends a figure that is only drawn, or shown to three digits. */
    ScriptTable addRounded(String name, double figure) {
        return add(name, rounded(figure, DIGITS));
    }

    /** A power of ten divides or multiplies as a whole number, which is exact, so that the result prints short. */
    static double rounded(double figure, int digits) {
        int decimals = digits - 1 - (int) Math.floor(Math.log10(Math.abs(figure)));
        double power = Math.pow(10, Math.abs(decimals));
        double rounded = decimals >= 0 ? Math.rint(figure * power) / power : Math.rint(figure / power) * power;
        return figure != 0 && Double.isFinite(rounded) ? rounded : figure;
    }
}
