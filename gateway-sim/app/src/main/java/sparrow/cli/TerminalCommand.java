package sparrow.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;
import sparrow.scenario.FileNames;
import sparrow.scenario.Option;
import sparrow.scenario.Options;

/** A command that prints a result, and may warn on the way. */
@Command(sortOptions = false)
abstract class TerminalCommand extends Options implements Callable<Integer> {
    @Spec
    CommandSpec command;

    /** Does the command's job, and returns its exit code. */
    abstract int run(Terminal terminal);

    /** Whether it accepts the option only so that any scenario serves it. Help leaves those out. */
    boolean passesOver(Option<?> option) {
        return false;
    }

    @Override
    public final Integer call() {
        set(Parser.typed(command.commandLine().getParseResult()));
        var terminal = new Terminal(command.commandLine().getErr());
        return terminal.holdingWarnings(() -> run(terminal));
    }

    /** The files that it was given to read. Any value that names one counts, but for the outputs'. */
    final List<Path> inputs() {
        Stream<?> ofOptions = declared().stream()
                .filter(option -> !option.name.equals("out") && !option.name.equals("pcap"))
                .flatMap(option -> option.all().stream());
        Stream<?> others = command.positionalParameters().stream()
                .map(parameter -> parameter.<Object>getValue())
                .flatMap(value -> value instanceof List<?> several ? several.stream() : Stream.ofNullable(value));
        return Stream.concat(ofOptions, others)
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
