package sparrow.input.field;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sparrow.input.Numerals;

/**
 * A longitude or latitude that is more than a plain number: {@code 51°56′N}, {@code 51d56'30"N}, {@code 10.25 W},
 * {@code 515630N}.
 *
 * @param degrees negative to the south and west
 * @param hemisphere N, S, E, W, or empty
 */
record Angle(double degrees, String hemisphere) {
    private static final int LONGEST = 48;
    private static final String NUMBER = "\\d{1,3}(?:[.,]\\d++)?";
    private static final String PART = "\\d\\d?(?:[.,]\\d++)?";
    private static final Pattern FORM = Pattern.compile("(?<before>[NSEW])? *+(?<sign>[-+−])?(?<degrees>" + NUMBER
            + ")(?: *+(?<mark>[°º˚:]|DEG|D(?!\\d++$))|-(?=.*[NSEW]$)|(?= )|(?=[NSEW]?$))"
            + "(?: *+(?<minutes>" + PART + ")(?: *+['′’´M:]|-|(?= )|(?=[NSEW]?$))"
            + "(?: *+(?<seconds>" + PART + ")(?: *+(?:[\"″”]|''|′′|’’|S(?= *[NSEW]$)))?)?)? *+(?<after>[NSEW])?");
    private static final Pattern PACKED = Pattern.compile("^(\\d{2,3})(\\d\\d)(\\d\\d)(?=[NSEW]$)");

    static Optional<Angle> parse(String cell) {
        if (cell.length() > LONGEST) {
            return Optional.empty();
        }
        // A small s is for seconds, and a capital for south.
        Matcher parts = FORM.matcher(PACKED.matcher(cell)
                .replaceFirst("$1:$2:$3")
                .replaceFirst("(?<=m ?[\\d.]{1,9})s$", "\"")
                .replace('\u00a0', ' ')
                .toUpperCase(Locale.ROOT));
        if (!parts.matches() || (parts.group("before") != null && parts.group("after") != null)) {
            return Optional.empty();
        }
        String letter = parts.group("before") != null ? parts.group("before") : parts.group("after");
        double minutes = number(parts.group("minutes"));
        double seconds = number(parts.group("seconds"));
        boolean plain = letter == null && parts.group("mark") == null && parts.group("minutes") == null;
        // A letter before a plain whole number is how stations are named.
        boolean name = parts.group("before") != null && cell.matches("\\p{L}\\d++");
        if (plain || name || minutes >= 60 || seconds >= 60) {
            return Optional.empty();
        }
        boolean negative = "S".equals(letter)
                || "W".equals(letter)
                || (parts.group("sign") != null && !parts.group("sign").equals("+"));
        double size = number(parts.group("degrees")) + minutes / 60 + seconds / 3600;
        return Optional.of(new Angle(negative ? -size : size, letter == null ? "" : letter));
    }

    boolean isLatitude() {
        return hemisphere.matches("[NS]");
    }

    private static double number(@Nullable String part) {
        return part == null ? 0 : Numerals.parseWithEitherMark(part);
    }
}
