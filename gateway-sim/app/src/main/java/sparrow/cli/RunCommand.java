package sparrow.cli;

import java.nio.file.Path;
import java.util.Optional;
import sparrow.deploy.Transport;
import sparrow.history.History;
import sparrow.result.Destination;
import sparrow.run.ExitCode;
import sparrow.run.Run;
import sparrow.run.RunPlan;
import sparrow.scenario.Option;
import sparrow.scenario.Scenario;

/** {@code sparrow run}. */
final class RunCommand extends NetworkCommand {
    private final OutputOptions output = include("Output", new OutputOptions(this));
    /** It is no part of the run, so no scenario holds it. */
    private final Option<Path> capture =
            under("Output", path("--pcap=FILE", "Write every simulated frame there, for Wireshark."));

    RunCommand() {
        super(
                "run",
                "Solve a problem on a network of virtual nodes.",
                "With no arguments it solves a built-in 64-node example.");
    }

    @Override
    int run(Terminal terminal) {
        Scenario scenario = read(terminal);
        RunPlan plan = options.plan(terminal::warn);
        Destination destination = output.destination();
        capture.optional().ifPresent(file -> destination.refuseInput(file, "--pcap"));
        try (History history = History.finite(options.setup(plan, scenario, terminal), destination)) {
            Signals.interruptThisThread();
            Run.Ended run;
            try (Transport nodes = options.open(plan, capture.orNull(), terminal)) {
                run = new Run(plan, Optional.of(history), terminal).on(nodes);
            }
            print(output.report(run));
            return ExitCode.of(run);
        }
    }
}
