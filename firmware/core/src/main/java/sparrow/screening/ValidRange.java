package sparrow.screening;

/** What a sensor can truly read, with both ends included. An end that was left out is infinite. */
public record ValidRange(double low, double high) {
    public static final ValidRange ANY = new ValidRange(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    private static final String NUMBER = "\\s*([-+]?(\\d+(\\.\\d+)?|\\.\\d+)([eE][-+]?\\d{1,3})?)?\\s*";

    /** Reads {@code LOW..HIGH}, or throws {@link IllegalArgumentException} with the cause. */
    public static ValidRange parse(String text) {
        String[] ends = text.replace('\u2212', '-').split("\\.\\.", -1);
        if (ends.length != 2 || text.contains("...") || !ends[0].matches(NUMBER) || !ends[1].matches(NUMBER)) {
            throw new IllegalArgumentException("'" + text + "' is not LOW..HIGH, such as -40..60, 0.. or ..0.5");
        }
        var range = new ValidRange(
                ends[0].isBlank() ? ANY.low : Double.parseDouble(ends[0]),
                ends[1].isBlank() ? ANY.high : Double.parseDouble(ends[1]));
        if (range.low > range.high) {
            throw new IllegalArgumentException("'" + text + "' is empty, since its low end is above its high end");
        }
        return range;
    }

    /** Whether it differs from {@link #ANY}. A record's first {@code equals} would lengthen every start. */
    boolean isBounded() {
        return low > ANY.low || high < ANY.high;
    }

    public boolean contains(double reading) {
        return Double.isFinite(reading) && low <= reading && reading <= high;
    }

    /** As {@link #parse} reads it. */
    @Override
    public String toString() {
        return text(low) + ".." + text(high);
    }

    private static String text(double end) {
        return Double.isInfinite(end) ? "" : Double.toString(end).replaceFirst("\\.0$", "");
    }
}
