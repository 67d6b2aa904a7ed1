package sparrow.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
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
        description = "%nWith no arguments it solves a built-in 64-node example.%n")
final class RunCommand extends NetworkCommand {

    @Mixin
    OutputOptions output;

    /** It is no part of the run, so no scenario holds it. */
    @Option(names = "--pcap", paramLabel = "FILE", description = "Write every simulated frame there, for Wireshark.")
    @Nullable
    Path capture;

    @Override
    int run(Terminal terminal) {
        Scenario scenario = read(terminal);
        options.transport.pcap = capture;
        Deployment deployment = options.deployment(terminal::warn);
        Destination destination = output.destination();
        if (capture != null) {
            destination.refuseInput(capture, "--pcap");
        }
        History.Setup setup = options.setup(deployment, scenario.toToml("run", runKeys()), terminal);
        try (History history = History.finite(setup, destination)) {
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
