package sparrow.testbed;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.ar.ArArchiveInputStream;
import sparrow.failure.BadInputException;
import sparrow.failure.EnvironmentException;
import sparrow.platform.WholeFile;

/** Finds and checks the {@code .deb} files that go on a card. */
final class DebianPackages {

    private DebianPackages() {}

    /** The node's package: in {@code share/} beside this program's {@code lib/}, or where Maven leaves it. */
    static Path own() {
        URL jar = DebianPackages.class.getProtectionDomain().getCodeSource().getLocation();
        return near(Path.of(URI.create(jar.toString())));
    }

    static Path near(Path jar) {
        return Stream.of("../../share", "../../../../boards/target")
                .flatMap(folder -> in(jar.resolve(folder).normalize()).stream()
                        .filter(file -> file.getName().startsWith("sparrow-node_"))
                        .max(Comparator.comparingLong(File::lastModified))
                        .stream())
                .map(File::toPath)
                .findFirst()
                .orElseThrow(() -> new EnvironmentException(
                        "sparrow-node_*.deb was not found; run 'mvn package', or give --package"));
    }

    /** The packages in a folder, less the files that macOS leaves beside them. */
    static List<File> in(Path folder) {
        return Texts.filesIn(folder)
                .filter(file -> file.getName().matches("[^.].*\\.deb"))
                .toList();
    }

    /** Walks the archive's members, since a download that was cut short would otherwise show only on the Pi. */
    static byte[] read(Path file) {
        if (!file.toFile().isFile()) {
            throw new BadInputException(file + " does not exist, or is not a file");
        }
        byte[] bytes = WholeFile.bytes(file);
        if (!new String(bytes, StandardCharsets.ISO_8859_1).startsWith("!<arch>\ndebian-binary")) {
            throw new BadInputException(file + " is not a Debian package");
        }
        try (var archive = new ArArchiveInputStream(new ByteArrayInputStream(bytes))) {
            for (var member = archive.getNextEntry(); member != null; member = archive.getNextEntry()) {
                if (member.getName().startsWith("data.tar") && archive.readAllBytes().length == member.getSize()) {
                    return bytes;
                }
            }
            throw new EOFException();
        } catch (IOException e) {
            throw new BadInputException(file + " is damaged or cut short", e);
        }
    }
}
