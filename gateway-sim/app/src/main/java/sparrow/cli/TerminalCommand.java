package sparrow.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command that reads users' files, and may warn of what it finds in them. */
abstract class TerminalCommand implements Callable<Integer> {
    @Spec
    CommandSpec command;

    /** Does the command's job, and returns its exit code. */
    abstract int run(Terminal terminal);

    @Override
    public final Integer call() {
        var terminal = new Terminal(command.commandLine().getErr());
        return terminal.holdingWarnings(() -> run(terminal));
    }

    /** To standard output. */
    final void print(String result) {
        command.commandLine().getOut().print(result);
    }
}
