package sparrow.cli;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import sparrow.failure.EnvironmentException;
import sparrow.run.ExitCode;
import sparrow.testbed.BoardLogs;

/** {@code sparrow logs}. */
@Command(name = "logs", header = "Print the boards' logs, over SSH.", abbreviateSynopsis = true)
final class LogsCommand extends TerminalCommand {
    private static final int USUAL_LINES = 50;

    @Mixin
    BoardOptions boards;

    @Option(
            names = "--lines",
            paramLabel = "N",
            description = "How many lines of each board (default: " + USUAL_LINES + ", or with --since all).")
    @Nullable
    Integer lines;

    @Option(names = "--since", paramLabel = "T", description = "Only lines of the last T, as in 2h.")
    @Nullable
    Duration since;

    @Option(names = "--follow", description = "Go on printing new lines until stopped.")
    boolean follow;

    @Override
    int run(Terminal terminal) {
        OptionalInt lastLines = since == null ? OptionalInt.of(USUAL_LINES) : OptionalInt.empty();
        if (lines != null) {
            Bounds.atLeast("--lines", 0, lines);
            lastLines = OptionalInt.of(lines);
        }
        var logs = new BoardLogs(lastLines, Optional.ofNullable(since), follow);
        return logs.print(boards.fleet(), this::printLine) ? ExitCode.SOLVED : ExitCode.ENVIRONMENT;
    }

    /** Lines that are followed would otherwise be fetched for ever, after their reader has gone. */
    private void printLine(String line) {
        out().println(line);
        if (out().checkError()) {
            throw new EnvironmentException("cannot write to standard output");
        }
    }
}
