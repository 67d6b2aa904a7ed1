package sparrow.cli;

import java.io.PrintWriter;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.function.Supplier;
import sparrow.run.Log;

/** Standard error: the log always, and a line of progress only where a person is watching. */
final class Terminal extends Log {
    private static final long REDRAW_NANOS = 200_000_000;

    final PrintWriter err;
    private final boolean watched;
    private volatile boolean showsTimes;
    private long drawnNanos = System.nanoTime() - REDRAW_NANOS;
    private int drawnLength;

    /** Java cannot ask whether standard error alone is a terminal, so the launcher tells it. */
    Terminal(PrintWriter err) {
        this(err, Boolean.getBoolean("sparrow.terminal"));
    }

    Terminal(PrintWriter err, boolean watched) {
        super(err::println);
        this.err = err;
        this.watched = watched;
    }

    /** From now on each line begins with the time in UTC, as a service's log needs. */
    void showTimes() {
        showsTimes = true;
    }

    @Override
    protected String prefix() {
        return (showsTimes ? Instant.now().truncatedTo(ChronoUnit.SECONDS) + " " : "") + "sparrow: ";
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
