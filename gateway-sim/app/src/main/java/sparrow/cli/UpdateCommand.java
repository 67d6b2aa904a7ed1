package sparrow.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import sparrow.run.ExitCode;
import sparrow.testbed.Updating;

/** {@code sparrow update}. */
@Command(
        name = "update",
        header = "Send the boards their bundles and the package, over SSH.",
        description = "%nIt prints a line for each board. One whose update fails goes on with what it had.%n",
        abbreviateSynopsis = true)
final class UpdateCommand extends TerminalCommand {
    @Mixin
    BoardOptions boards;

    @Option(
            names = "--package",
            paramLabel = "FILE",
            description = "The sparrow-node package (default: the one that came with this program).")
    @Nullable
    Path nodePackage;

    @Override
    int run(Terminal terminal) {
        var updating = new Updating(boards.fleet(), Optional.ofNullable(nodePackage));
        return updating.run(out()::println) ? ExitCode.SOLVED : ExitCode.ENVIRONMENT;
    }
}
