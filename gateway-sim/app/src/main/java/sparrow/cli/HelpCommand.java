package sparrow.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import sparrow.failure.BadInputException;
import sparrow.run.ExitCode;

/** {@code sparrow help run}. Picocli's own help command clashes with the -h that every command inherits. */
@Command(name = "help", description = "Show a command's options.")
final class HelpCommand extends TerminalCommand {

    @Parameters(arity = "0..1", paramLabel = "COMMAND", description = "The command; with none, list them all.")
    private @Nullable String name;

    @Override
    int run(Terminal terminal) {
        CommandLine root = command.root().commandLine();
        CommandLine asked = name == null ? root : root.getSubcommands().get(name);
        if (asked == null) {
            throw new BadInputException("there is no command '" + name + "'; choose from "
                    + String.join(", ", root.getSubcommands().keySet()));
        }
        asked.usage(out());
        return ExitCode.SOLVED;
    }
}
