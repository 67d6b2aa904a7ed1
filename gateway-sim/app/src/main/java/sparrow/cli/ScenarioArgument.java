package sparrow.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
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
    /** A scenario may come from anyone, so it can do neither of these. */
    private static final Map<String, String> BARRED = Map.of(
            PluginOptions.KEY,
            "a plug-in, since that would run its code",
            CaptureOptions.KEY,
            "a capture, since that would write a file");

    @Parameters(
            arity = "0..1",
            paramLabel = "SCENARIO",
            description = "A TOML file whose keys are the long options. Options override it.")
    @Nullable
    Path file;

    @Spec(Spec.Target.MIXEE)
    CommandSpec command;

    /** Sets the command's options to the file's keys overridden by the command line, and returns them as text. */
    Scenario merge(UnaryOperator<Scenario> defaults, Consumer<String> warnings) {
        CommandLine parser = command.commandLine();
        ParseResult given = parser.getParseResult();
        Path named = file;
        Scenario stored = named == null ? Scenario.empty() : read(named, warnings);
        Scenario merged = defaults.apply(
                OptionKeys.overriding(stored.makingWayFor(key -> given.hasMatchedOption("--" + key)), given));
        if (merged.has(Variation.KEY) && command.findOption(Variation.KEY) == null) {
            warnings.accept(named + ": only compare reads the key vary, so " + command.name() + " passes it over");
        }
        OptionKeys.apply(merged, parser);
        file = named; // Parsing again has cleared it.
        return merged;
    }

    /** A scenario written for a run or a testbed serves every command, also one that has fewer options. */
    private Scenario read(Path named, Consumer<String> warnings) {
        Stream<CommandSpec> others = Stream.of(
                        RunCommand.class, GatewayCliCommand.class, HostCommand.class, ProvisionCommand.class)
                .map(other -> new CommandLine(other).getCommandSpec());
        List<Key> known = new ArrayList<>(OptionKeys.of(command));
        known.add(Key.list(Variation.KEY));
        Scenario stored = Scenario.read(
                named,
                known,
                () -> others.flatMap(other -> OptionKeys.of(other).stream()).toList(),
                warnings);
        BARRED.forEach((key, what) -> {
            if (stored.has(key)) {
                throw new BadInputException(
                        named + ": a scenario may not name " + what + "; give --" + key + " on the command line");
            }
        });
        return stored;
    }
}
