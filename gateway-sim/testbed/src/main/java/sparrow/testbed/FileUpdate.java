package sparrow.testbed;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import sparrow.bundle.Bundle;
import sparrow.failure.BadInputException;
import sparrow.failure.EnvironmentException;
import sparrow.platform.WholeFile;

/**
 * New contents for some files of one folder. All are written beside their places before any is renamed into its place,
 * in the order given, so a full disk changes nothing. A file that is already right is not touched.
 */
class FileUpdate {
    private static final String DRAFT_SUFFIX = ".sparrow-new";
    private static final String SECRET = "rw-------";

    final Path root;

    private final Map<String, byte[]> contents = new LinkedHashMap<>();
    private final Map<String, String> modes = new HashMap<>();
    private final List<String> unwanted = new ArrayList<>();

    FileUpdate(Path root) {
        this.root = root;
    }

    /** A name is relative to the folder, with {@code /} between its parts. */
    void put(String name, byte[] bytes) {
        contents.put(name, bytes);
    }

    void put(String name, String text) {
        put(name, text.getBytes(StandardCharsets.UTF_8));
    }

    /** Only the owner may read it, where the file system can see to that. */
    void putSecret(String name, String text) {
        put(name, text);
        modes.put(name, SECRET);
    }

    /** A folder's name ends with {@code /}. */
    void putBundle(String folder, Bundle bundle) {
        bundle.files().forEach((name, bytes) -> put(folder + name, bytes));
        modes.put(folder + Bundle.PASSWORD_FILE, SECRET);
    }

    void makeExecutable(String name) {
        modes.put(name, "rwxr-xr-x");
    }

    /** Deletes a file once the others are in place, unless it is one of them. */
    void remove(String name) {
        unwanted.add(name);
    }

    /** Returns the names of the files that changed. */
    List<String> apply() {
        return apply(file -> {});
    }

    /** The check hears of each file that is to change, and may refuse it, before any is written. */
    List<String> apply(Consumer<Path> check) {
        List<String> changed = new ArrayList<>();
        Deque<Path> made = new ArrayDeque<>();
        try {
            for (String name : contents.keySet()) {
                if (differs(name)) {
                    check.accept(root.resolve(name));
                    changed.add(name);
                }
            }
            for (String name : changed) {
                writeDraft(name, made);
            }
        } catch (IOException e) {
            made.forEach(path -> path.toFile().delete());
            throw failure(e, made.stream().noneMatch(Files::exists) ? "nothing was changed" : "only drafts were left");
        }
        try {
            for (String name : changed) {
                Files.move(draft(name), root.resolve(name), StandardCopyOption.ATOMIC_MOVE);
            }
            for (String name : unwanted) {
                if (!contents.containsKey(name) && Files.deleteIfExists(inside(name))) {
                    changed.add(name);
                }
            }
        } catch (IOException e) {
            throw failure(e, "every file is whole, but some are old; run the command again");
        }
        return changed;
    }

    private boolean differs(String name) throws IOException {
        Path file = inside(name);
        if (!Files.exists(file)) {
            return true;
        }
        if (!Files.isRegularFile(file)) {
            throw new BadInputException(file + " should be a plain file; move it away");
        }
        return !Arrays.equals(Files.readAllBytes(file), contents.get(name));
    }

    /** A link could lead out of the folder, or to a device. */
    private Path inside(String name) {
        Path file = root;
        for (String part : name.split("/", -1)) {
            if (Files.exists(file) && !Files.isDirectory(file)) {
                throw new BadInputException(file + " should be a folder; move it away");
            }
            file = file.resolve(part);
            if (Files.isSymbolicLink(file)) {
                throw new BadInputException(file + " is a link, and nothing is written through one; move it away");
            }
        }
        return file;
    }

    private Path draft(String name) {
        return root.resolve(name + DRAFT_SUFFIX);
    }

    private void writeDraft(String name, Deque<Path> made) throws IOException {
        Path draft = draft(name).toAbsolutePath();
        createParent(draft, made);
        Files.deleteIfExists(draft);
        made.push(draft);
        if (root.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            var mode = PosixFilePermissions.fromString(modes.getOrDefault(name, "rw-r--r--"));
            Files.createFile(draft, PosixFilePermissions.asFileAttribute(mode));
        }
        // Synced, since a card may be pulled out as soon as the command ends.
        Files.write(draft, contents.get(name), StandardOpenOption.CREATE, StandardOpenOption.SYNC, NOFOLLOW_LINKS);
    }

    private static void createParent(Path file, Deque<Path> made) throws IOException {
        Path parent = file.getParent();
        if (parent != null && !Files.exists(parent, NOFOLLOW_LINKS)) {
            createParent(parent, made);
            made.push(Files.createDirectory(parent));
        }
    }

    private EnvironmentException failure(IOException cause, String state) {
        return new EnvironmentException(
                "cannot write in " + root + ": " + WholeFile.reason(cause) + "; " + state, cause);
    }
}
