package sparrow.cli;

import picocli.CommandLine;
import sparrow.failure.BadInputException;
import sparrow.run.ExitCode;
import sparrow.scenario.Option;

/** {@code sparrow help run}. */
final class HelpCommand extends TerminalCommand {
    private final Option<String> name = text("[COMMAND]", "The command; with none, list them all.");

    HelpCommand() {
        super("help", "Show a command's options.");
    }

    @Override
    int run(Terminal terminal) {
        CommandLine root = command.root().commandLine();
        CommandLine asked = name.isGiven() ? root.getSubcommands().get(name.get()) : root;
        if (asked == null) {
            throw new BadInputException("there is no command '" + name.get() + "'; choose from "
                    + String.join(", ", root.getSubcommands().keySet()));
        }
        asked.usage(out());
        return ExitCode.SOLVED;
    }
}
