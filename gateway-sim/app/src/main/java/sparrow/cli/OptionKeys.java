package sparrow.cli;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import sparrow.failure.BadInputException;
import sparrow.scenario.Key;
import sparrow.scenario.Scenario;

/**
 * Makes every option a key of scenarios. Its {@code paramLabel} says what its value is: {@code FILE} and {@code DIR}
 * are paths, and {@code NAME|FILE} is a path unless it is a completion candidate.
 */
final class OptionKeys {
    private static final Set<Class<?>> WHOLE_NUMBERS = Set.of(int.class, Integer.class, long.class, Long.class);

    private OptionKeys() {}

    static List<Key> of(CommandSpec command) {
        return command.options().stream()
                .filter(option -> !option.usageHelp() && !option.versionHelp())
                .map(option -> new Key(
                        name(option),
                        kind(option),
                        option.isMultiValue(),
                        option.defaultValue(),
                        Objects.requireNonNullElse(option.completionCandidates(), List.of())))
                .toList();
    }

    /** The scenario with each option of a command line in place of its key. */
    static Scenario overriding(Scenario scenario, ParseResult commandLine) {
        Scenario merged = scenario;
        for (OptionSpec option : commandLine.matchedOptionsSet()) {
            List<String> given = option.originalStringValues();
            if (option.typeInfo().isBoolean()) {
                given = List.of(String.valueOf(option.<Object>getValue()));
            } else if (!option.isMultiValue()) {
                given = given.subList(given.size() - 1, given.size());
            }
            merged = merged.with(name(option), given);
        }
        return merged;
    }

    /** Sets the options that the parser has. Other keys belong to other commands, and are passed over. */
    static void apply(Scenario scenario, CommandLine parser) {
        String[] arguments = scenario.keys().stream()
                .filter(key -> parser.getCommandSpec().optionsMap().containsKey("--" + key))
                .flatMap(key -> scenario.values(key).stream().map(value -> "--" + key + "=" + value))
                .toArray(String[]::new);
        try {
            parser.parseArgs(arguments);
        } catch (ParameterException e) {
            String place = e.getArgSpec() instanceof OptionSpec option ? scenario.place(name(option)) : "";
            throw new BadInputException((place.isEmpty() ? "" : place + ": ") + e.getMessage(), e);
        }
    }

    /** The files that a command was given to read. Any value that names one counts, but for the outputs'. */
    static List<Path> inputs(CommandSpec command) {
        return command.args().stream()
                .filter(arg -> !(arg instanceof OptionSpec option
                        && Set.of("out", "pcap").contains(name(option))))
                .map(arg -> arg.<Object>getValue())
                .flatMap(value -> value instanceof Collection<?> several ? several.stream() : Stream.ofNullable(value))
                .filter(value -> value instanceof String || value instanceof Path)
                .flatMap(value -> Key.fileNamedBy(value.toString()).stream())
                .toList();
    }

    private static String name(OptionSpec option) {
        return option.longestName().replaceFirst("^-+", "");
    }

    private static Key.Kind kind(OptionSpec option) {
        Class<?> type = option.auxiliaryTypes()[0];
        return switch (option.paramLabel()) {
            case "NAME|FILE" -> Key.Kind.NAME_OR_PATH;
            case "FILE", "DIR" -> Key.Kind.PATH;
            default -> {
                if (option.typeInfo().isBoolean()) {
                    yield Key.Kind.FLAG;
                } else if (WHOLE_NUMBERS.contains(option.type())) {
                    yield Key.Kind.WHOLE_NUMBER;
                }
                yield type == Path.class ? Key.Kind.PATH : type == String.class ? Key.Kind.TEXT : Key.Kind.VALUE;
            }
        };
    }
}
