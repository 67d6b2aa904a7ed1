package sparrow.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.AutoComplete;

/** Writes the archive's script of completions for Bash and Zsh. */
public final class Completion {
    private Completion() {}

    /** To the file that the argument names. */
    public static void main(String[] arguments) throws IOException {
        Files.writeString(Path.of(arguments[0]), script());
    }

    static String script() {
        return AutoComplete.bash("sparrow", Parser.of(""));
    }
}
