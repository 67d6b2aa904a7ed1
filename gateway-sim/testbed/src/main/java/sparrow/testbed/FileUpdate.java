package sparrow.testbed;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import sparrow.failure.BadInputException;
import sparrow.failure.EnvironmentException;

/**
 * New contents for some files of one folder. All are written beside their places before any is renamed into its place,
 * in the order given, so a full disk changes nothing. A file that is already right is not touched.
 */
final class FileUpdate {
    private static final String DRAFT_SUFFIX = ".sparrow-new";

    private final Path root;
    private final Consumer<Path> check;
    private final Map<String, byte[]> contents = new LinkedHashMap<>();
    private final Set<String> secrets = new HashSet<>();
    private final Set<String> programs = new HashSet<>();
    private final List<String> unwanted = new ArrayList<>();

    FileUpdate(Path root) {
        this(root, file -> {});
    }

    /** The check hears of each file that is to change, and may refuse it, before any is written. */
    FileUpdate(Path root, Consumer<Path> check) {
        this.root = root;
        this.check = check;
    }

    /** A name is relative to the folder, with {@code /} between its parts. */
    void put(String name, byte[] bytes) {
        contents.put(name, bytes);
    }

    void put(String name, String text) {
        put(name, text.getBytes(StandardCharsets.UTF_8));
    }

    /** Lets only the owner read that file, where the file system can. */
    void keepSecret(String name) {
        secrets.add(name);
    }

    void makeExecutable(String name) {
        programs.add(name);
    }

    /** Deletes a file once the others are in place, unless it is one of them. */
    void remove(String name) {
        unwanted.add(name);
    }

    /** Returns the names of the files that changed. */
    List<String> apply() {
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
            throw failure(e, discard(made) ? "nothing was changed" : "only drafts were left");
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
        var options = Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        try (FileChannel out = FileChannel.open(draft, options, permissions(name))) {
            ByteBuffer bytes = ByteBuffer.wrap(contents.get(name));
            while (bytes.hasRemaining()) {
                out.write(bytes);
            }
            out.force(true); // A card may be pulled out as soon as the command ends.
        }
    }

    private FileAttribute<?>[] permissions(String name) {
        boolean posix = root.getFileSystem().supportedFileAttributeViews().contains("posix");
        if (!posix) {
            return new FileAttribute<?>[0];
        }
        String mode = secrets.contains(name) ? "rw-------" : programs.contains(name) ? "rwxr-xr-x" : "rw-r--r--";
        return new FileAttribute<?>[] {PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(mode))};
    }

    private static void createParent(Path file, Deque<Path> made) throws IOException {
        Path parent = file.getParent();
        if (parent != null && !Files.exists(parent, NOFOLLOW_LINKS)) {
            createParent(parent, made);
            made.push(Files.createDirectory(parent));
        }
    }

    private static boolean discard(Deque<Path> made) {
        try {
            for (Path path : made) {
                if (Files.exists(path, NOFOLLOW_LINKS)) {
                    Files.delete(path);
                }
            }
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    private EnvironmentException failure(IOException cause, String state) {
        return new EnvironmentException("cannot write in " + root + ": " + reason(cause) + "; " + state, cause);
    }

    /** Why a file could not be read or written, in a few words. */
    static String reason(IOException failure) {
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (failure instanceof FileSystemException refusal) {
            return refusal.getReason() == null ? "no such file or folder" : refusal.getReason();
        }
        return String.valueOf(failure.getMessage());
    }
}
