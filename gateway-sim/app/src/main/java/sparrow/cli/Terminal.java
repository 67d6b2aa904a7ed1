package sparrow.cli;

import java.io.PrintWriter;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import sparrow.run.Log;

/** Standard error: the log always, and a line of progress only where a person is watching. */
final class Terminal extends Log {
    private static final long REDRAW_NANOS = 200_000_000;

    private final PrintWriter err;
    private final boolean watched;
    private final AtomicBoolean showsTimes;
    private long drawnNanos = System.nanoTime() - REDRAW_NANOS;
    private int drawnLength;

    /** Java cannot ask whether standard error alone is a terminal, so the launcher tells it. */
    Terminal(PrintWriter err) {
        this(err, Boolean.getBoolean("sparrow.terminal"));
    }

    Terminal(PrintWriter err, boolean watched) {
        this(err, watched, new AtomicBoolean());
    }

    private Terminal(PrintWriter err, boolean watched, AtomicBoolean showsTimes) {
        super(line -> err.println(
                (showsTimes.get() ? Instant.now().truncatedTo(ChronoUnit.SECONDS) + " " : "") + "sparrow: " + line));
        this.err = err;
        this.watched = watched;
        this.showsTimes = showsTimes;
    }

    /** From now on each line begins with the time in UTC, as a service's log needs. */
    void showTimes() {
        showsTimes.set(true);
    }

    /** A few times a second at most. */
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

    private void draw(String line) {
        err.print("\r" + line + " ".repeat(Math.max(0, drawnLength - line.length())) + "\r");
        err.flush();
        drawnLength = line.length();
    }
}
