package sparrow.cli;

import java.time.Duration;
import sparrow.bench.SolverBench;
import sparrow.run.ExitCode;
import sparrow.scenario.Option;
import sparrow.solver.SolverKind;

/** {@code sparrow bench solver}. */
final class SolverBenchCommand extends TerminalCommand {
    private final Option<Integer> n = whole("--n=N [1000]", "The length of x.");
    private final Option<SolverKind> solver =
            choice("--solver=S [barrier]", SolverKind.values(), "The solver: $CHOICES.");
    private final Option<Integer> solves = whole("--solves=K [51]", "How many problems to time.");
    private final Option<Duration> warmUp = time("--warm-up=T [2s]", "Time given to the JIT compiler first.");
    private final Option<Long> seed = seed("Chooses the problems.");
    private final Option<Boolean> json = flag("--json", "Print the figures as JSON.");

    SolverBenchCommand() {
        super(
                "solver",
                "Time a node's solver from a cold start.",
                "Minimises |x|_1 + v'x + |x|^2 subject to a'x = b, with a, v and b standard normal."
                        + " Times and steps are medians. ");
    }

    @Override
    int run(Terminal terminal) {
        int length = n.atLeast(1).get();
        int count = solves.atLeast(1).get();
        SolverBench bench = new SolverBench(solver.get());
        bench.warmUp(length, warmUp.get());
        print(bench.measure(length, count, seed.get()).printed(json.is(true)));
        return ExitCode.SOLVED;
    }
}
