package sparrow.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;
import sparrow.failure.EnvironmentException;

/** The command line. A new command is one more entry in {@link Parser}. */
@Command(
        name = "sparrow",
        description = "Recovers a sparse signal on a network of sensor nodes, and counts the joules.",
        synopsisSubcommandLabel = "COMMAND",
        versionProvider = Sparrow.class,
        footer = "%nStart with 'sparrow run', which solves a built-in example.",
        exitCodeListHeading = "%nExit codes:%n",
        exitCodeList = {
            "0:Solved",
            "1:Ran, but did not converge; the results are still written",
            "2:Bad input or usage",
            "3:The environment failed: broker, device, disk or memory"
        })
public final class Sparrow implements IVersionProvider {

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
            CommandLine parser = Parser.of(arguments.length == 0 ? "" : arguments[0])
                    .setOut(out)
                    .setErr(err);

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

    /** The version in the jar's manifest. */
    @Override
    public String[] getVersion() {
        String version = Sparrow.class.getPackage().getImplementationVersion();
        return new String[] {"sparrow " + Objects.requireNonNullElse(version, "(unpackaged)")};
    }
}
