package sparrow.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import sparrow.platform.WholeFile;
import sparrow.result.OutputFolder.Content;

/** Writes that a kill or a power cut cannot spoil. They use streams, since Ctrl-C would close a channel mid-write. */
final class Disk {
    private Disk() {}

    /** Adds whole rows to the file's end in one write, so that a reader sees no half of one, and syncs it. */
    static void append(Path file, String rows) throws IOException {
        try (var stream = new FileOutputStream(file.toFile(), true)) {
            stream.write(rows.getBytes(UTF_8));
            stream.getFD().sync();
        }
    }

    /** Replaces the file, which a reader sees whole before and after. */
    static void replace(Path file, Content content, boolean sync) throws IOException {
        writeDraft(file, content, sync);
        adoptDraft(file);
    }

    /** Where a file's next text is written. The name is fixed, so that kills leave no growing litter. */
    static Path draft(Path file) {
        return file.resolveSibling("." + file.getFileName() + ".new");
    }

    static void writeDraft(Path file, Content content, boolean sync) throws IOException {
        Files.deleteIfExists(draft(file));
        try (var stream = new FileOutputStream(draft(file).toFile())) {
            Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
            content.writeTo(out);
            out.flush();
            if (sync) {
                stream.getFD().sync();
            }
        } catch (IOException | UncheckedIOException e) {
            Files.deleteIfExists(draft(file));
            throw new IOException(WholeFile.reason(e), e);
        }
    }

    static void adoptDraft(Path file) throws IOException {
        Files.move(draft(file), file, StandardCopyOption.ATOMIC_MOVE);
    }

    /** Makes the folder's names outlast a power cut, and tells whether it could: not every system syncs a folder. */
    static boolean syncNames(Path folder) {
        try (FileChannel names = FileChannel.open(folder)) {
            names.force(true);
            return true;
        } catch (IOException e) {
            return false;
        }
    }
}
