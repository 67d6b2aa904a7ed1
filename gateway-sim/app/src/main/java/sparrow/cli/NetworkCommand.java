package sparrow.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import sparrow.run.Log;
import sparrow.scenario.Key;
import sparrow.scenario.Scenario;

/** A command that lays a problem out on a network, from a scenario and the options of {@code run}. */
abstract class NetworkCommand extends ScenarioCommand {
    /** A Pi has no other. */
    static final String BOARDS_RADIO = "wifi";

    private static final String OPTIONS = "run-options";

    @Mixin(name = OPTIONS)
    RunOptions options;

    @Option(names = "--plugin", paramLabel = "JAR", description = "A jar of further algorithms. May be repeated.")
    List<Path> plugins = new ArrayList<>();

    @Override
    final Scenario read(Log log) {
        Scenario scenario = super.read(log);
        plugins.forEach(jar -> options.algorithms = options.algorithms.with(jar));
        options.nodeTables = scenario.nodeTables();
        return scenario;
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
