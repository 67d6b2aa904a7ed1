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
        CommandLine parser = Sparrow.parser("");
        label(parser);
        return AutoComplete.bash("sparrow", parser);
    }

    private static void label(CommandLine parser) {
        CommandSpec command = parser.getCommandSpec();
        for (OptionSpec option : List.copyOf(command.options())) {
            if (option.type().isEnum()) {
                command.remove(option).add(Choices.labelled(option));
            }
        }
        parser.getSubcommands().values().forEach(Completion::label);
    }
}
