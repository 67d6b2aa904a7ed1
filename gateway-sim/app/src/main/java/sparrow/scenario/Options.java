package sparrow.scenario;

import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import sparrow.input.ErrorMessages;
import sparrow.scenario.Option.Kind;

/**
 * Options that belong together. Each is declared by its usage and a sentence of help. A usage is {@code --loss=P},
 * {@code --tolerance=T [1e-5]} with a default, {@code --crash=ID@ROUND ...} if it may be repeated, or {@code
 * --wifi-ssid|--wifi=NAME} with a second spelling. One with no dashes goes by its position: {@code DIR}, or {@code
 * [DIR]} if it may be left out.
 */
public class Options {
    /** The heading in help of the options that have no subject. */
    public static final String GENERAL = "Options";

    private final Map<Option<?>, String> subjects = new LinkedHashMap<>();
    private Scenario scenario = Scenario.empty();

    /** Its own and those that it includes, as they were declared. */
    public final List<Option<?>> declared() {
        return List.copyOf(subjects.keySet());
    }

    public final List<String> names() {
        return subjects.keySet().stream().map(option -> option.name).toList();
    }

    public final String subjectOf(Option<?> option) {
        return Objects.requireNonNull(subjects.get(option));
    }

    /** Gives each option the scenario's values. Other keys belong to other commands, and are passed over. */
    public final void set(Scenario given) {
        scenario = given;
        for (Option<?> option : subjects.keySet()) {
            option.set(given.values(option.name), given.place(option.name));
        }
    }

    /** The one that was last given to {@link #set}. */
    public final Scenario scenario() {
        return scenario;
    }

    /** Takes in a group's options, with the subjects that they have. */
    protected final <G extends Options> G include(G group) {
        subjects.putAll(((Options) group).subjects);
        return group;
    }

    /** The same, with a subject for those that have none. */
    protected final <G extends Options> G include(String subject, G group) {
        ((Options) group).subjects.forEach((option, own) -> subjects.put(option, own.equals(GENERAL) ? subject : own));
        return group;
    }

    protected final <T> Option<T> under(String subject, Option<T> option) {
        subjects.put(option, subject);
        return option;
    }

    protected final Option<Boolean> flag(String usage, String help) {
        return declare(usage, Kind.FLAG, List.of(), Values::truth, help);
    }

    protected final Option<Integer> whole(String usage, String help) {
        return declare(usage, Kind.WHOLE_NUMBER, List.of(), Values::smallWholeNumber, help);
    }

    protected final Option<Long> seed(String help) {
        return declare("--seed=S [1]", Kind.WHOLE_NUMBER, List.of(), Values::wholeNumber, help);
    }

    protected final Option<Double> number(String usage, String help) {
        return value(usage, Values::number, help);
    }

    protected final Option<Duration> time(String usage, String help) {
        return value(usage, Values::duration, help);
    }

    protected final <T> Option<T> value(String usage, Function<String, T> reader, String help) {
        return declare(usage, Kind.VALUE, List.of(), reader, help);
    }

    /** An enum's constants, with {@code D_ADMM} written {@code d-admm}. */
    protected final <E extends Enum<E>> Option<E> choice(String usage, E[] constants, String help) {
        List<String> labels = Stream.of(constants).map(ErrorMessages::label).toList();
        return declare(usage, Kind.VALUE, labels, text -> constants[Values.indexAmong(labels, text)], help);
    }

    protected final Option<Path> path(String usage, String help) {
        return declare(usage, Kind.PATH, List.of(), Path::of, help);
    }

    /** Text with the label {@code FILE} is a path that may end with a part of the file, as in {@code file.mat:A}. */
    protected final Option<String> text(String usage, String help) {
        return declare(usage, usage.contains("=FILE") ? Kind.PATH : Kind.TEXT, List.of(), text -> text, help);
    }

    /** One of those names or another, which is a path if the label is {@code NAME|FILE}. */
    protected final Option<String> name(String usage, List<String> names, String help) {
        return declare(usage, usage.contains("|FILE") ? Kind.NAME_OR_PATH : Kind.TEXT, names, text -> text, help);
    }

    private <T> Option<T> declare(
            String usage, Kind kind, List<String> choices, Function<String, T> reader, String help) {
        return under(GENERAL, new Option<>(usage, kind, choices, reader, help));
    }
}
