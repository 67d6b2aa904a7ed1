package sparrow.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Supplier;
import java.util.stream.Stream;
import sparrow.api.Status;
import sparrow.central.L1Problem.Kind;
import sparrow.central.Method;
import sparrow.central.Solver;
import sparrow.failure.BadInputException;
import sparrow.input.ErrorMessages;
import sparrow.instance.Instance;
import sparrow.options.MethodOptions;
import sparrow.options.TransportOptions;
import sparrow.result.CentralResult;
import sparrow.result.OutputFolder;
import sparrow.run.ExitCode;
import sparrow.run.Heap;
import sparrow.run.Log;
import sparrow.scenario.Option;
import sparrow.scenario.Scenario;

/** {@code sparrow solve}. */
final class SolveCommand extends ScenarioCommand {
    private final InstanceOptions source = include("Problem", new InstanceOptions());
    private final Option<Method> method = choice("--method=M [auto]", Method.values(), "$CHOICES.");
    private final Option<Double> tolerance =
            number("--tolerance=T [1e-5]", "The relative gap allowed where the answer cannot be exact.");
    private final Option<Integer> maxIterations =
            whole("--max-iterations=N", "A cap on Newton steps, working sets or pivots.");
    private final Option<Boolean> unpreconditioned =
            flag("--no-preconditioner", "Run ipm or newton-cg without it, to see what it saves.");
    private final Option<Integer> threads =
            whole("--threads=N", "Threads for large products (default: all cores, or 1 on a rank).");
    private final Option<Boolean> cluster = flag("--cluster", "Under mpiexec, share a givens recipe among the ranks.");
    private final OutputOptions output = include("Output", new OutputOptions(this));

    SolveCommand() {
        super(
                "solve",
                "Solve a problem exactly, without a network of nodes.",
                "SCENARIO may be one of run's, or the folder that generate wrote."
                        + " --generate takes every recipe in 'sparrow generate --help'.");
    }

    @Override
    int run(Terminal terminal) {
        if (cluster.is(true)) {
            return Cluster.run(terminal, this::runOnRanks);
        }
        read(terminal);
        if (cluster.is(true)) {
            throw new BadInputException("give --cluster on the command line, not in the scenario");
        }
        Solver solver = solver(terminal);
        OutputFolder folder = output.claim(CentralResult.FILES);
        CentralResult result = onThreads(() -> solveEach(solver, terminal));
        return report(result, folder.write(result.files()), terminal);
    }

    private int runOnRanks(Cluster ranks) {
        SolveOnRanks solve = ranks.together(() -> {
            read(ranks.terminal);
            if (!method.is(Method.AUTO) && !method.is(Method.NEWTON_CG)) {
                throw new BadInputException("--cluster has only --method newton-cg");
            }
            set(scenario().with(method.name, "newton-cg").withDefault(threads.name, "1"));
            threads.atLeast(1);
            return new SolveOnRanks(ranks, source, solver(ranks.terminal), output);
        });
        CentralResult result = onThreads(solve::run);
        Optional<Path> written = solve.write(result);
        ranks.leave();
        return written.map(folder -> report(result, folder, ranks.terminal)).orElse(ExitCode.SOLVED);
    }

    @Override
    Scenario read(Log log) {
        scenarioFile
                .optional()
                .filter(Files::isDirectory)
                .ifPresent(folder -> set(scenario()
                        .with(
                                scenarioFile.name,
                                folder.resolve(GenerateCommand.SCENARIO).toString())));
        return super.read(log);
    }

    private int report(CentralResult result, Path written, Terminal terminal) {
        print(output.report(result::json, result::summary, written));
        if (result.status() == Status.INCONSISTENT) {
            terminal.warn((source.problem.nonnegative.is(true) ? "no x >= 0" : "no x")
                    + " satisfies all the rows; use --beta to allow for noise in the readings");
        }
        return ExitCode.of(result.status());
    }

    private Solver solver(Terminal terminal) {
        return new Solver()
                .withMethod(method.get())
                .withTolerance(MethodOptions.reachable(tolerance))
                .withMaxIterations(maxIterations.atLeast(1).or(Integer.MAX_VALUE))
                .withPreconditioner(!unpreconditioned.is(true))
                .withListener((iterations, products, gap) -> terminal.progress(() -> String.format(
                        Locale.ROOT, "iteration %d, %d products with A, gap %.1e", iterations, products, gap)));
    }

    private CentralResult solveEach(Solver solver, Terminal terminal) {
        if (source.problem.nonnegative.is(true) && !method.get().takesNonnegative()) {
            throw new BadInputException("--method " + ErrorMessages.label(method.get())
                    + " cannot honour --nonnegative; use auto, active-set or working-set");
        }
        Instance.Admission admission = (form, rows, columns, bytes) -> {
            if (form.kind() != Kind.LEAST_SQUARES && !method.is(Method.AUTO) && !method.is(Method.NEWTON_CG)) {
                throw new BadInputException("--method " + ErrorMessages.label(method.get())
                        + " solves only least squares; " + "logistic regression and total variation need newton-cg");
            }
            boolean factorises = method.is(Method.BARRIER) || method.is(Method.ACTIVE_SET);
            Heap.require(
                    rows,
                    columns,
                    bytes + solver.bytesNeeded(form.kind(), rows, columns),
                    factorises ? ", or try --method ipm" : "");
        };
        Signals.interruptThisThread();
        try {
            Stream<Instance> instances = source.load(terminal::warn, admission);
            terminal.accepted();

            var result = new CentralResult(instances, source.times, solver);
            result.fields()
                    .and("cv_rmse", source.cvRmse)
                    .and("warnings", terminal.warnings().kept());
            return result;
        } finally {
            terminal.clear();
            Thread.interrupted(); // The status tells of it, and the files are still to be written.
        }
    }

    /** Parallel streams run in the pool of the thread that starts them. */
    private CentralResult onThreads(Supplier<CentralResult> work) {
        if (!threads.isGiven()) {
            return work.get();
        }

        ForkJoinPool pool = new ForkJoinPool(Math.min(threads.atLeast(1).get(), TransportOptions.MOST_THREADS));
        try {
            return pool.submit(work::get).join();
        } finally {
            pool.shutdown();
        }
    }
}
