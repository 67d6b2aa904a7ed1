package sparrow.cli;

import java.nio.file.Path;
import picocli.CommandLine.Command;
import sparrow.run.ExitCode;
import sparrow.scenario.Option;
import sparrow.testbed.Updating;

/** {@code sparrow update}. */
@Command(
        name = "update",
        header = "Send the boards their bundles and the package, over SSH.",
        description = "%nIt prints a line for each board. One whose update fails goes on with what it had.%n")
final class UpdateCommand extends BoardCommand {

    private final Option<Path> nodePackage =
            path("--package=FILE", "The sparrow-node package (default: the one that came with this program).");

    @Override
    int run(Terminal terminal) {
        var updating = new Updating(fleet(), nodePackage.optional());
        return updating.run(out()::println) ? ExitCode.SOLVED : ExitCode.ENVIRONMENT;
    }
}
