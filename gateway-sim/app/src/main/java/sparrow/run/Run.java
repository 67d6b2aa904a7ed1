package sparrow.run;

import static sparrow.result.Units.count;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sparrow.api.Status;
import sparrow.audit.Audit;
import sparrow.audit.Auditor;
import sparrow.deploy.ControlTraffic.Ending;
import sparrow.deploy.Event;
import sparrow.deploy.Schedule;
import sparrow.deploy.SolveOutcome;
import sparrow.deploy.TraceRow;
import sparrow.deploy.Transport;
import sparrow.deploy.Turn;
import sparrow.history.History;
import sparrow.result.RunResult;
import sparrow.result.SolveResult;
import sparrow.result.Totals;
import sparrow.result.Warnings;

/**
 * The loop of every run, on any transport. It measures and audits each solve, adds it up and stores it. Only the first
 * and the last stay in memory, so a run may last for years.
 */
public final class Run {
    /** Hears of a run's solves. */
    public interface Listener {
        default void solving() {}

        /**
         * Takes a solve that has been kept.
         *
         * @param soFar ends with that solve, unless it came late, after one of newer readings
         * @param synced whether it would outlast a power cut
         */
        void solved(SolveResult solve, RunResult soFar, boolean synced);
    }

    /**
     * How a run came out.
     *
     * @param result empty if it was stopped before any solve began
     * @param folder where its files were written, if they were
     */
    public record Ended(Optional<RunResult> result, Optional<Path> folder, Ending ending) {}

    private final RunPlan plan;
    private final Optional<History> history;
    private final Log log;
    private final Auditor auditor;

    private Listener listener = (solve, soFar, synced) -> {};
    private boolean endless;
    private @Nullable RunResult result;
    private Instant newest = Instant.MIN;
    private @Nullable Unfinished unfinished;

    /** The solve that was stopped before it had an answer. */
    private record Unfinished(Turn turn, SolveResult solve) {}

    /** With no history, it writes nothing. */
    public Run(RunPlan plan, Optional<History> history, Log log) {
        this.plan = plan;
        this.history = history;
        this.log = log;
        auditor = new Auditor(plan.deployment(), plan.audit(), why -> {
            if (!isStopped()) {
                log.note(why);
            }
        });
    }

    public Run tell(Listener told) {
        listener = told;
        return this;
    }

    /** Makes the solves that the transport asks for. */
    public Ended on(Transport nodes) {
        return on(nodes, nodes.schedule(plan.times()));
    }

    /** Makes solves until it is stopped, which is then no failure. */
    public Ended untilStopped(Transport nodes, Schedule schedule) {
        endless = true;
        return on(nodes, schedule);
    }

    Ended on(Transport nodes, Schedule schedule) {
        log.accepted();
        try {
            Ending ending = solveAll(nodes, schedule);
            // This clears the stop, which has been heeded and must not cut the writing short.
            return finish(Thread.interrupted() ? Ending.STOPPED : ending);
        } finally {
            log.clear();
        }
    }

    private Ending solveAll(Transport nodes, Schedule schedule) {
        for (Optional<Turn> due = schedule.next(); due.isPresent() && !isStopped(); due = schedule.next()) {
            Turn turn = due.get();
            listener.solving();
            SolveOutcome outcome = nodes.solve(turn.time(), event -> show(turn, event));
            Ending ending = outcome.controlTraffic().ending();
            if (outcome.status() == Status.INTERRUPTED && (isStopped() || ending != Ending.BY_THE_NODES)) {
                cutShort(turn, outcome);
                return ending;
            }
            solved(schedule.completed(turn, outcome), outcome, schedule);
        }
        return Ending.BY_THE_NODES;
    }

