package sparrow.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParseResult;
import sparrow.failure.BadInputException;
import sparrow.run.Log;
import sparrow.scenario.Key;
import sparrow.scenario.Scenario;
import sparrow.scenario.Variation;

/** A command whose options may also come from a scenario file. */
@Command(abbreviateSynopsis = true)
abstract class ScenarioCommand extends TerminalCommand {
    /** A scenario may come from anyone, so it can do neither of these. */
    private static final Map<String, String> BARRED = Map.of(
            "plugin", "a plug-in, since that would run its code", "pcap", "a capture, since that would write a file");

    @Parameters(
            arity = "0..1",
            paramLabel = "SCENARIO",
            description = "A TOML file whose keys are the long options. Options override it.")
    @Nullable
    Path scenarioFile;

    /** Sets every option to the file's keys overridden by the command line, and returns them as text. Call it first. */
    Scenario read(Log log) {
        CommandLine parser = command.commandLine();
        ParseResult given = parser.getParseResult();
        Path named = scenarioFile;
        Scenario stored = named == null ? Scenario.empty() : stored(named, log);
        Scenario merged = withDefaults(
                OptionKeys.overriding(stored.makingWayFor(key -> given.hasMatchedOption("--" + key)), given));
        if (merged.has(Variation.KEY) && command.findOption(Variation.KEY) == null) {
            log.warn(named + ": only compare reads the key vary, so " + command.name() + " passes it over");
        }
        OptionKeys.apply(merged, parser);
        scenarioFile = named; // Parsing again has cleared it.
        return merged;
    }

    /** Adds the keys whose defaults are this command's own. */
    Scenario withDefaults(Scenario given) {
        return given;
    }

    /** A scenario written for a run or a testbed serves every command, also one that has fewer options. */
    private Scenario stored(Path named, Log log) {
        Stream<Key> others = Stream.of(
                        RunCommand.class, GatewayCliCommand.class, HostCommand.class, ProvisionCommand.class)
                .flatMap(other -> OptionKeys.of(new CommandLine(other).getCommandSpec()).stream());
        List<Key> known = new ArrayList<>(OptionKeys.of(command));
        known.add(Key.list(Variation.KEY));
        Scenario stored = Scenario.read(named, known, others::toList, log::warn);
        BARRED.forEach((key, what) -> {
            if (stored.has(key)) {
                throw new BadInputException(
                        named + ": a scenario may not name " + what + "; give --" + key + " on the command line");
            }
        });
        return stored;
    }
}
