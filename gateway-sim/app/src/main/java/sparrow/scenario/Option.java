package sparrow.scenario;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sparrow.failure.BadInputException;

/** An option of a command, which is a key of scenarios and can be varied, with the values that it was given. */
public final class Option<T> {
    /** What its values are. */
    public enum Kind {
        FLAG,
        WHOLE_NUMBER,
        /** Of a type of its own, which may be spelt as a number. */
        VALUE,
        TEXT,
        PATH,
        /** A path, unless it is one of the option's choices. */
        NAME_OR_PATH
    }

    private static final Pattern FOLDER_OR_EXTENSION = Pattern.compile("[/\\\\]|\\.[A-Za-z]\\w*$");

    public final String name;
    public final String[] spellings;
    public final String label;
    public final boolean repeated;
    public final Kind kind;
    public final List<String> choices;

    /** A written scenario holds this default, so that it repeats its run also when the default has changed. */
    private final @Nullable String usual;

    private final String help;
    private final Function<String, T> reader;
    private List<T> values = List.of();

    Option(String usage, Kind kind, List<String> choices, Function<String, T> reader, String help) {
        String[] words = usage.split(" ", 2);
        String[] sides = words[0].split("=", 2);
        spellings = sides[0].split("\\|");
        name = spellings[0].substring(isPositional() ? 0 : "--".length());
        label = sides.length > 1 ? sides[1] : name.replace("[", "").replace("]", "");
        repeated = usage.endsWith(" ...");
        usual = words.length > 1 && !repeated ? words[1].substring(1, words[1].length() - 1) : null;
        this.kind = kind;
        this.choices = choices;
        this.reader = reader;
        this.help = help;
    }

    public boolean isPositional() {
        return !spellings[0].startsWith("--");
    }

    /** Its sentence, with the choices in place of $CHOICES, and the default unless it explains that itself. */
    public String help() {
        String sentence = help.replace("$CHOICES", String.join(", ", choices));
        return usual == null || sentence.contains("(default")
                ? sentence
                : sentence.substring(0, sentence.length() - 1) + " (default: " + usual + ").";
    }

    /** Takes those values in place of any that it had. A refusal begins with their place, if they have one. */
    public void set(List<String> texts, String place) {
        values = new ArrayList<>();
        try {
            for (String text : texts) {
                values.add(reader.apply(text));
            }
        } catch (BadInputException e) {
            throw new BadInputException(
                    (place.isEmpty() ? "" : place + ": ") + "Invalid value for option '" + this + "': "
                            + e.getMessage(),
                    e);
        }
    }

    public List<T> all() {
        return values;
    }

    public boolean isGiven() {
        return !values.isEmpty();
    }

    /** The value that it was given, or else its default if it has one. */
    public Optional<T> optional() {
        return isGiven()
                ? Optional.of(values.get(0))
                : Optional.ofNullable(usual).map(reader);
    }

    public T get() {
        return optional().orElseThrow();
    }

    public T or(T other) {
        return optional().orElse(other);
    }

    public @Nullable T orNull() {
        return optional().orElse(null);
    }

    public boolean is(T value) {
        return value.equals(orNull());
    }

    /** Refuses its value, in the same words for every option, unless that is in the range. */
    public Option<T> mustBe(boolean inRange, String range) {
        if (!inRange) {
            throw new BadInputException(this + " must be " + range + ", not " + get());
        }
        return this;
    }

    public Option<T> atLeast(int least) {
        return mustBe(!(orNull() instanceof Number given) || given.doubleValue() >= least, "at least " + least);
    }

    public Option<T> within(int least, int most) {
        boolean outside =
                orNull() instanceof Number given && (given.doubleValue() < least || given.doubleValue() > most);
        return mustBe(!outside, "from " + least + " to " + most);
    }

    public void needs(Option<?> other) {
        if (isGiven() && !other.isGiven()) {
            throw new BadInputException(this + " needs " + other);
        }
    }

    /** What a written scenario has for it. */
    List<String> writtenFor(Scenario scenario) {
        return scenario.has(name) || usual == null ? scenario.values(name) : List.of(usual);
    }

    /** A name that is neither a choice nor like a path is misspelt, and is left as it is for the option to say so. */
    boolean isPath(String value, Path folder) {
        if (kind != Kind.NAME_OR_PATH) {
            return kind == Kind.PATH;
        }
        String head = value.split(":", 2)[0];
        return choices.stream().noneMatch(choice -> choice.split(":", 2)[0].equalsIgnoreCase(head))
                && (FOLDER_OR_EXTENSION.matcher(value).find() || new File(FileNames.within(folder, value)).isFile());
    }

    @Override
    public String toString() {
        return spellings[0];
    }
}
