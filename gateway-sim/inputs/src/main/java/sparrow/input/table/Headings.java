package sparrow.input.table;

import java.text.Normalizer;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads a column's heading as words, whatever its letter case, accents and punctuation. */
public final class Headings {
    private static final int LONGEST = 200;
    private static final Pattern BRACKET = Pattern.compile("[(\\[]");
    private static final Pattern ACCENTS = Pattern.compile("\\p{M}++");
    private static final Pattern BETWEEN_WORDS = Pattern.compile("\\P{L}++|(?<=\\p{Ll})(?=\\p{Lu})");

    private Headings() {}

    /** In lower case: {@code geoBreite (°)} is geo, breite and deg. */
    public static List<String> words(String heading) {
        String spelt = heading.substring(0, Math.min(heading.length(), LONGEST))
                .replace("%", " percent ")
                .replace("°", " deg ")
                .replace("º", " deg ");
        return BETWEEN_WORDS
                .splitAsStream(withoutAccents(spelt))
                .filter(word -> !word.isEmpty())
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
    }

    /** Whether one of the heading's words is among these. */
    public static boolean mentions(String heading, Set<String> names) {
        return !Collections.disjoint(words(heading), names);
    }

    /** The words of a text that has spaces between them, as a vocabulary for {@link #mentions}. */
    public static Set<String> vocabulary(String spaced) {
        return Set.of(spaced.split(" "));
    }

    /** What stands before any bracket: {@code Temp (°C)} is Temp. */
    public static String withoutUnit(String heading) {
        return BRACKET.split(heading, 2)[0].strip();
    }

    /** The letters and digits alone, in lower case. */
    public static String spelling(String heading) {
        return withoutAccents(heading).replaceAll("[^\\p{L}\\d]", "").toLowerCase(Locale.ROOT);
    }

    private static String withoutAccents(String text) {
        return ACCENTS.matcher(Normalizer.normalize(text, Normalizer.Form.NFD)).replaceAll("");
    }
}
