package sparrow.result;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sparrow.failure.BadInputException;
import sparrow.failure.EnvironmentException;
import sparrow.platform.WholeFile;

/**
 * Where a command's files will go. It is checked before the work starts, and made only when there is something to
 * write. The files are written aside and then moved into place, so a full disk costs no earlier result.
 */
public final class OutputFolder {
    private static final Path RUNS = Path.of("runs");
    private static final DateTimeFormatter TIMESTAMP = DateTimeFormatter.ofPattern("yyyy-MM-dd-HHmmss");

    private @Nullable Path chosen;
    private @Nullable Path aside;
    private boolean force;
    private final List<String> names;

    /** The text of one file. */
    @FunctionalInterface
    public interface Content {
        void writeTo(Writer out) throws IOException;

        default Charset charset() {
            return StandardCharsets.UTF_8;
        }

        default void save(Path file) throws IOException {
            try (Writer out = Files.newBufferedWriter(file, charset())) {
                writeTo(out);
            }
        }
    }

    /** Checks as {@link #claim} does but with no trial write, for a history that must go on even on a full disk. */
    public OutputFolder(Destination destination, List<String> names) {
        this.names = names;
        chosen = destination.folder();
        force = destination.force();
        if (chosen == null) {
            return;
        }
        if (chosen.toString().isEmpty()) {
            throw new BadInputException("--out is empty; name a folder, or . for this one");
        }
        if (Files.exists(chosen) && !Files.isDirectory(chosen)) {
            throw new BadInputException("--out " + chosen + " is a file, not a folder");
        }
        names.forEach(name -> destination.refuseInput(path().resolve(name), "--out"));
        refuseEarlier("already exists; choose another --out, or add --force to replace the earlier result");
    }

    /**
     * Refuses a folder that cannot be written, or in which an input or an earlier result is in the way.
     *
     * @param names every file that the command may write
     */
    public static OutputFolder claim(Destination destination, List<String> names) {
        var output = new OutputFolder(destination, names);
        Path existing = output.path().toAbsolutePath();
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        try {
            Files.write(
                    existing.resolve(".sparrow-probe-" + System.nanoTime()), new byte[1], CREATE_NEW, DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw output.cannotWrite(e);
        }
        return output;
    }

    private void refuseEarlier(String complaint) {
        for (String name : names) {
            if (!force && Files.exists(path().resolve(name), LinkOption.NOFOLLOW_LINKS)) {
                throw new BadInputException(path().resolve(name) + " " + complaint);
            }
        }
    }

    /** A folder inside this one, for files that grow while the work goes on. The next {@link #write} moves them in. */
    public Path aside() {
        try {
            if (aside == null) {
                aside = createNew(create(), "partial");
            }
            return aside;
        } catch (IOException e) {
            throw cannotWrite(e);
        }
    }

    /** Makes the folder itself, if it is not there. */
    public Path create() throws IOException {
        chosen = chosen == null
                ? createNew(createFolders(RUNS), TIMESTAMP.format(LocalDateTime.now(ZoneId.systemDefault())))
                : createFolders(chosen);
        return chosen;
    }

    /** The folder, or while it has no name yet, the one that it will be in. */
    public Path path() {
        return chosen == null ? RUNS : chosen;
    }

    /** Writes the files by name, and returns the folder. Once forced, or written again, no earlier file is left. */
    public Path write(Map<String, Content> files) {
        Path from = aside();
        aside = null;
        Set<String> written = new LinkedHashSet<>(names);
        written.removeIf(name -> !Files.exists(from.resolve(name)));
        written.addAll(files.keySet());
        try {
            for (Map.Entry<String, Content> file : files.entrySet()) {
                file.getValue().save(inItsFolder(from, file.getKey()));
            }
        } catch (IOException | UncheckedIOException e) {
            discard(from, files.keySet());
            throw cannotWrite(e);
        }
        refuseEarlier("appeared during this run, whose files are in " + from);
        try {
            for (String name : written) {
                Files.move(from.resolve(name), inItsFolder(path(), name), StandardCopyOption.ATOMIC_MOVE);
            }
            discard(from, written);
            for (String name : names) {
                if (!written.contains(name)) {
                    Files.deleteIfExists(path().resolve(name));
                }
            }
        } catch (IOException e) {
            throw cannotWrite(e);
        }
        force = true;
        return path();
    }

    /** A name may begin with one subfolder, which this makes. */
    private static Path inItsFolder(Path folder, String name) throws IOException {
        createFolders(folder.resolve(name.substring(0, name.indexOf('/') + 1)));
        return folder.resolve(name);
    }

    /** Deletes those files, and the folders that they leave empty. */
    private static void discard(Path aside, Set<String> names) {
        for (String name : names) {
            aside.resolve(name).toFile().delete();
            aside.resolve(name.substring(0, name.indexOf('/') + 1)).toFile().delete();
        }
        aside.toFile().delete();
    }

    /** Java 17's {@code createDirectories} refuses a link to a folder. */
    private static Path createFolders(Path folder) throws IOException {
        return Files.isDirectory(folder) ? folder : Files.createDirectories(folder);
    }

    /** Creating a folder is atomic, so two runs at once never share one. */
    public static Path createNew(Path parent, String name) throws IOException {
        int attempt = 1;
        while (true) {
            try {
                return Files.createDirectory(parent.resolve(attempt == 1 ? name : name + "-" + attempt));
            } catch (FileAlreadyExistsException e) {
                attempt++;
            }
        }
    }

    /** The failure of a command whose files cannot be written here. */
    public EnvironmentException cannotWrite(Exception cause) {
        return new EnvironmentException(complaint(cause) + "; try another --out", cause);
    }

    public String complaint(Exception cause) {
        return "cannot write in " + path() + ": " + WholeFile.reason(cause, "no folder can be made there");
    }
}
