package sparrow.cli;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import sparrow.bench.SolverBench;
import sparrow.input.ErrorMessages;
import sparrow.result.Json;
import sparrow.solver.SolverKind;

/** {@code sparrow bench solver}. */
@Command(
        name = "solver",
        header = "Time a node's solver from a cold start.",
        description = "%nMinimises |x|_1 + v'x + |x|^2 subject to a'x = b, with a, v and b standard normal."
                + " Times and steps are medians. Defaults are in brackets.%n",
        sortOptions = false)
final class SolverBenchCommand implements Runnable {
    @Spec
    CommandSpec command;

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
    public void run() {
        Bounds.atLeast("--n", 1, n);
        Bounds.atLeast("--solves", 1, solves);
        SolverBench bench = new SolverBench(solver);
        bench.warmUp(n, warmUp);
        SolverBench.Figures figures = bench.measure(n, solves, seed);
        command.commandLine().getOut().print(json ? asJson(figures) : asText(figures));
        command.commandLine().getOut().flush();
    }

    private String asJson(SolverBench.Figures figures) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("format", 1);
        fields.put("solver", ErrorMessages.label(solver));
        fields.put("n", n);
        fields.put("solves", solves);
        fields.put("ms_per_solve", figures.millisPerSolve());
        fields.put("newton_steps", figures.newtonSteps());
        fields.put("allocated_bytes", figures.allocatedBytes());
        fields.put("worst_error", figures.worstError());
        return Json.of(fields);
    }

    private String asText(SolverBench.Figures figures) {
        return String.format(
                Locale.ROOT,
                "%s, n = %d: %.3g ms a solve, %d Newton steps, %d bytes allocated, worst error %.1e\n",
                ErrorMessages.label(solver),
                n,
                figures.millisPerSolve(),
                figures.newtonSteps(),
                figures.allocatedBytes(),
                figures.worstError());
    }
}
