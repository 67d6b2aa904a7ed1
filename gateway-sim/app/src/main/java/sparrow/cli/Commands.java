package sparrow.cli;

import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The commands. Picocli takes a while to read each one's options, so a parser gets only those that it may need. */
final class Commands {
    private static final List<Class<?>> ALL = List.of(
            RunCommand.class,
            GatewayCliCommand.class,
            StatusCommand.class,
            ProvisionCommand.class,
            FlashCommand.class,
            UpdateCommand.class,
            LogsCommand.class,
            HostCommand.class,
            SolveCommand.class,
            GenerateCommand.class,
            CompareCommand.class,
            BenchCommand.class,
            ProfilesCommand.class,
            CalibrateCommand.class,
            HelpCommand.class);

    private Commands() {}

    /** A parser with the command that the first argument names, or with all of them for help or for a mistake. */
    static CommandLine parserFor(Sparrow root, String... arguments) {
        var parser = new CommandLine(root);
        List<Class<?>> named = arguments.length == 0 || arguments[0].equals("help") ? List.of() : named(arguments[0]);
        (named.isEmpty() ? ALL : named).forEach(parser::addSubcommand);
        return parser;
    }

    private static List<Class<?>> named(String name) {
        return ALL.stream()
                .filter(command -> command.getAnnotation(Command.class).name().equals(name))
                .toList();
    }
}
