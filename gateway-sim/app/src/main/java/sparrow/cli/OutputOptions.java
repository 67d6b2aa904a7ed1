package sparrow.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import sparrow.result.Destination;
import sparrow.result.OutputFolder;
import sparrow.result.Summary;
import sparrow.run.Run;

/** Where the results go. These change no result, so the scenario that a run writes leaves them out. */
final class OutputOptions {
    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where the files go (default: a new folder under runs/).")
    @Nullable
    Path folder;

    @Option(names = "--force", description = "Replace an earlier result in DIR.")
    boolean force;

    @Option(names = "--json", description = "Print the result as JSON instead of the summary.")
    boolean json;

    @Spec(Spec.Target.MIXEE)
    CommandSpec command;

    /** Call it before the work starts, with the name of every file that the command may write. */
    OutputFolder claim(List<String> names) {
        return OutputFolder.claim(destination(), names);
    }

    Destination destination() {
        return new Destination(folder, force, OptionKeys.inputs(command));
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
        return json ? asJson.get() : summary.get() + (written == null ? "" : "\nThe files are in " + written + "\n");
    }
}
