package sparrow.cli;

import sparrow.bench.BarrierBench;
import sparrow.run.ExitCode;
import sparrow.scenario.Option;

/** {@code sparrow bench barrier}. */
final class BarrierBenchCommand extends TerminalCommand {
    private final Option<Integer> solves = whole("--solves=K [5]", "Solves to take the median of.");
    private final Option<Long> seed = seed("Chooses the problems.");

    BarrierBenchCommand() {
        super("barrier", "Time the central barrier on sampled DCTs, without and with Pinto's shortcut.");
    }

    @Override
    int run(Terminal terminal) {
        return BarrierBench.table(solves.atLeast(1).get(), seed.get(), out()::println)
                ? ExitCode.SOLVED
                : ExitCode.NOT_CONVERGED;
    }
}
