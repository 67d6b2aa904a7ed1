package sparrow.cli;

import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import sparrow.live.NetworkStatus;
import sparrow.run.ExitCode;

/** {@code sparrow status}. */
@Command(
        name = "status",
        header = "Show a testbed's gateway, last solve and nodes as they are now.",
        description = "%nIt only reads the broker, so the viewer's scenario will do.%n",
        abbreviateSynopsis = true,
        sortOptions = false)
final class StatusCommand extends TerminalCommand {
    @Mixin
    ScenarioArgument scenarioFile;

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
        scenarioFile.merge(given -> given, terminal::warn);
        try {
            NetworkStatus status = NetworkStatus.read(broker.required(), broker.topics());
            List<String> troubles = check ? status.troubles() : List.of();
            print(
                    json
                            ? status.json()
                            : check
                                    ? troubles.stream().map(line -> line + "\n").collect(Collectors.joining())
                                    : status.table());
            return troubles.isEmpty() ? ExitCode.SOLVED : ExitCode.NOT_CONVERGED;
        } catch (InterruptedException stop) {
            return ExitCode.NOT_CONVERGED;
        }
    }
}
