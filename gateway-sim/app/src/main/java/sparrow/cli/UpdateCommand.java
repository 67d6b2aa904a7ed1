package sparrow.cli;

import java.nio.file.Path;
import sparrow.run.ExitCode;
import sparrow.scenario.Option;
import sparrow.testbed.Updating;

/** {@code sparrow update}. */
final class UpdateCommand extends BoardCommand {
    private final Option<Path> nodePackage =
            path("--package=FILE", "The sparrow-node package (default: the one that came with this program).");

    UpdateCommand() {
        super(
                "update",
                "Send the boards their bundles and the package, over SSH.",
                "It prints a line for each board. One whose update fails goes on with what it had.");
    }

    @Override
    int run(Terminal terminal) {
        var updating = new Updating(fleet(), nodePackage.optional());
        return updating.run(out()::println) ? ExitCode.SOLVED : ExitCode.ENVIRONMENT;
    }
}
