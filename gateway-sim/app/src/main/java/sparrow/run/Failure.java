package sparrow.run;

import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import sparrow.failure.BadInputException;
import sparrow.failure.EnvironmentException;

/** What went wrong: one line for the user, and an exit code for the script. */
public record Failure(int exitCode, String message) {
    public Failure {
        message = Log.oneLine(message);
    }

    /** Prints its line, and returns its exit code. */
    public static int report(Throwable thrown, PrintWriter err) {
        Failure failure = of(thrown);
        err.println("sparrow: " + failure.message);
        if (Boolean.getBoolean("sparrow.trace")) {
            thrown.printStackTrace(err);
        }
        return failure.exitCode;
    }

    /** Looks through the causes, since a failure on a worker thread arrives wrapped. */
    public static Failure of(Throwable thrown) {
        for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
            if (cause instanceof BadInputException || cause instanceof InvalidPathException) {
                return new Failure(ExitCode.BAD_INPUT, String.valueOf(cause.getMessage()));
            }
            if (cause instanceof EnvironmentException) {
                return new Failure(ExitCode.ENVIRONMENT, String.valueOf(cause.getMessage()));
            }
            if (cause instanceof OutOfMemoryError) {
                long megabytes = Runtime.getRuntime().maxMemory() >> 20;
                return new Failure(
                        ExitCode.ENVIRONMENT,
                        "out of memory in a heap of " + megabytes + " MB; allow more, as in JAVA_OPTS=-Xmx"
                                + (megabytes / 512 + 1) + "g, or solve a smaller problem");
            }
        }
        return new Failure(ExitCode.BUG, "internal error: " + thrown + "; JAVA_OPTS=-Dsparrow.trace=true shows where");
    }
}
