package sparrow.run;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import sparrow.failure.BadInputException;
import sparrow.result.Warnings;

/** A command's warnings and news, each as one line. It remembers the warnings, for the result. */
public class Log {
    private static final String WARNING = "warning: ";

    private final Consumer<String> lines;
    private final List<String> held = new ArrayList<>();
    private final Set<String> givenByRuns = new HashSet<>();
    private Warnings warnings = Warnings.NONE;
    private volatile boolean holding;

    public Log(Consumer<String> lines) {
        this.lines = lines;
    }

    /** Messages quote users' text, which must not start a new line or steer the terminal. */
    public static String oneLine(String message) {
        return message.replaceAll("\\p{Cc}+", " ");
    }

    /** For one run among many: it shows no progress, and repeats nothing that another run has said. */
    public final Log forOneOfMany() {
        return new Log(this::noteOnce);
    }

    /**
     * Does the work, holding its warnings until its input is {@link #accepted} or it ends, since bad input gets one
     * line. A refusal takes in the warnings about the files that it names: a skipped line may be its cause.
     */
    public final <T> T holdingWarnings(Supplier<T> work) {
        holding = true;
        try {
            return work.get();
        } catch (RuntimeException e) {
            Failure failure = Failure.of(e);
            if (failure.exitCode() != ExitCode.BAD_INPUT) {
                throw e;
            }
            throw new BadInputException(withHeldWarnings(failure.message()), e);
        } finally {
            accepted();
        }
    }

    /** Gives the warnings that were held, and later ones at once. */
    public final synchronized void accepted() {
        holding = false;
        held.forEach(warning -> print(WARNING + warning));
        held.clear();
    }

    public final synchronized void warn(String warning) {
        warnings = warnings.plus(oneLine(warning));
        held.add(warning);
        if (!holding) {
            accepted();
        }
    }

    /** News of the work, which has therefore begun. A line that starts with "warning: " counts as one. */
    public final synchronized void note(String line) {
        accepted();
        if (line.startsWith(WARNING)) {
            warn(line.substring(WARNING.length()));
        } else {
            print(line);
        }
    }

    public final synchronized Warnings warnings() {
        return warnings;
    }

    /** Replaces the line of progress, where someone is watching. */
    public void progress(Supplier<String> line) {}

    /** Takes the line of progress away. */
    public void clear() {}

    /** What each line begins with. */
    protected String prefix() {
        return "";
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
        lines.accept(prefix() + oneLine(line));
    }
}
