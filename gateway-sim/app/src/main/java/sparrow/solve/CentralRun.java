package sparrow.solve;

import java.util.Locale;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Supplier;
import java.util.stream.Stream;
import sparrow.central.L1Problem.Kind;
import sparrow.central.Method;
import sparrow.central.Solver;
import sparrow.failure.BadInputException;
import sparrow.input.ErrorMessages;
import sparrow.instance.Instance;
import sparrow.options.MethodOptions;
import sparrow.options.TransportOptions;
import sparrow.result.CentralResult;
import sparrow.run.Heap;
import sparrow.run.Log;
import sparrow.scenario.Option;
import sparrow.scenario.Options;

/** The options of a central solve, and the solve that they come to. */
public final class CentralRun extends Options {
    final InstanceOptions source = include("Problem", new InstanceOptions());
    final Option<Method> method = choice("--method=M [auto]", Method.values(), "$CHOICES.");
    private final Option<Double> tolerance =
            number("--tolerance=T [1e-5]", "The relative gap allowed where the answer cannot be exact.");
    private final Option<Integer> maxIterations =
            whole("--max-iterations=N", "A cap on Newton steps, working sets or pivots.");
    private final Option<Boolean> unpreconditioned =
            flag("--no-preconditioner", "Run ipm or newton-cg without it, to see what it saves.");
    final Option<Integer> threads =
            whole("--threads=N", "Threads for large products (default: all cores, or 1 on a rank).");

    public Solver solver(Log log) {
        return new Solver()
                .withMethod(method.get())
                .withTolerance(MethodOptions.reachable(tolerance))
                .withMaxIterations(maxIterations.atLeast(1).or(Integer.MAX_VALUE))
                .withPreconditioner(!unpreconditioned.is(true))
                .withListener((iterations, products, gap) -> log.progress(() -> String.format(
                        Locale.ROOT, "iteration %d, %d products with A, gap %.1e", iterations, products, gap)));
    }

    /** Solves each of the problem's times, on a thread that first runs {@code onStart}. An interrupt stops it. */
    public CentralResult solve(Solver solver, Log log, Runnable onStart) {
        Supplier<CentralResult> work = () -> solveEach(solver, log, onStart);
        return threads.isGiven() ? onThreads(work) : work.get();
    }

    /** What to warn of if the rows have no solution. */
    public String inconsistency() {
        return (source.problem.nonnegative.is(true) ? "no x >= 0" : "no x")
                + " satisfies all the rows; use --beta to allow for noise in the readings";
    }

    private CentralResult solveEach(Solver solver, Log log, Runnable onStart) {
        if (source.problem.nonnegative.is(true) && !method.get().takesNonnegative()) {
            throw new BadInputException("--method " + ErrorMessages.label(method.get())
                    + " cannot honour --nonnegative; use auto, active-set or working-set");
        }
        Instance.Admission admission = (form, rows, columns, bytes) -> {
            if (form.kind() != Kind.LEAST_SQUARES && !method.is(Method.AUTO) && !method.is(Method.NEWTON_CG)) {
                throw new BadInputException("--method " + ErrorMessages.label(method.get())
                        + " solves only least squares; logistic regression and total variation need newton-cg");
            }
            boolean factorises = method.is(Method.BARRIER) || method.is(Method.ACTIVE_SET);
            Heap.require(
                    rows,
                    columns,
                    bytes + solver.bytesNeeded(form.kind(), rows, columns),
                    factorises ? ", or try --method ipm" : "");
        };
        onStart.run();
        try {
            Stream<Instance> instances = source.load(log::warn, admission);
            log.accepted();
            var result = new CentralResult(instances, source.times, solver);
            result.fields()
                    .and("cv_rmse", source.cvRmse)
                    .and("warnings", log.warnings().kept());
            return result;
        } finally {
            log.clear();
            Thread.interrupted(); // The status tells of it, and the files are still to be written.
        }
    }

    /** Parallel streams run in the pool of the thread that starts them. */
    CentralResult onThreads(Supplier<CentralResult> work) {
        ForkJoinPool pool = new ForkJoinPool(Math.min(threads.atLeast(1).or(1), TransportOptions.MOST_THREADS));
        try {
            return pool.submit(work::get).join();
        } finally {
            pool.shutdown();
        }
    }
}
