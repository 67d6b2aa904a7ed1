package sparrow.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;
import sparrow.failure.BadInputException;
import sparrow.scenario.Key;
import sparrow.scenario.Scenario;
import sparrow.scenario.Variation;

/** A command's scenario file. Mix it in, and call {@link #merge} before reading any option. */
final class ScenarioArgument {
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
            return OptionKeys.overriding(Scenario.empty(), given);
        }
        // A scenario written for run or for a testbed serves every command, also one that has fewer options.
        List<Key> known = Stream.of(command, subcommand("run"), subcommand("gateway"), subcommand("host"))
                .flatMap(each -> OptionKeys.of(each).stream())
                .collect(Collectors.toCollection(ArrayList::new));
        known.add(Key.list(Variation.KEY));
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
        Scenario merged = OptionKeys.overriding(stored.makingWayFor(key -> given.hasMatchedOption("--" + key)), given);
        if (merged.has(Variation.KEY) && command.findOption(Variation.KEY) == null) {
            warnings.accept(named + ": only compare reads the key vary, so " + command.name() + " passes it over");
        }
        OptionKeys.apply(merged, parser);
        file = named; // Parsing again has cleared it.
        return merged;
    }

    /** The text of the {@code scenario.toml} that repeats a run of that scenario. */
    String repeating(Scenario scenario) {
        return scenario.toToml(runOptions());
    }

    /** The options that describe a run. */
    List<Key> runOptions() {
        return OptionKeys.of(Objects.requireNonNull(subcommand("run").mixins().get(RunCommand.OPTIONS)));
    }

    private CommandSpec subcommand(String name) {
        return Commands.describe(command.root().commandLine(), name);
    }
}
