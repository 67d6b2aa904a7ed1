package sparrow.profile;

import java.io.IOException;
import java.io.StringReader;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sparrow.failure.BadInputException;
import sparrow.failure.Spelling;

/** The {@code key = value} lines of one profile. Each must be taken exactly once, so that no slip goes unnoticed. */
final class ProfileFile {
    private static final int FORMAT = 1;
    private static final int LONGEST_QUOTE = 40;

    private static final Pattern PAIR = Pattern.compile("([-+]?\\d{1,2}(?:\\.\\d+)?) *: *(\\d{1,6}(?:\\.\\d+)?)");

    private record Entry(int line, String value) {}

    private final String name;
    private final Map<String, Entry> untaken = new LinkedHashMap<>();

    /** Refuses a repeated key, a later format, and any key but those given, of which {@code format} must be one. */
    ProfileFile(String name, String text, List<String> keys) {
        this.name = name;
        List<String> lines = text.lines().toList();
        for (int line = 1; line <= lines.size(); line++) {
            add(line, lines.get(line - 1));
        }
        // A later format may well have keys that this one lacks, so its number is the better complaint.
        Entry format = untaken.get("format");
        if (format != null && decimal("format", format).compareTo(BigDecimal.valueOf(FORMAT)) > 0) {
            throw error(format.line(), "format " + quote(format.value()) + " needs a later version of Sparrow");
        }
        untaken.forEach((key, entry) -> {
            if (!keys.contains(key)) {
                throw error(entry.line(), "unknown field " + quote(key) + "; " + Spelling.suggest(key, keys));
            }
        });
        whole("format", FORMAT, FORMAT);
    }

    /** Whether a field that may be left out is there. */
    boolean has(String key) {
        return untaken.containsKey(key);
    }

    /** A number within those bounds, which keep every time and energy that follows from it finite. */
    double number(String key, double least, double most) {
        Entry entry = take(key);
        double value = decimal(key, entry).doubleValue();
        if (value < least || value > most) {
            String bound = value < least ? "at least " + plain(least) : "at most " + plain(most);
            throw error(entry.line(), key + " must be " + bound + ", not " + quote(entry.value()));
        }
        return value;
    }

    int whole(String key, int least, int most) {
        Entry entry = untaken.get(key);
        double value = number(key, least, most);
        if (entry != null && value != Math.rint(value)) {
            throw error(entry.line(), key + " must be a whole number, not " + quote(entry.value()));
        }
        return (int) value;
    }

    /** A list such as {@code -10:11.2, -5:13.9}, in which no second number is negative. */
    NavigableMap<Double, Double> pairs(String key) {
        Entry entry = take(key);
        NavigableMap<Double, Double> pairs = new TreeMap<>();
        for (String pair : entry.value().split(",", -1)) {
            Matcher numbers = PAIR.matcher(pair.strip());
            if (!numbers.matches()
                    || pairs.put(Double.parseDouble(numbers.group(1)) + 0.0, Double.valueOf(numbers.group(2)))
                            != null) {
                throw error(
                        entry.line(),
                        key + " must be different pairs such as -10:11.2, -5:13.9, not " + quote(pair.strip()));
            }
        }
        return pairs;
    }

    String choice(String key, String... choices) {
        Entry entry = take(key);
        String value = entry.value().toLowerCase(Locale.ROOT);
        if (!List.of(choices).contains(value)) {
            throw error(
                    entry.line(),
                    key + " cannot be " + quote(entry.value()) + "; " + Spelling.suggest(value, List.of(choices)));
        }
        return value;
    }

    /** Refuses a field that nothing has taken, since its author expects it to count. */
    void finish() {
        untaken.forEach((key, entry) -> {
            throw error(entry.line(), key + " does not apply to this kind of radio; remove it");
        });
    }

    private void add(int line, String text) {
        var pair = new Properties();
        try {
            pair.load(new StringReader(text.replace('\u00A0', ' ').replaceFirst("#.*", "")));
        } catch (IOException | IllegalArgumentException e) {
            throw error(line, "is not of the form field = value");
        }
        for (String key : pair.stringPropertyNames()) {
            String value = pair.getProperty(key).strip().replaceFirst("^\"(.*)\"$", "$1");
            Entry first = untaken.put(key, new Entry(line, value));
            if (first != null) {
                throw error(line, quote(key) + " is repeated; line " + first.line() + " has it already");
            }
        }
    }

    private Entry take(String key) {
        Entry entry = untaken.remove(key);
        if (entry == null) {
            throw new BadInputException(name + ": " + key + " is missing");
        }
        return entry;
    }

    private BigDecimal decimal(String key, Entry entry) {
        try {
            return new BigDecimal(entry.value());
        } catch (NumberFormatException e) {
            throw error(entry.line(), key + " must be a plain number, such as 17.4, not " + quote(entry.value()));
        }
    }

    private BadInputException error(int line, String cause) {
        return new BadInputException(name + ", line " + line + ": " + cause);
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    private static String quote(String text) {
        String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return "'" + shown.replaceAll("\\p{Cntrl}", "?") + "'";
    }
}
