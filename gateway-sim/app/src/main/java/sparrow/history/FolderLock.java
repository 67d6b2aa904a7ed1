package sparrow.history;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import sparrow.failure.BadInputException;

/** Keeps two gateways out of one history. The system lets go of it when the process ends, however that happens. */
final class FolderLock implements AutoCloseable {
    private static final String FILE = ".history.lock";

    private @Nullable RandomAccessFile held;

    /** Takes the lock of a folder that a gateway has written, before it is read. Other folders are left untouched. */
    void acquireIfUsed(Path folder) throws IOException {
        if (Files.exists(folder.resolve(FILE))) {
            lock(folder);
        }
    }

    /** Takes the lock before writing. If its file has appeared since the folder was read, what was read is stale. */
    void acquire(Path folder) throws IOException {
        if (held == null) {
            if (Files.exists(folder.resolve(FILE))) {
                throw busy(folder);
            }
            lock(folder);
        }
    }

    private void lock(Path folder) throws IOException {
        held = new RandomAccessFile(folder.resolve(FILE).toFile(), "rw");
        boolean taken;
        try {
            taken = held.getChannel().tryLock() == null;
        } catch (OverlappingFileLockException | IOException e) {
            taken = e instanceof OverlappingFileLockException; // Some network file systems have no locks.
        }
        if (taken) {
            close();
            throw busy(folder);
        }
    }

    private static BadInputException busy(Path folder) {
        return new BadInputException("another gateway is writing in " + folder + "; stop it, or choose another --out");
    }

    @Override
    public void close() {
        try {
            if (held != null) {
                held.close();
                held = null;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
