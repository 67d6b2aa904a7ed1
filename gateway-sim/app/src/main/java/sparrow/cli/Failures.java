package sparrow.cli;

import java.io.PrintWriter;
import java.util.Collection;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;
import sparrow.failure.Spelling;
import sparrow.run.ExitCode;
import sparrow.run.Failure;

/** Turns whatever went wrong into one line and an exit code. */
final class Failures {
    private Failures() {}

    static int report(Throwable thrown, PrintWriter err) {
        Failure failure = thrown instanceof ParameterException mistake
                ? new Failure(ExitCode.BAD_INPUT, usage(mistake))
                : Failure.of(thrown);
        err.println("sparrow: " + failure.message());
        if (Boolean.getBoolean("sparrow.trace")) {
            thrown.printStackTrace(err);
        }
        return failure.exitCode();
    }

    private static String usage(ParameterException mistake) {
        CommandSpec command = mistake.getCommandLine().getCommandSpec();
        if (!(mistake instanceof UnmatchedArgumentException unmatched)
                || unmatched.getUnmatched().isEmpty()) {
            return String.valueOf(mistake.getMessage());
        }
        String word = unmatched.getUnmatched().get(0);
        if (word.startsWith("-")) {
            return unknown("option", word.split("=", 2)[0], command.optionsMap().keySet());
        }
        return command.subcommands().isEmpty()
                ? "unexpected argument '" + word + "'; see " + command.qualifiedName() + " --help"
                : unknown("command", word, command.subcommands().keySet());
    }

    private static String unknown(String what, String word, Collection<String> known) {
        return "unknown " + what + " '" + word + "'; " + Spelling.suggest(word, known);
    }
}
