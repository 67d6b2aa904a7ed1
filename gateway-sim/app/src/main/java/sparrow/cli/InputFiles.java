package sparrow.cli;

import java.io.File;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Finds the files that a command was given to read, on its command line or in its scenario. */
final class InputFiles {
    private static final Set<String> OUTPUTS = Set.of("--out", "--" + CaptureOptions.KEY);

    private InputFiles() {}

    /** Any value that names a file counts, so a new option needs no word here. Call it once the scenario is merged. */
    static List<Path> of(CommandSpec command) {
        return command.args().stream()
                .filter(arg -> !(arg instanceof OptionSpec option && OUTPUTS.contains(option.longestName())))
                .flatMap(arg -> arg.getValue() instanceof Collection<?> several
                        ? several.stream()
                        : Stream.ofNullable(arg.<Object>getValue()))
                .filter(value -> value instanceof String || value instanceof Path)
                .flatMap(value -> namedBy(value.toString()).stream())
                .toList();
    }

    /** A name may end with a part of the file, as in {@code file.mat:variable}. */
    static Optional<Path> namedBy(String value) {
        return Stream.of(value, value.substring(0, Math.max(0, value.lastIndexOf(':'))))
                .filter(name -> new File(name).isFile())
                .map(Path::of)
                .findFirst();
    }
}
