package sparrow.cli;

import java.time.Duration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import sparrow.bench.SolverBench;
import sparrow.run.ExitCode;
import sparrow.solver.SolverKind;

/** {@code sparrow bench solver}. */
@Command(
        name = "solver",
        header = "Time a node's solver from a cold start.",
        description = "%nMinimises |x|_1 + v'x + |x|^2 subject to a'x = b, with a, v and b standard normal."
                + " Times and steps are medians. Defaults are in brackets.%n")
final class SolverBenchCommand extends TerminalCommand {

    @Option(names = "--n", paramLabel = "N", description = "The length of x (${DEFAULT-VALUE}).")
    int n = 1000;

    @Option(names = "--solver", paramLabel = "S", description = "The solver: ${COMPLETION-CANDIDATES} (barrier).")
    SolverKind solver = SolverKind.BARRIER;

    @Option(names = "--solves", paramLabel = "K", description = "How many problems to time (${DEFAULT-VALUE}).")
    int solves = 51;

    @Option(names = "--warm-up", paramLabel = "T", description = "Time given to the JIT compiler first (2s).")
    Duration warmUp = Duration.ofSeconds(2);

    @Option(names = "--seed", paramLabel = "S", description = "Chooses the problems (${DEFAULT-VALUE}).")
    long seed = 1;

    @Option(names = "--json", description = "Print the figures as JSON.")
    boolean json;

    @Override
    int run(Terminal terminal) {
        Bounds.atLeast("--n", 1, n);
        Bounds.atLeast("--solves", 1, solves);
        SolverBench bench = new SolverBench(solver);
        bench.warmUp(n, warmUp);
        print(bench.measure(n, solves, seed).printed(json));
        return ExitCode.SOLVED;
    }
}
