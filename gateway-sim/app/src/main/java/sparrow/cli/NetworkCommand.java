package sparrow.cli;

import java.nio.file.Path;
import sparrow.options.RunOptions;
import sparrow.run.Log;
import sparrow.scenario.Option;
import sparrow.scenario.Scenario;

/** A command that lays a problem out on a network, from a scenario and the options of {@code run}. */
abstract class NetworkCommand extends ScenarioCommand {
    /** A Pi has no other. */
    static final String BOARDS_RADIO = "wifi";

    /** The names of the options that nodes on a broker have no use for, as a pattern. */
    static final String ONLY_SIMULATED =
            "stop-at-truth|transport|loss|duplicate|reorder|mac|schedule|slotframe|drain|duration|down";

    final RunOptions options = include(new RunOptions());
    final Option<Path> plugins =
            under("Method", path("--plugin=JAR ...", "A jar of further algorithms. May be repeated."));

    NetworkCommand(String name, String... help) {
        super(name, help);
    }

    @Override
    final Scenario read(Log log) {
        options.set(super.read(log));
        plugins.all().forEach(jar -> options.algorithms = options.algorithms.with(jar));
        return scenario();
    }

    /** For nodes on a broker: a scenario that describes boards has the radio that provisioning gives them. */
    static Scenario withBoardsRadio(Scenario scenario) {
        return scenario.nodeTables().isEmpty() ? scenario : scenario.withDefault("radio", BOARDS_RADIO);
    }
}
