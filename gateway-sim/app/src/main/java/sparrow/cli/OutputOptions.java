package sparrow.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sparrow.result.Destination;
import sparrow.result.OutputFolder;
import sparrow.result.Summary;
import sparrow.run.Run;
import sparrow.scenario.Option;
import sparrow.scenario.Options;

/** Where the results go. These change no result, so the scenario that a run writes leaves them out. */
final class OutputOptions extends Options {
    private final Option<Path> folder = path("--out=DIR", "Where the files go (default: a new folder under runs/).");
    private final Option<Boolean> force = flag("--force", "Replace an earlier result in DIR.");
    final Option<Boolean> json = flag("--json", "Print the result as JSON instead of the summary.");
    private final TerminalCommand command;

    OutputOptions(TerminalCommand command) {
        this.command = command;
    }

    /** Call it before the work starts, with the name of every file that the command may write. */
    OutputFolder claim(List<String> names) {
        return OutputFolder.claim(destination(), names);
    }

    Destination destination() {
        return new Destination(folder.orNull(), force.is(true), command.inputs());
    }

    /** What to print when a run has ended. */
    String report(Run.Ended run) {
        return run.result()
                .map(result -> report(
                        result::json, () -> Summary.of(result), run.folder().orElse(null)))
                .orElse("");
    }

    /** What to print, once any files are written. */
    String report(Supplier<String> asJson, Supplier<String> summary, @Nullable Path written) {
        return json.is(true)
                ? asJson.get()
                : summary.get() + (written == null ? "" : "\nThe files are in " + written + "\n");
    }
}
