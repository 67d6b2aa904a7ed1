package sparrow.input.table;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import sparrow.input.Numerals;

/** What separates a table's cells. */
public enum Delimiter {
    COMMA(','),
    SEMICOLON(';'),
    TAB('\t'),
    BAR('|'),
    /** Any run of spaces and tabs. */
    SPACES(' '),
    /** A line is one cell; text files hold no zero character. */
    NONE('\0');

    private static final int SAMPLE_LINES = 200;
    private static final int SAMPLE_CHARACTERS = 160;
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+(\"|$)");
    private static final Pattern BLANKS = Pattern.compile("[ \t]++");
    private static final Pattern PADDED_MARK = Pattern.compile("[ \t]*+([,;])[ \t]*+");

    final char character;

    Delimiter(char character) {
        this.character = character;
    }

    /** The first lines vote, the later ones with more weight, since a title may hold anything. */
    static Delimiter of(String text) {
        Map<Delimiter, Integer> votes = new EnumMap<>(Delimiter.class);
        List<String> sample = text.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !GridBuilder.isComment(line))
                .limit(SAMPLE_LINES)
                .map(Delimiter::beginning)
                .toList();
        for (int i = 0; i < sample.size(); i++) {
            votes.merge(ofLine(QUOTED.matcher(sample.get(i)).replaceAll("q")), i + 1, Integer::sum);
        }
        votes.remove(NONE);
        Delimiter winner = votes.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(COMMA);
        boolean mixesBlanks = winner == TAB
                && sample.stream()
                        .flatMap(line -> Arrays.stream(line.split("\t")))
                        .anyMatch(Delimiter::holdsSeveralNumbers);
        return mixesBlanks ? SPACES : winner;
    }

    /** The cut falls after a digit, so that it leaves no half of a number with a decimal comma. */
    private static String beginning(String line) {
        int end = Math.min(line.length(), SAMPLE_CHARACTERS);
        while (end < line.length() && end < 2 * SAMPLE_CHARACTERS && !Character.isDigit(line.charAt(end - 1))) {
            end++;
        }
        return line.substring(0, end);
    }

    private static Delimiter ofLine(String line) {
        String tight = PADDED_MARK.matcher(line).replaceAll("$1");
        if (tight.indexOf('\t') >= 0) {
            return TAB;
        }
        if (tight.indexOf(';') >= 0) {
            return SEMICOLON;
        }
        long bars = tight.chars().filter(c -> c == '|').count();
        if (bars > 1 && bars >= tight.chars().filter(c -> c == ',').count()) {
            return BAR;
        }
        if (tight.indexOf(' ') < 0) {
            return tight.indexOf(',') < 0 ? NONE : COMMA;
        }
        boolean commasAreDecimal =
                BLANKS.splitAsStream(line).allMatch(word -> word.indexOf(',') < 0 || Numerals.hasDecimalComma(word));
        return commasAreDecimal ? SPACES : COMMA;
    }

    private static boolean holdsSeveralNumbers(String cell) {
        List<String> words = BLANKS.splitAsStream(cell.strip()).toList();
        return words.size() > 1 && words.stream().allMatch(word -> !Double.isNaN(Numerals.parse(word)));
    }
}
