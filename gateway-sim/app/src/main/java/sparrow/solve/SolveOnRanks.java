package sparrow.solve;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparrow.central.Method;
import sparrow.central.Solver;
import sparrow.cluster.Mpi;
import sparrow.failure.BadInputException;
import sparrow.instance.GivensProblem;
import sparrow.instance.Instance;
import sparrow.problem.Draws;
import sparrow.problem.Recipe;
import sparrow.result.CentralResult;
import sparrow.result.Csv;
import sparrow.result.Destination;
import sparrow.result.Fields;
import sparrow.result.OutputFolder;
import sparrow.run.Cluster;
import sparrow.run.Heap;

/** One rank's part in {@code solve --cluster}. */
public final class SolveOnRanks {
    /** One machine's limit. More would keep the whole job waiting while one rank writes. */
    private static final long MOST_UNKNOWNS_WRITTEN = 1L << 30;

    private final Cluster cluster;
    private final CentralRun central;
    private final InstanceOptions source;
    private final Solver solver;
    private final GivensProblem problem;
    private final @Nullable OutputFolder folder;

    /** Refuses what cannot be done, before the ranks begin to talk. */
    public SolveOnRanks(Cluster cluster, CentralRun central, Destination destination) {
        this.cluster = cluster;
        this.central = central;
        source = central.source;
        if (!central.method.is(Method.AUTO) && !central.method.is(Method.NEWTON_CG)) {
            throw new BadInputException("--cluster has only --method newton-cg");
        }
        central.threads.atLeast(1);
        solver = central.solver(cluster.log).withMethod(Method.NEWTON_CG);
        source.checkCombination();
        Recipe recipe = source.recipe();
        if (recipe == null || !recipe.plantsOptimum()) {
            throw new BadInputException(
                    "--cluster solves only a givens recipe, as in --generate givens:4194304x4194304:32768");
        }
        if (source.problem.weights.isGiven()) {
            throw new BadInputException("--cluster takes no --weights, since no rank holds them all");
        }
        if (source.problem.nonnegative.is(true)) {
            throw new BadInputException("--cluster runs newton-cg, which cannot honour --nonnegative");
        }
        if (source.problem.truth.isGiven()) {
            cluster.log.warn("--truth is passed over; with --cluster the error is from the planted optimum");
        }
        problem = new GivensProblem(recipe, new Draws(source.seed.get()), this::admit, cluster.mpi);
        folder = cluster.isFirst() ? OutputFolder.claim(destination, CentralResult.FILES) : null;
    }

    private void admit(Instance.Form form, long rows, long columns, double bytes) {
        try {
            Heap.require(rows, columns, bytes + solver.bytesNeeded(form.kind(), rows, columns), "");
        } catch (BadInputException e) {
            throw new BadInputException("on each rank, " + e.getMessage() + "; more ranks would each need less", e);
        }
    }

    public CentralResult run() {
        return central.onThreads(this::solve);
    }

    private CentralResult solve() {
        Instance planted = source.withoutMovedOptimum(problem.generate(), cluster.log::warn);
        cluster.log.accepted();
        try {
            Instance instance = planted.withBeta(source.problem.beta().orElse(planted.beta()));
            var result = new CentralResult(Stream.of(instance), List.of(), solver);
            result.fields().and(costs()).and("warnings", cluster.log.warnings().kept());
            return result;
        } finally {
            cluster.log.clear();
        }
    }

    /** The most that any rank has taken. */
    private Fields costs() {
        Mpi mpi = cluster.mpi;
        Mpi.Traffic traffic = mpi.traffic();
        long peakBytes = (long) mpi.max((double) peakBytes());
        return new Fields()
                .and("ranks", mpi.count())
                .and("rank_peak_bytes", peakBytes > 0 ? peakBytes : null)
                .and("rank_sums", traffic.sums())
                .and("rank_messages", (long) mpi.max((double) traffic.swaps()))
                .and("rank_message_bytes", (long) mpi.max((double) traffic.swappedBytes()));
    }

    /** The most memory that this process has held, or 0 where the system does not say. */
    private static long peakBytes() {
        try (Stream<String> lines = Files.lines(Path.of("/proc/self/status"))) {
            return lines.filter(line -> line.startsWith("VmHWM:"))
                    .mapToLong(line -> 1024 * Long.parseLong(line.replaceAll("\\D", "")))
                    .sum();
        } catch (IOException | UncheckedIOException e) {
            return 0;
        }
    }

    /** Rank 0 writes the files, as the others send it their slices of x, and returns the folder. */
    public Optional<Path> write(CentralResult result) {
        boolean withX = problem.unknowns() <= MOST_UNKNOWNS_WRITTEN;
        if (folder == null) {
            if (withX) {
                problem.gather(result.x(), piece -> {});
            }
            return Optional.empty();
        }
        Map<String, OutputFolder.Content> files = result.files();
        files.put("x.csv", out -> problem.gather(result.x(), piece -> append(piece, out)));
        if (!withX) {
            files.remove("x.csv");
            cluster.log.note("x.csv is not written for more than 2^30 unknowns");
        }
        return Optional.of(folder.write(files));
    }

    private static void append(double[] piece, Writer out) {
        try {
            Csv.vector(piece).writeTo(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
