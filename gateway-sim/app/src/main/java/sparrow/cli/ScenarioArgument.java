package sparrow.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;
import sparrow.failure.BadInputException;
import sparrow.scenario.Scenario;
import sparrow.scenario.Variation;

/** A command's scenario file. Mix it in, and call {@link #merge} before reading any option. */
final class ScenarioArgument {
    /** The ways to give a problem. Choosing one on the command line sets the file's others aside. */
    private static final List<List<String>> SOURCES = List.of(
            List.of("matrix", "measurements"),
            List.of("generate"),
            List.of("field", "readings", "at", "modes", "value", "missing", "columns", "predict", "grid"),
            List.of("samples", "length"),
            List.of("libsvm"));

    /** Two ways to say one thing. Giving either on the command line sets the file's aside. */
    private static final List<List<String>> RIVALS = List.of(List.of("beta", "noise"), List.of("positions", "area"));

    @Parameters(
            arity = "0..1",
            paramLabel = "SCENARIO",
            description = "A TOML file whose keys are the long options. Options override it.")
    @Nullable
    Path file;

    @Spec(Spec.Target.MIXEE)
    CommandSpec command;

    /** Sets the command's options to the file's keys overridden by the command line, and returns them as text. */
    Scenario merge(Consumer<String> warnings) {
        CommandLine parser = command.commandLine();
        ParseResult given = parser.getParseResult();
        Path named = file;
        if (named == null) {
            return Scenario.empty().overriddenBy(given);
        }
        // A scenario written for run or for a testbed serves every command, also one that has fewer options.
        List<OptionSpec> known = new ArrayList<>(command.options());
        known.addAll(runCommand().options());
        known.addAll(subcommand("gateway").options());
        known.addAll(subcommand("host").options());
        known.add(OptionSpec.builder("--" + Variation.KEY).type(List.class).build());
        Scenario stored = Scenario.read(named, known, warnings);
        if (stored.has(PluginOptions.KEY)) {
            throw new BadInputException(named + ": a scenario may not name a plug-in, since that would run its code;"
                    + " give --plugin on the command line");
        }
        if (stored.has(CaptureOptions.KEY)) {
            throw new BadInputException(named
                    + ": a scenario may not name a capture, since that would write a file;"
                    + " give --pcap on the command line");
        }
        Scenario merged =
                withOneSource(stored, key -> given.hasMatchedOption("--" + key)).overriddenBy(given);
        if (merged.has(Variation.KEY) && command.findOption(Variation.KEY) == null) {
            warnings.accept(named + ": only compare reads the key vary, so " + command.name() + " passes it over");
        }
        merged.applyTo(parser);
        file = named; // Parsing again has cleared it.
        return merged;
    }

    /** The text of the {@code scenario.toml} that repeats a run of that scenario. */
    String repeating(Scenario scenario) {
        return scenario.toToml(runOptions());
    }

    /** The options that describe a run. */
    List<OptionSpec> runOptions() {
        return Objects.requireNonNull(runCommand().mixins().get(RunCommand.OPTIONS))
                .options();
    }

    private CommandSpec runCommand() {
        return subcommand("run");
    }

    private CommandSpec subcommand(String name) {
        return Commands.describe(command.root().commandLine(), name);
    }

    /** The scenario without its own problem, if keys that override it give one in another way. */
    static Scenario withOneSource(Scenario stored, Predicate<String> overriding) {
        Scenario fromFile = stored.without(RIVALS.stream()
                .filter(keys -> keys.stream().anyMatch(overriding))
                .flatMap(List::stream)
                .filter(overriding.negate())
                .toList());
        List<List<String>> chosen =
                SOURCES.stream().filter(keys -> overriding.test(keys.get(0))).toList();
        if (chosen.isEmpty() || fromFile.has(chosen.get(0).get(0))) {
            return fromFile;
        }
        List<String> others = new ArrayList<>(List.of("truth"));
        SOURCES.stream().filter(keys -> !chosen.contains(keys)).forEach(others::addAll);
        return fromFile.without(others);
    }
}
