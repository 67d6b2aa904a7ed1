package sparrow.cli;

import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command that prints a result, and may warn on the way. */
@Command(sortOptions = false)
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

    final PrintWriter out() {
        return command.commandLine().getOut();
    }

    final void print(String result) {
        out().print(result);
    }
}
