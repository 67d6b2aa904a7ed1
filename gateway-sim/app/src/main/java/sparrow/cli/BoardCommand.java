package sparrow.cli;

import java.nio.file.Path;
import sparrow.scenario.Option;
import sparrow.testbed.Fleet;

/** A command that reaches boards over SSH. */
abstract class BoardCommand extends TerminalCommand {
    private final Option<Path> testbed = path("DIR", "The testbed's folder, from 'sparrow provision'.");
    private final Option<String> ids = text(
            "--ids=IDS",
            "The boards, as in 0-24,30 (default: the nodes that were flashed, and those that no host runs).");
    private final Option<String> user =
            text("--user=NAME", "Your login on boards that flash made no keys for (default: as ssh chooses).");
    private final Option<Path> sshConfiguration =
            path("--ssh-config=FILE", "For ssh to read in place of ~/.ssh/config.");

    BoardCommand(String name, String... help) {
        super(name, help);
        command.usageMessage().abbreviateSynopsis(true);
    }

    final Fleet fleet() {
        return new Fleet(
                testbed.get(), ids.optional(), new Fleet.SshOptions(user.optional(), sshConfiguration.optional()));
    }
}
