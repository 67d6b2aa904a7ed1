package sparrow.cli;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import sparrow.bench.BarrierBench;
import sparrow.run.ExitCode;

/** {@code sparrow bench barrier}. */
@Command(
        name = "barrier",
        header = "Time the central barrier on sampled DCTs, without and with Pinto's shortcut.",
        sortOptions = false)
final class BarrierBenchCommand implements Callable<Integer> {
    @Spec
    CommandSpec command;

    @Option(names = "--solves", paramLabel = "K", description = "Solves to take the median of (${DEFAULT-VALUE}).")
    int solves = 5;

    @Option(names = "--seed", paramLabel = "S", description = "Chooses the problems (${DEFAULT-VALUE}).")
    long seed = 1;

    @Override
    public Integer call() {
        Bounds.atLeast("--solves", 1, solves);
        PrintWriter out = command.commandLine().getOut();
        out.println("                      ms a step          ms a solve   difference");
        out.println("    n    m  steps  without    with    without    with   of steps");
        boolean converged = true;
        for (BarrierBench.Size size : BarrierBench.SIZES) {
            BarrierBench.Line line = BarrierBench.measure(size, solves, seed);
            converged &= line.with().converged() && line.without().converged();
            out.println(String.format(
                    Locale.ROOT,
                    "%5d %4d %6d %8.2f %7.2f %10.1f %7.1f %10.1e",
                    size.n(),
                    size.m(),
                    line.with().newtonSteps(),
                    1e3 * line.without().seconds() / line.without().newtonSteps(),
                    1e3 * line.with().seconds() / line.with().newtonSteps(),
                    1e3 * line.without().seconds(),
                    1e3 * line.with().seconds(),
                    line.stepDifference()));
        }
        return converged ? ExitCode.SOLVED : ExitCode.NOT_CONVERGED;
    }
}
