package sparrow.cli;

import java.util.List;
import java.util.Objects;
import picocli.CommandLine.Mixin;
import sparrow.run.Log;
import sparrow.scenario.Key;
import sparrow.scenario.Scenario;

/** A command that lays a problem out on a network, from a scenario and the options of {@code run}. */
abstract class NetworkCommand extends TerminalCommand {
    /** A Pi has no other. */
    static final String BOARDS_RADIO = "wifi";

    private static final String OPTIONS = "run-options";

    @Mixin
    ScenarioArgument scenarioFile;

    @Mixin(name = OPTIONS)
    RunOptions options;

    @Mixin
    PluginOptions plugins;

    /** Sets every option from the scenario and the command line, and returns them as text. Call it first. */
    final Scenario read(Log log) {
        Scenario scenario = scenarioFile.merge(this::withDefaults, log::warn);
        options.algorithms = plugins.load();
        options.nodeTables = scenario.nodeTables();
        return scenario;
    }

    /** Adds the keys whose defaults are this command's own. */
    Scenario withDefaults(Scenario given) {
        return given;
    }

    /** For nodes on a broker: a scenario that describes boards has the radio that provisioning gives them. */
    static Scenario withBoardsRadio(Scenario scenario) {
        return scenario.has("radio") || scenario.nodeTables().isEmpty()
                ? scenario
                : scenario.with("radio", BOARDS_RADIO);
    }

    /** The keys that describe a run, which the {@code scenario.toml} that repeats it holds. */
    final List<Key> runKeys() {
        return OptionKeys.of(Objects.requireNonNull(command.mixins().get(OPTIONS)));
    }
}
