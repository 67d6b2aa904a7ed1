package sparrow.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import sparrow.failure.BadInputException;
import sparrow.run.Log;
import sparrow.scenario.Option;
import sparrow.scenario.Scenario;

/** A command whose options may also come from a scenario file. */
abstract class ScenarioCommand extends TerminalCommand {
    /** A scenario may come from anyone, so it can do neither of these. */
    private static final Map<String, String> BARRED = Map.of(
            "plugin", "a plug-in, since that would run its code", "pcap", "a capture, since that would write a file");

    final Option<Path> scenarioFile =
            path("[SCENARIO]", "A TOML file whose keys are the long options. Options override it.");

    ScenarioCommand(String name, String... help) {
        super(name, help);
        command.usageMessage().abbreviateSynopsis(true);
    }

    /** Sets every option to the file's keys overridden by the command line, and returns them as text. Call it first. */
    Scenario read(Log log) {
        set(withDefaults(
                scenarioFile.isGiven() ? stored(scenarioFile.get(), log).overriddenBy(scenario()) : scenario()));
        return scenario();
    }

    /** Adds the keys whose defaults are this command's own. */
    Scenario withDefaults(Scenario given) {
        return given;
    }

    /** A scenario written for a run or a testbed serves every command, also one that has fewer options. */
    private Scenario stored(Path file, Log log) {
        List<Option<?>> known = new ArrayList<>(declared());
        known.add(new CompareCommand().vary);
        Stream.of(new RunCommand(), new GatewayCommand(), new HostCommand(), new ProvisionCommand())
                .forEach(other -> known.addAll(other.declared()));
        known.removeIf(Option::isPositional);
        Scenario stored = Scenario.read(file, known, log::warn);
        BARRED.forEach((key, what) -> {
            if (stored.has(key)) {
                throw new BadInputException(
                        file + ": a scenario may not name " + what + "; give --" + key + " on the command line");
            }
        });
        if (stored.has("vary") && !names().contains("vary")) {
            log.warn(file + ": only compare reads the key vary, so " + command.name() + " passes it over");
        }
        return stored;
    }
}
