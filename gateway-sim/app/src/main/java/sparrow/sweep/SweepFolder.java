package sparrow.sweep;

import static sparrow.result.Units.count;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparrow.api.Status;
import sparrow.compare.Comparison;
import sparrow.compare.Figures;
import sparrow.compare.Row;
import sparrow.failure.BadInputException;
import sparrow.failure.EnvironmentException;
import sparrow.report.ComparisonPage;
import sparrow.report.Exhibit;
import sparrow.result.Destination;
import sparrow.result.OutputFolder;
import sparrow.run.ExitCode;
import sparrow.run.Log;

/** The outcomes of a comparison, and the folder that keeps them as they come, so that a stopped one can go on. */
public final class SweepFolder implements AutoCloseable {
    private static final List<String> FILES =
            List.of("result.json", "compare.csv", "summary.csv", "report.html", "scenario.toml");

    private static final RunOutcome NOT_ENDED = RunOutcome.failed(Row.STOPPED, ExitCode.NOT_CONVERGED);

    /** The table is written afresh as runs end, but for no more than this share of the time. */
    private static final int PAUSES_PER_WRITE = 20;

    private final SweepPlan plan;
    private final String scenarioToml;
    private final Log log;
    private final ComparisonPage page = new ComparisonPage();
    private final RunOutcome[] outcomes;
    private final OutputFolder output;

    /** Whether the folder holds a whole result, which stays whole until this one is. */
    private final boolean holdsResult;

    private @Nullable FinishedRuns journal;
    private boolean keeping = true;
    private boolean tableIsStale;
    private long nextWriteNanos = System.nanoTime();

    /** Takes up the comparison that was stopped in the chosen folder, if there is one, unless it is to be replaced. */
    public SweepFolder(SweepPlan plan, Destination destination, String scenarioToml, Log log) {
        this.plan = plan;
        this.scenarioToml = scenarioToml;
        this.log = log;
        outcomes = new RunOutcome[plan.size()];
        Arrays.fill(outcomes, NOT_ENDED);
        Path chosen = destination.folder();
        boolean stopped = !destination.present(List.of(FinishedRuns.NAME)).isEmpty();
        holdsResult = !destination.present(List.of("result.json")).isEmpty();
        List<String> names = new ArrayList<>(FILES);
        if (chosen != null) {
            names.addAll(ComparisonPage.figuresIn(chosen));
        }
        List<Path> inputs = Stream.concat(destination.inputs().stream(), plan.inputs.keySet().stream())
                .toList();
        output = OutputFolder.claim(
                new Destination(chosen, destination.force() || stopped, inputs).writing(scenarioToml), names);
        if (stopped) {
            takeUp(output.path(), destination.force());
        }
    }

    private void takeUp(Path folder, boolean afresh) {
        Map<String, List<Integer>> runs =
                IntStream.range(0, plan.size()).boxed().collect(Collectors.groupingBy(plan::key));
        try {
            FinishedRuns earlier = FinishedRuns.in(folder);
            journal = earlier;
            if (afresh) {
                close();
                return;
            }
            earlier.replay((key, outcome) -> {
                if (!runs.containsKey(key)) {
                    throw new BadInputException(folder + " holds a stopped comparison with other options, files or"
                            + " version; choose another --out, or add --force to replace it");
                }
                runs.getOrDefault(key, List.of()).forEach(run -> remember(run, outcome));
            });
        } catch (IOException e) {
            close();
            throw new EnvironmentException(
                    "cannot read " + folder.resolve(FinishedRuns.NAME) + ": " + e.getMessage(), e);
        } catch (BadInputException e) {
            close();
            throw e;
        }
        log.note("going on in " + folder + ", with " + ended() + " of " + count(plan.size(), "run") + " done");
    }

    List<Integer> lacking() {
        return runsWhere(NOT_ENDED::equals);
    }

    List<Integer> letDownByTheEnvironment() {
        return runsWhere(outcome -> outcome.exitCode() == ExitCode.ENVIRONMENT);
    }

