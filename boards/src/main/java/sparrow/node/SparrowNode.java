package sparrow.node;

import java.io.PrintStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import sparrow.bundle.Bundle;
import sparrow.control.Versions;
import sparrow.failure.BadInputException;
import sparrow.failure.EnvironmentException;
import sparrow.failure.Spelling;
import sparrow.hardware.Machine;

/** The board's program. */
public final class SparrowNode {
    private static final String INSTALLED_BUNDLE = "/etc/sparrow-node";
    private static final int BAD_INPUT = 2;
    private static final int ENVIRONMENT_FAILED = 3;
    private static final String USAGE = """
            Usage: sparrow-node COMMAND [DIR]
              run      Take part in every solve until stopped.
              doctor   Check Java, buses, permissions, sensor, meter and broker.
            DIR is a node-ID folder that 'sparrow provision' wrote (/etc/sparrow-node).
            Exit codes: 0 stopped or healthy, 2 bad bundle or usage, 3 the environment failed.
            """;

    private SparrowNode() {}

    /** Runs a command and exits with its code. */
    public static void main(String[] arguments) {
        System.exit(execute(Machine.local(), System.out, System.err, List.of(arguments)));
    }

    static int execute(Machine machine, PrintStream out, PrintStream err, List<String> arguments) {
        if (arguments.contains("--help") || arguments.contains("-h")) {
            out.print(USAGE);
            return 0;
        }
        if (arguments.contains("--version") || arguments.contains("-V")) {
            out.println("sparrow-node " + Versions.RELEASE);
            return 0;
        }
        if (arguments.isEmpty() || arguments.size() > 2) {
            err.print(USAGE);
            return BAD_INPUT;
        }
        try {
            Path folder = Path.of(arguments.size() == 2 ? arguments.get(1) : INSTALLED_BUNDLE);
            String command = arguments.get(0);
            switch (command) {
                case "run" -> Service.run(Bundle.read(folder), machine);
                case "doctor" -> {
                    return new Doctor(machine, out).examine(folder) ? 0 : ENVIRONMENT_FAILED;
                }
                default ->
                    throw new BadInputException("unknown command '" + command + "'; "
                            + Spelling.suggest(command, List.of("run", "doctor")));
            }
            return 0;
        } catch (BadInputException | InvalidPathException | EnvironmentException e) {
            boolean denied = e.getCause() instanceof AccessDeniedException;
            String remedy = denied ? "; use sudo, or let the group sparrow-node read the bundle" : "";
            err.println("sparrow-node: " + e.getMessage() + remedy);
            return e instanceof EnvironmentException ? ENVIRONMENT_FAILED : BAD_INPUT;
        } catch (OutOfMemoryError e) {
            err.println("sparrow-node: out of memory; give Java more with -Xmx in /etc/default/sparrow-node");
            return ENVIRONMENT_FAILED;
        } catch (RuntimeException e) {
            // A bug. The process must still end, and Paho's threads would keep it up.
            e.printStackTrace(err);
            return ENVIRONMENT_FAILED;
        }
    }
}
