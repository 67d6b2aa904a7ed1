package sparrow.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Writes the archive's script of completions for Bash and Zsh. */
public final class Completion {
    private Completion() {}

    /** To the file that the argument names. */
    public static void main(String[] arguments) throws IOException {
        Files.writeString(Path.of(arguments[0]), script());
    }

    static String script() {
        CommandLine parser = Parser.of("");
        labelByName(parser);
        return AutoComplete.bash("sparrow", parser);
    }

    /** The script keeps an option's values in a variable that is named for its label, so no two may share one. */
    private static void labelByName(CommandLine parser) {
        CommandSpec command = parser.getCommandSpec();
        for (OptionSpec option : List.copyOf(command.options())) {
            command.remove(option)
                    .add(option.toBuilder().paramLabel(option.longestName()).build());
        }
        parser.getSubcommands().values().forEach(Completion::labelByName);
    }
}
