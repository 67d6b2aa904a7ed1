package sparrow.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;
import sparrow.failure.EnvironmentException;

/** The command line. A new command is one more entry of {@link #COMMANDS}. */
@Command(
        name = "sparrow",
        description = "Recovers a sparse signal on a network of sensor nodes, and counts the joules.",
        synopsisSubcommandLabel = "COMMAND",
        versionProvider = Sparrow.Version.class,
        footer = "%nStart with 'sparrow run', which solves a built-in example.",
        exitCodeListHeading = "%nExit codes:%n",
        exitCodeList = {
            "0:Solved",
            "1:Ran, but did not converge; the results are still written",
            "2:Bad input or usage",
            "3:The environment failed: broker, device, disk or memory"
        })
public final class Sparrow {
    private static final List<Class<?>> COMMANDS = List.of(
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

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    Sparrow() {}

    /** Runs a command and exits with its code. */
    public static void main(String[] arguments) {
        // Not System.out, which hides a failure to write.
        PrintWriter out = new PrintWriter(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8);
        PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
        Signals.runAndExit(() -> execute(out, err, arguments));
    }

    /** Runs a command, and returns its exit code. Results go to {@code out}, and all else to {@code err}. */
    public static int execute(PrintWriter out, PrintWriter err, String... arguments) {
        try {
            CommandLine parser = Parsers.configure(parser(arguments.length == 0 ? "" : arguments[0]))
                    .setOut(out)
                    .setErr(err);
            var sections = new HashMap<>(parser.getHelpSectionMap());
            sections.put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, new OptionHelp());
            parser.setHelpSectionMap(sections);
            parser.setParameterExceptionHandler((mistake, given) -> Failures.report(mistake, err));
            parser.setExecutionExceptionHandler((failure, command, parsed) -> Failures.report(failure, err));
            int code = parser.execute(arguments.length == 0 ? new String[] {"--help"} : arguments);
            return out.checkError()
                    ? Failures.report(new EnvironmentException("cannot write to standard output"), err)
                    : code;
        } catch (VirtualMachineError | LinkageError | AssertionError e) {
            return Failures.report(e, err);
        } finally {
            err.flush();
        }
    }

    /** Picocli is slow to read a command's options, so it gets all of them only for help or for a mistake. */
    static CommandLine parser(String firstWord) {
        var parser = new CommandLine(new Sparrow());
        List<Class<?>> named = COMMANDS.stream()
                .filter(command -> command.getAnnotation(Command.class).name().equals(firstWord))
                .toList();
        (named.isEmpty() || firstWord.equals("help") ? COMMANDS : named).forEach(parser::addSubcommand);
        return parser;
    }

    /** The version in the jar's manifest. */
    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Sparrow.class.getPackage().getImplementationVersion();
            return new String[] {"sparrow " + Objects.requireNonNullElse(version, "(unpackaged)")};
        }
    }
}
