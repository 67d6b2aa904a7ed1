package sparrow.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import sparrow.bench.BarrierBench;
import sparrow.run.ExitCode;

/** {@code sparrow bench barrier}. */
@Command(name = "barrier", header = "Time the central barrier on sampled DCTs, without and with Pinto's shortcut.")
final class BarrierBenchCommand extends TerminalCommand {

    @Option(names = "--solves", paramLabel = "K", description = "Solves to take the median of (${DEFAULT-VALUE}).")
    int solves = 5;

    @Option(names = "--seed", paramLabel = "S", description = "Chooses the problems (${DEFAULT-VALUE}).")
    long seed = 1;

    @Override
    int run(Terminal terminal) {
        Bounds.atLeast("--solves", 1, solves);
        return BarrierBench.table(solves, seed, out()::println) ? ExitCode.SOLVED : ExitCode.NOT_CONVERGED;
    }
}