    private void solved(Turn turn, SolveOutcome outcome, Schedule schedule) {
        log.clear();
        if (outcome.usedRowsOfAMissingNode() && outcome.status() != Status.DEGRADED) {
            log.note("a node fell silent only after its last word, so it is missing but its rows were used");
        }
        Optional<Audit> audit = auditor.check(turn.time() % plan.times(), outcome);
        if (audit.isEmpty() && isStopped() && plan.audit() != Auditor.Mode.OFF) {
            cutShort(turn, outcome.with(Status.INTERRUPTED));
        } else if (keep(turn, SolveResult.of(plan.deployment(), turn, outcome, audit))) {
            schedule.stored(turn);
        }
    }

    private void cutShort(Turn turn, SolveOutcome outcome) {
        unfinished = new Unfinished(turn, SolveResult.of(plan.deployment(), turn, outcome, Optional.empty()));
    }

    private void show(Turn turn, Event event) {
        if (event instanceof TraceRow row) {
            log.progress(() -> which(turn) + describe(row));
        } else if (event instanceof Event.Note note && note.isWarning()) {
            log.warn(note.text());
        } else if (event instanceof Event.Note note) {
            log.note(note.text());
        }
    }

    private boolean keep(Turn turn, SolveResult solve) {
        Instant sampled = Objects.requireNonNullElse(turn.sampled(), newest);
        boolean late = sampled.isBefore(newest);
        newest = late ? newest : sampled;
        Totals totals = Optional.ofNullable(result)
                .map(RunResult::totals)
                .or(() -> history.flatMap(kept -> kept.earlier().totals()))
                .map(earlier -> earlier.followedBy(solve.totals()))
                .orElse(solve.totals());
        // A solve of earlier readings than the last one's adds to the sums, and replaces no answer.
        RunResult soFar = result == null
                ? resultOf(solve, solve, totals)
                : resultOf(result.first(), late ? result.last() : solve, totals);
        result = soFar;
        boolean synced = history.isPresent() && history.get().add(turn, solve, soFar);
        listener.solved(solve, soFar, synced);
        return synced;
    }

    /** A solve that was cut short is kept only where there is nothing else. */
    private Ended finish(Ending ending) {
        if (result == null
                && unfinished != null
                && history.map(History::takesUnfinished).orElse(true)) {
            keep(unfinished.turn, unfinished.solve);
        } else if (result != null && ending != Ending.BY_THE_NODES && !endless) {
            log.note("stopped; keeping the " + count(result.solves(), "solve") + " that had ended");
            result = resultOf(result.first(), result.last(), result.totals().interrupted());
        }
        if (result == null) {
            history.ifPresent(kept -> log.note("nothing was solved, so " + kept.path() + " is as it was"));
            Optional<SolveResult> cut = Optional.ofNullable(unfinished).map(Unfinished::solve);
            return new Ended(cut.map(solve -> resultOf(solve, solve, solve.totals())), Optional.empty(), ending);
        }
        RunResult whole = resultOf(result.first(), result.last(), result.totals());
        history.ifPresent(kept -> kept.finish(whole));
        return new Ended(Optional.of(whole), history.map(History::path), ending);
    }

    /** With the warnings so far. */
    private RunResult resultOf(SolveResult first, SolveResult last, Totals totals) {
        Warnings earlier = history.map(kept -> kept.earlier().warnings()).orElse(Warnings.NONE);
        return new RunResult(plan.deployment(), first, last, totals, earlier.followedBy(log.warnings()), plan.beta());
    }

    private static boolean isStopped() {
        return Thread.currentThread().isInterrupted();
    }

    private String which(Turn turn) {
        boolean counted = !endless && turn.time() < plan.times();
        return counted && plan.times() == 1
                ? ""
                : "solve " + (turn.time() + 1) + (counted ? " of " + plan.times() : "") + ", ";
    }

    private static String describe(TraceRow row) {
        return "round " + row.round()
                + (Double.isNaN(row.error())
                        ? figure(", disagreement %.1e", row.disagreement())
                        : figure(", error %.1e", row.error()))
                + figure(", traffic %.3g J", row.trafficJoules());
    }

    private static String figure(String format, double value) {
        return Double.isNaN(value) ? "" : String.format(Locale.ROOT, format, value);
    }
}
