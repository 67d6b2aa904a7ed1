package sparrow.testbed;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;

/**
 * What to fetch of the boards' journals: the node's log, and its first boot's.
 *
 * @param lastLines how many of the newest lines, if not all
 * @param since how far back, by each board's own clock
 * @param follow whether to go on printing lines as they come
 */
public record BoardLogs(OptionalInt lastLines, Optional<Duration> since, boolean follow) {
    /** Returns whether every board answered. Where lines are followed, {@code lines} is called from many threads. */
    public boolean print(Fleet fleet, Consumer<String> lines) {
        return fleet.forEach(Integer.MAX_VALUE, follow, this::read, lines);
    }

    private boolean read(RemoteBoard board, Consumer<String> lines) {
        List<String> words =
                new ArrayList<>(List.of("journalctl", "--no-pager", "--no-hostname", "--output=short-iso"));
        words.addAll(List.of("--unit=sparrow-node", "--unit=sparrow-setup", "--unit=sparrow-undo-update"));
        words.add("--lines=" + (lastLines.isPresent() ? Integer.toString(lastLines.getAsInt()) : "all"));
        since.ifPresent(age -> words.add("--since=-" + Math.max(1, age.toSeconds()) + "s"));
        if (follow) {
            words.add("--follow");
        }
        Process ssh = board.start(words);
        try {
            ssh.inputReader(StandardCharsets.UTF_8).lines().forEach(lines);
            if (ssh.onExit().join().exitValue() != 0) {
                lines.accept("failed: " + board.whyItFailed(ssh));
            }
            return ssh.exitValue() == 0;
        } finally {
            ssh.destroy();
        }
    }
}
