package sparrow.scenario;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import sparrow.failure.BadInputException;

/**
 * The options of a run as text, from a file, a command line or both. It knows no option by name: what it needs it
 * reads from picocli's model, so a new option is a scenario key as soon as it is declared. Immutable.
 *
 * <p>An option's {@code paramLabel} says what its value is. {@code FILE} and {@code DIR} are paths. {@code NAME|FILE}
 * is a path unless it is one of the option's completion candidates. {@code SECRET} is never written out.
 */
public final class Scenario {
    /** Format 1 has the same keys, and some other defaults. */
    public static final int FORMAT = 2;

    private final Map<String, Entry> entries;
    private final Map<String, Map<String, Object>> nodeTables;

    /** A key's values, and the file and line that gave them, which is empty for the command line. */
    record Entry(List<String> values, String place) {}

    Scenario(Map<String, Entry> entries, Map<String, Map<String, Object>> nodeTables) {
        this.entries = entries;
        this.nodeTables = Collections.unmodifiableMap(nodeTables);
    }

    /** The scenario that leaves every option at its default. */
    public static Scenario empty() {
        return new Scenario(Map.of(), Map.of());
    }

    /** Reads a file whose keys are among those options. Its relative paths start from its own folder. */
    public static Scenario read(Path file, Collection<OptionSpec> options, Consumer<String> warnings) {
        return new ScenarioReader(file, options).read(warnings);
    }

    /** The {@code [node.ID]} tables by id, as maps of strings, longs, doubles, booleans, lists and further maps. */
    public Map<String, Map<String, Object>> nodeTables() {
        return nodeTables;
    }

    /** Whether the key was given. */
    public boolean has(String key) {
        return entries.containsKey(key);
    }

    /** The key's value, or its last one, if it was given. */
    public Optional<String> value(String key) {
        return Optional.ofNullable(entries.get(key))
                .flatMap(entry -> entry.values().stream().reduce((earlier, later) -> later));
    }

    /** This scenario with one key set, as if {@code --key value} were on the command line. */
    public Scenario with(String key, String value) {
        return with(key, List.of(value));
    }

    /** This scenario with the values of a key that takes several. Parameters join those that it has, and come last. */
    public Scenario with(String key, List<String> values) {
        Map<String, Entry> changed = new LinkedHashMap<>(entries);
        Entry kept = key.equals(Variation.PARAM) ? entries.get(key) : null;
        changed.put(
                key,
                new Entry(
                        Stream.concat(kept == null ? Stream.empty() : kept.values().stream(), values.stream())
                                .toList(),
                        ""));
        return new Scenario(changed, nodeTables);
    }

    /** This scenario with those keys back at their defaults. */
    public Scenario without(Collection<String> keys) {
        Map<String, Entry> changed = new LinkedHashMap<>(entries);
        keys.forEach(changed::remove);
        return new Scenario(changed, nodeTables);
    }

    /** This scenario with each option of a command line in place of its key. */
    public Scenario overriddenBy(ParseResult commandLine) {
        Scenario merged = this;
        for (OptionSpec option : commandLine.matchedOptionsSet()) {
            List<String> given = option.originalStringValues();
            if (Keys.isFlag(option)) {
                given = List.of(String.valueOf(option.<Object>getValue()));
            } else if (!option.isMultiValue()) {
                given = given.subList(given.size() - 1, given.size());
            }
            merged = merged.with(Keys.of(option), given);
        }
        return merged;
    }

    /** Sets the options that the parser has. Other keys belong to other commands, and are passed over. */
    public void applyTo(CommandLine parser) {
        List<String> arguments = new ArrayList<>();
        entries.forEach((key, entry) -> {
            if (parser.getCommandSpec().optionsMap().containsKey("--" + key)) {
                entry.values().forEach(value -> arguments.add("--" + key + "=" + value));
            }
        });
        try {
            parser.parseArgs(arguments.toArray(String[]::new));
        } catch (ParameterException e) {
            Entry entry = e.getArgSpec() instanceof OptionSpec option ? entries.get(Keys.of(option)) : null;
            String place = entry == null || entry.place().isEmpty() ? "" : entry.place() + ": ";
            throw new BadInputException(place + e.getMessage(), e);
        }
    }

    /** A file that repeats this scenario from any folder: those options and their defaults, but no secret. */
    public String toToml(Collection<OptionSpec> options) {
        return toToml("run", options);
    }

    /** The same, for another command than {@code run}. */
    public String toToml(String command, Collection<OptionSpec> options) {
        ScenarioWriter writer = new ScenarioWriter(command);
        for (OptionSpec option : options) {
            Entry entry = entries.get(Keys.of(option));
            if (entry != null) {
                writer.option(option, entry.values());
            } else if (option.defaultValue() != null) {
                writer.option(option, List.of(option.defaultValue()));
            }
        }
        nodeTables.forEach(writer::nodeTable);
        return writer.toString();
    }
}
