package sparrow.problem;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sparrow.failure.BadInputException;
import sparrow.failure.Spelling;
import sparrow.input.Numerals;

/**
 * A generated problem in a few words, {@code KIND:SIZE[:KEY=VALUE]…}. Recipes are stored in place of large problems,
 * so what a recipe and a seed make must never change: new behaviour needs a new key.
 */
public final class Recipe {
    private static final List<String> KINDS = List.of("gaussian", "dct", "givens", "phantom", "sparco");
    private static final Pattern DIMENSIONS = Pattern.compile("(\\d{1,18})[x×](\\d{1,18}):(\\d{1,18})");

    private final String text;
    private final String kind;
    private final String size;
    private final Map<String, String> settings = new HashMap<>();

    /** The size {@code MxN:K}. */
    public record Dimensions(long rows, long columns, long nonzeros) {}

    /** Reads a recipe, and refuses an unknown kind. */
    public Recipe(String text) {
        this.text = text;
        String[] parts = text.toLowerCase(Locale.ROOT).split(":(?=[^:]*=)", -1);
        String[] head = parts[0].split(":", 2);
        kind = head[0];
        size = head.length > 1 ? head[1] : "";
        if (!KINDS.contains(kind)) {
            throw error("unknown kind '" + kind + "'; " + Spelling.suggest(kind, KINDS));
        }
        for (int k = 1; k < parts.length; k++) {
            String[] pair = parts[k].split("=", 2);
            if (settings.put(pair[0], pair[1]) != null) {
                throw error(pair[0] + " is given twice");
            }
        }
    }

    /** Whether its truth is the optimum for its own β and weights, rather than the signal that was measured. */
    public boolean plantsOptimum() {
        return kind.equals("givens");
    }

    public String kind() {
        return kind;
    }

    /** What stands between the kind and the keys. */
    String size() {
        return size;
    }

    @Override
    public String toString() {
        return text;
    }

    /** The size, where it is {@code MxN:K}. */
    public Dimensions dimensions() {
        Matcher sizes = DIMENSIONS.matcher(size);
        if (!sizes.matches()) {
            throw error("expected " + kind + ":MxN:K, such as " + kind + ":256x1024:16");
        }
        Dimensions dimensions = new Dimensions(
                Long.parseLong(sizes.group(1)), Long.parseLong(sizes.group(2)), Long.parseLong(sizes.group(3)));
        if (dimensions.rows < 1 || dimensions.columns < 1) {
            throw error("the matrix needs a row and a column");
        }
        if (dimensions.nonzeros > dimensions.columns) {
            throw error(dimensions.nonzeros + " nonzeros do not fit in " + dimensions.columns + " unknowns");
        }
        return dimensions;
    }

    /** The size of a square. */
    public long side() {
        if (!size.matches("\\d{1,9}") || Long.parseLong(size) < 2) {
            throw error("expected " + kind + ":SIDE with a side of 2 or more, such as " + kind + ":64");
        }
        return Long.parseLong(size);
    }

    /** Refuses any other key. */
    public void takes(String... keys) {
        for (String key : settings.keySet()) {
            if (!List.of(keys).contains(key)) {
                throw error("unknown key '" + key + "'; "
                        + (keys.length == 0 ? kind + " takes none" : Spelling.suggest(key, List.of(keys))));
            }
        }
    }

    /** A setting, which must be what {@code rule} says in words and {@code valid} tests. */
    public double number(String key, double unset, DoublePredicate valid, String rule) {
        String given = settings.get(key);
        if (given == null) {
            return unset;
        }
        double value = Numerals.parse(given);
        if (!Double.isFinite(value) || !valid.test(value)) {
            throw error(key + " must be " + rule + ", not '" + given + "'");
        }
        return value;
    }

    /** A positive setting, within bounds that keep the generated numbers finite. */
    public double magnitude(String key, double unset) {
        return number(key, unset, value -> value >= 1e-30 && value <= 1e30, "from 1e-30 to 1e30");
    }

    /** The signal-to-noise ratio in decibels. */
    public double snr(double unset) {
        return number("snr", unset, value -> Math.abs(value) <= 300, "from -300 to 300 dB");
    }

    /** A setting that is one of some words, the first if it is not given. */
    public String word(String key, String... words) {
        String given = settings.getOrDefault(key, words[0]);
        if (!List.of(words).contains(given)) {
            throw error("unknown " + key + " '" + given + "'; " + Spelling.suggest(given, List.of(words)));
        }
        return given;
    }

    public BadInputException error(String cause) {
        return new BadInputException(text + ": " + cause);
    }
}
