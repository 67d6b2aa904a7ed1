package sparrow.cli;

import static sparrow.result.Units.count;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparrow.api.Status;
import sparrow.compare.Comparison;
import sparrow.compare.Figures;
import sparrow.compare.FinishedRuns;
import sparrow.compare.Row;
import sparrow.compare.RunOutcome;
import sparrow.failure.BadInputException;
import sparrow.failure.EnvironmentException;
import sparrow.report.ComparisonPage;
import sparrow.result.Destination;
import sparrow.result.OutputFolder;

/** The outcomes of a comparison, and the folder that keeps them as they come, so that a stopped one can go on. */
final class SweepFolder implements AutoCloseable {
    private static final List<String> FILES =
            List.of("result.json", "compare.csv", "summary.csv", "report.html", "scenario.toml");

    private static final RunOutcome NOT_ENDED = new RunOutcome(null, Row.STOPPED, ExitCode.NOT_CONVERGED, Map.of());

    /** The table is written afresh as runs end, but for no more than this share of the time. */
    private static final int PAUSES_PER_WRITE = 20;

    private final SweepPlan plan;
    private final String scenarioToml;
    private final Terminal terminal;
    private final ComparisonPage page = new ComparisonPage();
    private final RunOutcome[] outcomes;
    private final OutputFolder output;
    private final boolean replacing;
    private @Nullable FinishedRuns journal;
    private boolean keeping = true;
    private boolean tableIsStale;
    private long nextWriteNanos = System.nanoTime();

    /** Takes up the comparison that was stopped in the chosen folder, if there is one, unless it is to be replaced. */
    SweepFolder(SweepPlan plan, OutputOptions options, String scenarioToml, Terminal terminal) {
        this.plan = plan;
        this.scenarioToml = scenarioToml;
        this.terminal = terminal;
        outcomes = new RunOutcome[plan.size()];
        Arrays.fill(outcomes, NOT_ENDED);
        Path chosen = options.folder;
        boolean stopped = chosen != null && Files.isRegularFile(chosen.resolve(FinishedRuns.NAME));
        replacing = options.force || stopped;
        output = OutputFolder.claim(
                new Destination(chosen, replacing, options.destination().inputs()), FILES);
        if (chosen != null) {
            claimFigures(chosen);
            if (stopped) {
                takeUp(chosen, options.force);
            }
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
        terminal.note("going on in " + folder + ", with " + ended() + " of " + count(plan.size(), "run") + " done");
    }

    private OutputFolder claimFigures(Path folder) {
        Path figures = folder.resolve(ComparisonPage.FIGURES);
        return OutputFolder.claim(new Destination(figures, replacing, List.of()), ComparisonPage.figuresIn(figures));
    }

    List<Integer> lacking() {
        return IntStream.range(0, outcomes.length)
                .filter(run -> NOT_ENDED.equals(outcomes[run]))
                .boxed()
                .toList();
    }

    List<Integer> letDownByTheEnvironment() {
        return IntStream.range(0, outcomes.length)
                .filter(run -> outcomes[run].exitCode() == ExitCode.ENVIRONMENT)
                .boxed()
                .toList();
    }

    int ended() {
        return outcomes.length - lacking().size();
    }

    List<RunOutcome> outcomes() {
        return List.of(outcomes);
    }

    List<Row> rows() {
        return IntStream.range(0, outcomes.length)
                .mapToObj(run -> plan.row(run, outcomes[run]))
                .toList();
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
        outcomes[run] = outcome.with(Map.of());
        return outcome.with(page.offer(plan.row(run, outcome), outcome.exhibit()));
    }

    /** The folder is made, and an earlier result replaced, only once there is a run to keep. */
    private FinishedRuns openJournal() throws IOException {
        if (journal == null) {
            journal = FinishedRuns.in(output.write(firstFiles()));
            journal.clear();
        }
        return journal;
    }

    /** So that {@code compare.csv} has the runs so far, even if this process is killed. */
    void updateTable() {
        long beganNanos = System.nanoTime();
        if (keeping && tableIsStale && beganNanos - nextWriteNanos >= 0) {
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
        terminal.warn("further runs are kept only in memory until the end: " + cause.getMessage());
    }

    private Map<String, OutputFolder.Content> firstFiles() {
        Map<String, OutputFolder.Content> files = new LinkedHashMap<>();
        files.put("compare.csv", Comparison.csv(rows()));
        files.put("scenario.toml", out -> out.write(scenarioToml));
        return files;
    }

    /** Writes every file, and returns the folder. Where a script finds {@code result.json}, the others are whole. */
    Path write(Comparison comparison) {
        Map<String, OutputFolder.Content> files = firstFiles();
        claimFigures(output.write(files)).write(page.figures(comparison));
        files.put("summary.csv", comparison.summaryCsv());
        files.put("report.html", page.of(comparison));
        files.put("result.json", out -> out.write(comparison.json()));
        Path folder = output.write(files);
        if (journal != null && lacking().isEmpty() && letDownByTheEnvironment().isEmpty()) {
            try {
                journal.delete();
            } catch (IOException e) {
                terminal.warn("cannot delete " + folder.resolve(FinishedRuns.NAME) + ", which is no longer needed");
            }
        } else if (journal != null) {
            terminal.note("to go on without repeating the finished runs, repeat the command with --out " + folder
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
            terminal.warn("cannot close " + FinishedRuns.NAME + ": " + e.getMessage());
        }
        journal = null;
    }
}
