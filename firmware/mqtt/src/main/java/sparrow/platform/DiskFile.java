package sparrow.platform;

import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.Optional;
import sparrow.control.CardFile;

/**
 * A node's store of readings on a real disk. It is open only while it is written, since a host may have thousands.
 *
 * @param synced whether each write waits for the disk, so that it survives a power cut and not only a kill
 */
public record DiskFile(Path file, boolean synced) implements CardFile {
    /** Where stores go: the folder that systemd gives a service, or else that subfolder of the user's state. */
    public static Path usualFolder(String subfolder) {
        return variable("STATE_DIRECTORY")
                .orElseGet(() -> variable("XDG_STATE_HOME")
                        .orElse(variable("HOME")
                                .orElse(Path.of(System.getProperty("user.home")))
                                .resolve(".local/state"))
                        .resolve("sparrow")
                        .resolve(fileName(subfolder)));
    }

    /** The store of the node with that id in that folder. */
    public static DiskFile of(Path folder, String id, boolean synced) {
        return new DiskFile(folder.resolve(fileName(id) + ".readings"), synced);
    }

    @Override
    public byte[] read() throws IOException {
        if (!Files.exists(file)) {
            return new byte[0];
        }
        try (var in = new FileInputStream(file.toFile())) {
            return in.readAllBytes();
        }
    }

    @Override
    public void append(byte[] bytes) throws IOException {
        if (!Files.exists(file)) {
            throw new IOException(file + " is gone");
        }
        write(file, bytes, true);
    }

    @Override
    public void replace(byte[] bytes) throws IOException {
        Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
        Path draft = folder.resolve(file.getFileName() + ".new");
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new IOException("the folder " + folder + " cannot be made", e);
        }
        write(draft, bytes, false);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        if (synced) {
            try (var entries = FileChannel.open(folder)) {
                entries.force(true);
            }
        }
    }

    private void write(Path target, byte[] bytes, boolean append) throws IOException {
        try (var out = new FileOutputStream(target.toFile(), append)) {
            try {
                out.write(bytes);
                if (synced) {
                    out.getFD().sync();
                }
            } catch (IOException e) {
                throw new IOException(target + " (" + e.getMessage() + ")", e);
            }
        }
    }

    private static String fileName(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8);
    }

    private static Optional<Path> variable(String name) {
        return Optional.ofNullable(System.getenv(name))
                .filter(value -> !value.isEmpty())
                .map(Path::of);
    }
}
