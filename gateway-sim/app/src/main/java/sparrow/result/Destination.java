package sparrow.result;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sparrow.failure.BadInputException;

/**
 * Where the user wants a command's files.
 *
 * @param folder null for a new one under {@code runs/}
 * @param force whether to replace an earlier result
 * @param inputs the files that the command reads, which not even force replaces
 */
public record Destination(@Nullable Path folder, boolean force, List<Path> inputs) {

    /** A scenario that a run wrote may repeat it in its own folder, since it is then written again as it is. */
    public Destination writing(String scenarioToml) {
        return new Destination(
                folder,
                force,
                inputs.stream()
                        .filter(input -> !isScenario(input, scenarioToml))
                        .toList());
    }

    private boolean isScenario(Path input, String text) {
        try {
            return folder != null
                    && isSameFile(input, folder.resolve("scenario.toml"))
                    && Files.readString(input).equals(text);
        } catch (IOException e) {
            return false;
        }
    }

    /** Those of the names that are in the folder. */
    public List<String> present(List<String> names) {
        return names.stream()
                .filter(name -> folder != null && Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS))
                .toList();
    }

    /** Refuses a file to be written that is one of the inputs, under whatever name. */
    public void refuseInput(Path file, String option) {
        if (inputs.stream().anyMatch(input -> isSameFile(input, file))) {
            throw new BadInputException(
                    file + " is an input of this command, and would be written over; choose another " + option);
        }
    }

    private static boolean isSameFile(Path one, Path other) {
        try {
            return Files.isSameFile(one, other);
        } catch (IOException absent) {
            return false;
        }
    }
}
