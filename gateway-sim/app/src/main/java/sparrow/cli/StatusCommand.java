package sparrow.cli;

import java.util.List;
import sparrow.live.NetworkStatus;
import sparrow.options.BrokerOptions;
import sparrow.run.ExitCode;
import sparrow.scenario.Option;

/** {@code sparrow status}. */
final class StatusCommand extends ScenarioCommand {
    private final BrokerOptions broker = include("Broker", new BrokerOptions());
    private final Option<Boolean> json = flag("--json", "Print JSON instead of the table.");
    private final Option<Boolean> check =
            flag("--check", "Print a line for each trouble instead of the table, and exit with 1 if there is any.");

    StatusCommand() {
        super(
                "status",
                "Show a testbed's gateway, last solve and nodes as they are now.",
                "It only reads the broker, so the viewer's scenario will do.");
    }

    @Override
    int run(Terminal terminal) {
        read(terminal);
        try {
            NetworkStatus status = NetworkStatus.read(broker.required(), broker.topics());
            List<String> troubles = check.is(true) ? status.troubles() : List.of();
            if (check.is(true) && !json.is(true)) {
                troubles.forEach(out()::println);
            } else {
                print(json.is(true) ? status.json() : status.table());
            }
            return troubles.isEmpty() ? ExitCode.SOLVED : ExitCode.NOT_CONVERGED;
        } catch (InterruptedException stop) {
            return ExitCode.NOT_CONVERGED;
        }
    }
}
