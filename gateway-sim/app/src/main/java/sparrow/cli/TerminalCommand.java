package sparrow.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import sparrow.failure.BadInputException;
import sparrow.scenario.FileNames;
import sparrow.scenario.Option;
import sparrow.scenario.Options;

/** A command that prints a result, and may warn on the way. */
class TerminalCommand extends Options {
    final CommandSpec command = CommandSpec.wrapWithoutInspection(this);

    /** Its help is a line for the list of commands, and then any paragraph for its own page. */
    TerminalCommand(String name, String... help) {
        command.name(name).usageMessage().sortOptions(false).header(Arrays.copyOf(help, Math.min(1, help.length)));
        if (help.length > 1) {
            command.usageMessage().description("%n" + help[1] + "%n");
        }
    }

    /** The commands that may follow its name. */
    List<TerminalCommand> parts() {
        return List.of();
    }

    /** Does the command's job, and returns its exit code. One that has parts has no job of its own. */
    int run(Terminal terminal) {
        throw new BadInputException("Missing required subcommand");
    }

    /** Whether it accepts the option only so that any scenario serves it. Help leaves those out. */
    boolean passesOver(Option<?> option) {
        return false;
    }

    /** The files that it was given to read. Any value that names one counts, but for the outputs'. */
    final List<Path> inputs() {
        return declared().stream()
                .filter(option -> !option.name.equals("out") && !option.name.equals("pcap"))
                .flatMap(option -> option.all().stream())
                .flatMap(value -> FileNames.existing(value.toString()).stream())
                .toList();
    }

    final PrintWriter out() {
        return command.commandLine().getOut();
    }

    final void print(String result) {
        out().print(result);
    }
}
