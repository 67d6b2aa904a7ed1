package sparrow.result;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparrow.failure.BadInputException;
import sparrow.failure.EnvironmentException;

/**
 * Where a command's files will go. It is checked before the work starts, and made only when there is something to
 * write. The files are written aside and then moved into place, so a full disk costs no earlier result.
 */
public final class OutputFolder {
    private static final Path RUNS = Path.of("runs");

    private @Nullable Path chosen;
    private @Nullable Path aside;
    private boolean force;
    private final List<String> names;

    /** The text of one file. */
    @FunctionalInterface
    public interface Content {
        void writeTo(Writer out) throws IOException;

        default void save(Path file) throws IOException {
            try (Writer out = Files.newBufferedWriter(file)) {
                writeTo(out);
            }
        }
    }

    /** A file that is not text. Written as text, each byte is one Latin-1 character. */
    static Content bytes(byte[] bytes) {
        return new Content() {
            @Override
            public void writeTo(Writer out) throws IOException {
                out.write(new String(bytes, StandardCharsets.ISO_8859_1));
            }

            @Override
            public void save(Path file) throws IOException {
                Files.write(file, bytes);
            }
        };
    }

    private OutputFolder(@Nullable Path chosen, boolean force, List<String> names) {
        this.chosen = chosen;
        this.force = force;
        this.names = names;
    }

    /**
     * Refuses a folder that cannot be written, or in which an input or an earlier result is in the way.
     *
     * @param names every file that the command may write
     */
    public static OutputFolder claim(Destination destination, List<String> names) {
        OutputFolder output = unprobed(destination, names);
        probe(output.path());
        return output;
    }

    /** The same without a trial write, for a history that must go on even if the disk is full. */
    public static OutputFolder unprobed(Destination destination, List<String> names) {
        Path chosen = destination.folder();
        OutputFolder output = new OutputFolder(chosen, destination.force(), names);
        if (chosen != null) {
            if (chosen.toString().isEmpty()) {
                throw new BadInputException("--out is empty; name a folder, or . for this one");
            }
            if (Files.exists(chosen) && !Files.isDirectory(chosen)) {
                throw new BadInputException("--out " + chosen + " is a file, not a folder");
            }
            names.forEach(name -> destination.refuseInput(chosen.resolve(name), "--out"));
            Optional<Path> earlier = output.inTheWay(chosen);
            if (earlier.isPresent()) {
                throw new BadInputException(earlier.get()
                        + " already exists; choose another --out, or add --force to replace the earlier result");
            }
        }
        return output;
    }

    private Optional<Path> inTheWay(Path folder) {
        return names.stream()
                .map(folder::resolve)
                .filter(file -> !force && Files.exists(file, LinkOption.NOFOLLOW_LINKS))
                .findFirst();
    }

    private static void probe(Path folder) {
        Path existing = folder.toAbsolutePath();
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        try {
            Path aside = createNew(existing, ".sparrow-probe");
            try {
                Files.writeString(aside.resolve("probe"), "probe");
            } finally {
                discard(aside, List.of("probe"));
            }
        } catch (IOException e) {
            throw cannotWrite(folder, e);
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
            throw cannotWrite(path(), e);
        }
    }

    /** Makes the folder itself, if it is not there. */
    public Path create() throws IOException {
        chosen = chosen == null ? createNew(createFolders(RUNS), timestamp()) : createFolders(chosen);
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
        Path folder = path();
        List<String> written = Stream.concat(
                        names.stream().filter(name -> Files.exists(from.resolve(name))), files.keySet().stream())
                .distinct()
                .toList();
        try {
            writeAside(from, files);
            Optional<Path> earlier = inTheWay(folder);
            if (earlier.isPresent()) {
                throw new BadInputException(earlier.get() + " appeared during this run, whose files are in " + from);
            }
            for (String name : written) {
                Files.move(from.resolve(name), inItsFolder(folder, name), StandardCopyOption.ATOMIC_MOVE);
            }
            discard(from, written);
            for (String name : names) {
                if (!written.contains(name)) {
                    Files.deleteIfExists(folder.resolve(name));
                }
            }
            force = true;
            return folder;
        } catch (IOException e) {
            throw cannotWrite(folder, e);
        }
    }

    private static void writeAside(Path aside, Map<String, Content> files) throws IOException {
        List<String> begun = new ArrayList<>();
        for (Map.Entry<String, Content> file : files.entrySet()) {
            begun.add(file.getKey());
            try {
                file.getValue().save(inItsFolder(aside, file.getKey()));
            } catch (IOException e) {
                discard(aside, begun);
                throw e;
            } catch (UncheckedIOException e) {
                discard(aside, begun);
                throw new IOException(
                        Objects.requireNonNullElse(e.getCause(), e).getMessage(), e);
            }
        }
    }

    /** A name may begin with one subfolder, which this makes. */
    private static Path inItsFolder(Path folder, String name) throws IOException {
        createFolders(folder.resolve(name.substring(0, name.indexOf('/') + 1)));
        return folder.resolve(name);
    }

    /** Deletes those files, and the folders that they leave empty. */
    private static void discard(Path aside, List<String> names) throws IOException {
        for (String name : names) {
            Files.deleteIfExists(aside.resolve(name));
            aside.resolve(name.substring(0, name.indexOf('/') + 1)).toFile().delete();
        }
        aside.toFile().delete();
    }

    private static String timestamp() {
        return LocalDateTime.now(ZoneId.systemDefault()).format(DateTimeFormatter.ofPattern("yyyy-MM-dd-HHmmss"));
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

    private static EnvironmentException cannotWrite(Path folder, IOException cause) {
        return new EnvironmentException(
                "cannot write in " + folder + ": " + reason(cause) + "; try another --out", cause);
    }

    /** Why a file could not be written, in the system's words. */
    public static String reason(IOException cause) {
        String reason = cause instanceof FileSystemException refusal ? refusal.getReason() : cause.getMessage();
        return Objects.requireNonNullElse(
                reason, cause instanceof AccessDeniedException ? "permission denied" : "no folder can be made there");
    }
}
