package sparrow.cli;

import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import sparrow.live.NetworkStatus;
import sparrow.run.ExitCode;

/** {@code sparrow status}. */
@Command(
        name = "status",
        header = "Show a testbed's gateway, last solve and nodes as they are now.",
        description = "%nIt only reads the broker, so the viewer's scenario will do.%n")
final class StatusCommand extends ScenarioCommand {

    @Mixin
    BrokerOptions broker;

    @Option(names = "--json", description = "Print JSON instead of the table.")
    boolean json;

    @Option(
            names = "--check",
            description = "Print a line for each trouble instead of the table, and exit with 1 if there is any.")
    boolean check;

    @Override
    int run(Terminal terminal) {
        read(terminal);
        try {
            NetworkStatus status = NetworkStatus.read(broker.required(), broker.topics());
            List<String> troubles = check ? status.troubles() : List.of();
            if (check && !json) {
                troubles.forEach(out()::println);
            } else {
                print(json ? status.json() : status.table());
            }
            return troubles.isEmpty() ? ExitCode.SOLVED : ExitCode.NOT_CONVERGED;
        } catch (InterruptedException stop) {
            return ExitCode.NOT_CONVERGED;
        }
    }
}
