package sparrow.input.table;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import sparrow.input.Numerals;

/**
 * A column that a file of records is expected to have.
 *
 * @param name what messages call it
 * @param headings what a header may call it, in lower case
 */
public record Attribute(String name, List<String> headings, boolean holdsNumbers, Need need) {
    private static final Pattern ID_WORD = Pattern.compile("(?i)id|node|mote|station|sensor|no|nr|number|code");
    private static final Pattern FRACTION = Pattern.compile("[-+]?\\d*+[.,]\\d++([eE].*)?");

    /** Whether a file may leave the column out. */
    public enum Need {
        REQUIRED,
        OPTIONAL,
        /** Optional, and under a header taken only by its heading. */
        BY_HEADING
    }

    /** A required column of node ids, which are text. Its first heading is its name. */
    public static Attribute id(String... headings) {
        return new Attribute(headings[0], List.of(headings), false, Need.REQUIRED);
    }

    /** A required column of numbers. */
    public static Attribute number(String... headings) {
        return new Attribute(headings[0], List.of(headings), true, Need.REQUIRED);
    }

    public Attribute byHeadingOnly() {
        return new Attribute(name, headings, holdsNumbers, Need.BY_HEADING);
    }

    public boolean isCalled(String heading) {
        return headings.contains(heading.toLowerCase(Locale.ROOT));
    }

    /** Whether a heading names this column among other words: "x (km)" or "sender_id", but not "sender_power". */
    public boolean isMentionedIn(String heading) {
        List<String> words = Headings.words(heading);
        return words.stream().anyMatch(this::isCalled)
                && (holdsNumbers
                        || words.stream()
                                .allMatch(word ->
                                        isCalled(word) || ID_WORD.matcher(word).matches()));
    }

    /** Whether one of a line's cells heads this column. "node1" is more likely an id than a heading. */
    boolean isNamedIn(List<String> cells) {
        return cells.stream().anyMatch(cell -> isCalled(cell) || (isMentionedIn(cell) && !cell.matches(".*\\d")));
    }

    /** Whether a cell could belong to this column. */
    boolean fits(String cell) {
        return holdsNumbers ? Numerals.isMeantAsNumber(cell) : mayBeId(cell);
    }

    public static boolean mayBeId(String cell) {
        return !cell.isEmpty() && !FRACTION.matcher(cell).matches();
    }

    static String names(List<Attribute> columns) {
        return columns.stream().map(Attribute::name).collect(Collectors.joining(", "));
    }
}
