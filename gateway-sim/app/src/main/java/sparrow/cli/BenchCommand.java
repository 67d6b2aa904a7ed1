package sparrow.cli;

import java.util.List;

/** {@code sparrow bench}. */
final class BenchCommand extends TerminalCommand {
    BenchCommand() {
        super("bench", "Measure a part of Sparrow.");
        command.usageMessage().synopsisSubcommandLabel("PART");
    }

    @Override
    List<TerminalCommand> parts() {
        return List.of(
                new SimulatorBenchCommand(),
                new SolverBenchCommand(),
                new BarrierBenchCommand(),
                new MacBenchCommand());
    }
}
