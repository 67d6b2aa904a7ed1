package sparrow.cli;

import java.io.PrintWriter;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import sparrow.failure.BadInputException;
import sparrow.result.Warnings;
import sparrow.run.Log;

/** Standard error: warnings always, and a line of progress only where a person is watching. */
final class Terminal implements Log {
    private static final long REDRAW_NANOS = 200_000_000;
    private static final String WARNING = "warning: ";

    private final PrintWriter err;
    private final boolean watched;
    private final Consumer<String> notes;
    private final List<String> held = new ArrayList<>();
    private final Set<String> givenByRuns = new HashSet<>();
    private Warnings warnings = Warnings.NONE;
    private volatile boolean showsTimes;
    private boolean holding;
    private long drawnNanos = System.nanoTime() - REDRAW_NANOS;
    private int drawnLength;

    /** Java cannot ask whether standard error alone is a terminal, so the launcher tells it. */
    Terminal(PrintWriter err) {
        this(err, Boolean.getBoolean("sparrow.terminal"));
    }

    Terminal(PrintWriter err, boolean watched) {
        this.err = err;
        this.watched = watched;
        notes = line -> err.println((showsTimes ? Instant.now().truncatedTo(ChronoUnit.SECONDS) + " " : "")
                + "sparrow: " + Failures.oneLine(line));
    }

    private Terminal(Terminal shared) {
        err = shared.err;
        watched = false;
        notes = shared::noteOnce;
    }

    /** For one run among many: it shows no progress, and repeats no warning that another run has given. */
    Terminal forOneOfMany() {
        return new Terminal(this);
    }

    /**
     * Does the work, holding its warnings until its input is {@link #accepted} or it ends, since bad input gets one
     * line. A refusal takes in the warnings about the files that it names: a skipped line may be its cause.
     */
    <T> T holdingWarnings(Function<Terminal, T> work) {
        hold();
        try {
            return work.apply(this);
        } catch (RuntimeException e) {
            Failures.Failure failure = Failures.explain(e);
            if (failure.exitCode() != ExitCode.BAD_INPUT) {
                throw e;
            }
            throw new BadInputException(withHeldWarnings(failure.message()), e);
        } finally {
            accepted();
        }
    }

    /** Gives the warnings that were held, and later ones at once. */
    @Override
    public synchronized void accepted() {
        holding = false;
        held.forEach(warning -> print(WARNING + warning));
        held.clear();
    }

    @Override
    public synchronized void warn(String warning) {
        warnings = warnings.plus(Failures.oneLine(warning));
        held.add(warning);
        if (!holding) {
            accepted();
        }
    }

    /** News of the work, which has therefore begun. A line that starts with "warning: " counts as one. */
    @Override
    public synchronized void note(String line) {
        accepted();
        if (line.startsWith(WARNING)) {
            warn(line.substring(WARNING.length()));
        } else {
            print(line);
        }
    }

    /** The warnings so far, for {@code result.json}. */
    @Override
    public synchronized Warnings warnings() {
        return warnings;
    }

    /** From now on each line begins with the time in UTC, as a service's log needs. */
    void showTimes() {
        showsTimes = true;
    }

    /** Replaces the line of progress, a few times a second at most. */
    @Override
    public synchronized void progress(Supplier<String> line) {
        if (watched && System.nanoTime() - drawnNanos >= REDRAW_NANOS) {
            draw(line.get());
            drawnNanos = System.nanoTime();
        }
    }

    @Override
    public synchronized void clear() {
        if (drawnLength > 0) {
            draw("");
        }
    }

    private synchronized void hold() {
        holding = true;
    }

    /** A warning about a file begins with its name and a colon. The others are dropped. */
    private synchronized String withHeldWarnings(String refusal) {
        List<String> related = held.stream()
                .filter(warning -> refusal.contains(warning.split(": ", 2)[0]))
                .toList();
        held.clear();
        return related.isEmpty() ? refusal : refusal + " (" + String.join("; ", related) + ")";
    }

    private synchronized void noteOnce(String line) {
        if (givenByRuns.add(line)) {
            note(line);
        }
    }

    private void print(String line) {
        clear();
        notes.accept(line);
    }

    private void draw(String line) {
        err.print("\r" + line + " ".repeat(Math.max(0, drawnLength - line.length())) + "\r");
        err.flush();
        drawnLength = line.length();
    }
}
