package sparrow.cli;

import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import sparrow.deploy.Deployment;
import sparrow.deploy.Transport;
import sparrow.history.History;
import sparrow.result.Destination;
import sparrow.run.ExitCode;
import sparrow.run.Run;
import sparrow.scenario.Scenario;

/** {@code sparrow run}. */
@Command(
        name = "run",
        header = "Solve a problem on a network of virtual nodes.",
        description = "%nWith no arguments it solves a built-in 64-node example.%n",
        abbreviateSynopsis = true,
        sortOptions = false)
final class RunCommand extends NetworkCommand {

    @Mixin
    OutputOptions output;

    @Mixin
    CaptureOptions capture;

    @Override
    int run(Terminal terminal) {
        Scenario scenario = read(terminal);
        options.transport.pcap = capture.file;
        Deployment deployment = options.deployment(terminal::warn);
        Destination destination = output.destination();
        if (capture.file != null) {
            destination.refuseInput(capture.file, "--" + CaptureOptions.KEY);
        }
        try (History history =
                History.finite(options.setup(deployment, scenario.toToml(runKeys()), terminal), destination)) {
            Signals.interruptThisThread();
            Run.Ended run;
            try (Transport nodes = options.open(deployment, terminal)) {
                run = new Run(options.plan(deployment), Optional.of(history), terminal).on(nodes);
            }
            print(output.report(run));
            return ExitCode.of(run);
        }
    }
}
