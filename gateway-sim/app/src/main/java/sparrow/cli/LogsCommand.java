package sparrow.cli;

import java.time.Duration;
import java.util.OptionalInt;
import sparrow.failure.EnvironmentException;
import sparrow.run.ExitCode;
import sparrow.scenario.Option;
import sparrow.testbed.BoardLogs;

/** {@code sparrow logs}. */
final class LogsCommand extends BoardCommand {
    private static final int USUAL_LINES = 50;

    private final Option<Integer> lines =
            whole("--lines=N", "How many lines of each board (default: " + USUAL_LINES + ", or with --since all).");
    private final Option<Duration> since = time("--since=T", "Only lines of the last T, as in 2h.");
    private final Option<Boolean> follow = flag("--follow", "Go on printing new lines until stopped.");

    LogsCommand() {
        super("logs", "Print the boards' logs, over SSH.");
    }

    @Override
    int run(Terminal terminal) {
        int last = lines.atLeast(0).or(USUAL_LINES);
        OptionalInt lastLines = since.isGiven() && !lines.isGiven() ? OptionalInt.empty() : OptionalInt.of(last);
        var logs = new BoardLogs(lastLines, since.optional(), follow.is(true));
        return logs.print(fleet(), this::printLine) ? ExitCode.SOLVED : ExitCode.ENVIRONMENT;
    }

    /** Lines that are followed would otherwise be fetched for ever, after their reader has gone. */
    private void printLine(String line) {
        out().println(line);
        if (out().checkError()) {
            throw new EnvironmentException("cannot write to standard output");
        }
    }
}
