package sparrow.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.ParseResult;
import sparrow.failure.EnvironmentException;
import sparrow.run.ExitCode;
import sparrow.run.Failure;

/** The command line. A new command is one more of its {@link #parts}. */
public final class Sparrow extends TerminalCommand {
    static final String VERSION = "sparrow "
            + Objects.requireNonNullElse(Sparrow.class.getPackage().getImplementationVersion(), "(unpackaged)");

    Sparrow() {
        super("sparrow");
        command.version(VERSION);
        command.usageMessage()
                .description("Recovers a sparse signal on a network of sensor nodes, and counts the joules.")
                .synopsisSubcommandLabel("COMMAND")
                .footer("%nStart with 'sparrow run', which solves a built-in example.")
                .exitCodeListHeading("%nExit codes:%n")
                .exitCodeList(UsageMessageSpec.keyValuesMap(
                        "0:Solved",
                        "1:Ran, but did not converge; the results are still written",
                        "2:Bad input or usage",
                        "3:The environment failed: broker, device, disk or memory"));
    }

    @Override
    List<TerminalCommand> parts() {
        return List.of(
                new RunCommand(),
                new GatewayCommand(),
                new StatusCommand(),
                new ProvisionCommand(),
                new FlashCommand(),
                new UpdateCommand(),
                new LogsCommand(),
                new HostCommand(),
                new SolveCommand(),
                new GenerateCommand(),
                new CompareCommand(),
                new BenchCommand(),
                new ProfilesCommand(),
                new CalibrateCommand(),
                new HelpCommand());
    }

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
            String[] words = arguments.length == 0 ? new String[] {"--help"} : arguments;
            ParseResult parsed = Parser.parse(Parser.of(words[0]).setOut(out).setErr(err), words);
            int code = CommandLine.printHelpIfRequested(parsed) ? ExitCode.SOLVED : call(parsed);
            if (out.checkError()) {
                throw new EnvironmentException("cannot write to standard output");
            }
            return code;
        } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError e) {
            return Failure.report(e, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static int call(ParseResult parsed) {
        if (parsed.hasSubcommand()) {
            return call(parsed.subcommand());
        }
        var named = (TerminalCommand) parsed.commandSpec().userObject();
        named.set(Parser.typed(parsed));
        var terminal = new Terminal(named.command.commandLine().getErr());
        return terminal.holdingWarnings(() -> named.run(terminal));
    }
}