    private List<Integer> runsWhere(Predicate<RunOutcome> test) {
        return IntStream.range(0, outcomes.length)
                .filter(run -> test.test(outcomes[run]))
                .boxed()
                .toList();
    }

    int ended() {
        return outcomes.length - lacking().size();
    }

    public List<Integer> exitCodes() {
        return Stream.of(outcomes).map(RunOutcome::exitCode).toList();
    }

    public Comparison comparison() {
        return Comparison.of(rows(), plan.design);
    }

    private List<Row> rows() {
        return IntStream.range(0, outcomes.length).mapToObj(this::row).toList();
    }

    private Row row(int run) {
        return new Row(plan.varied(run), outcomes[run].figures(), outcomes[run].message());
    }

    /** A run that failed or was cut short is not kept for later, so it is made again. */
    void add(int run, RunOutcome outcome) {
        RunOutcome kept = remember(run, outcome);
        Figures figures = outcome.figures();
        if (keeping && figures != null && !figures.status().equals(Status.INTERRUPTED.label())) {
            try {
                openJournal().add(plan.key(run), kept);
                tableIsStale = true;
            } catch (IOException | EnvironmentException e) {
                stopKeeping(e);
            }
        }
    }

    /** Returns the outcome with as much of its exhibit as the report shows. */
    private RunOutcome remember(int run, RunOutcome outcome) {
        outcomes[run] = outcome.with(null);
        Exhibit exhibit = outcome.exhibit();
        return exhibit == null ? outcome : outcome.with(page.offer(row(run), exhibit));
    }

    /** The folder is made only once there is a run to keep. */
    private FinishedRuns openJournal() throws IOException {
        if (journal == null) {
            journal = FinishedRuns.in(holdsResult ? output.path() : output.write(firstFiles()));
            journal.clear();
        }
        return journal;
    }

    /** So that {@code compare.csv} has the runs so far, even if this process is killed. */
    void updateTable() {
        long beganNanos = System.nanoTime();
        if (keeping && !holdsResult && tableIsStale && beganNanos - nextWriteNanos >= 0) {
            try {
                output.write(firstFiles());
            } catch (EnvironmentException e) {
                stopKeeping(e);
            }
            tableIsStale = false;
            nextWriteNanos = beganNanos + PAUSES_PER_WRITE * (System.nanoTime() - beganNanos);
        }
    }

    private void stopKeeping(Exception cause) {
        keeping = false;
        log.warn("further runs are kept only in memory until the end: " + cause.getMessage());
    }

    private Map<String, OutputFolder.Content> firstFiles() {
        Map<String, OutputFolder.Content> files = new LinkedHashMap<>();
        files.put("compare.csv", Comparison.csv(rows()));
        files.put("scenario.toml", out -> out.write(scenarioToml));
        return files;
    }

    /** Writes every file, and returns the folder. Where a script finds {@code result.json}, the others are whole. */
    public Path write(Comparison comparison) {
        Map<String, OutputFolder.Content> files = firstFiles();
        files.putAll(page.figures(comparison));
        files.put("summary.csv", comparison.summaryCsv());
        files.put("report.html", page.of(comparison));
        files.put("result.json", out -> out.write(comparison.json()));
        Path folder = output.write(files);
        if (journal != null && lacking().isEmpty() && letDownByTheEnvironment().isEmpty()) {
            try {
                journal.delete();
            } catch (IOException e) {
                log.warn("cannot delete " + folder.resolve(FinishedRuns.NAME) + ", which is no longer needed");
            }
        } else if (journal != null) {
            log.note("to go on without repeating the finished runs, repeat the command with --out " + folder
                    + " and without --force");
        }
        return folder;
    }

    @Override
    public void close() {
        try {
            if (journal != null) {
                journal.close();
            }
        } catch (IOException e) {
            log.warn("cannot close " + FinishedRuns.NAME + ": " + e.getMessage());
        }
        journal = null;
    }
}
