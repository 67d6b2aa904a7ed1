package sparrow.sweep;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.RandomAccessFile;
import java.nio.channels.Channels;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BiConsumer;
import sparrow.compare.Digest;
import sparrow.failure.BadInputException;

/**
 * The finished runs of a comparison that has not ended, so that it can go on. After the heading, each line has a digest
 * of a run's options and files, a digest of the rest of the line, and the run's outcome. A line is on the disk before
 * its run counts as done, and one that a crash cut short is passed over.
 */
public final class FinishedRuns implements AutoCloseable {
    public static final String NAME = "finished-runs.txt";

    private static final String HEADING = "sparrow compare, finished runs, format 1";

    private final Path path;

    /** Unlike a channel, it is not closed by the interrupt that stops a comparison. */
    private final RandomAccessFile file;

    private FinishedRuns(Path path) throws IOException {
        this.path = path;
        file = new RandomAccessFile(path.toFile(), "rw");
    }

    /** Opens or makes the journal of that folder, and keeps other processes out of it. */
    static FinishedRuns in(Path folder) throws IOException {
        FinishedRuns journal = new FinishedRuns(folder.resolve(NAME));
        if (!journal.lock()) {
            journal.close();
            throw new BadInputException("another comparison is running in " + folder + "; choose another --out");
        }
        return journal;
    }

    private boolean lock() {
        try {
            return file.getChannel().tryLock() != null;
        } catch (OverlappingFileLockException e) {
            return false;
        } catch (IOException e) {
            return true; // Some clusters' file systems have no locks.
        }
    }

    /** Hands over each whole run with its key. */
    void replay(BiConsumer<String, RunOutcome> runs) throws IOException {
        var lines = new BufferedReader(
                new InputStreamReader(Channels.newInputStream(file.getChannel()), StandardCharsets.UTF_8));
        String heading = lines.readLine();
        if (heading != null && !HEADING.startsWith(heading)) {
            throw new BadInputException(path + " is not a list of runs that this version of Sparrow can read;"
                    + " choose another --out, or add --force to start again");
        }
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
            String[] parts = line.split(" ", 3);
            if (parts.length == 3 && parts[1].equals(Digest.ofText(parts[2]))) {
                runs.accept(parts[0], RunOutcome.parse(parts[2]));
            }
        }
    }

    /** A line begins with its line end, so it never continues one that was cut short. */
    void add(String key, RunOutcome outcome) throws IOException {
        String text = outcome.text();
        String line = (file.length() == 0 ? HEADING : "") + "\n" + key + " " + Digest.ofText(text) + " " + text;
        file.seek(file.length());
        file.write(line.getBytes(StandardCharsets.UTF_8));
        file.getFD().sync();
    }

    void clear() throws IOException {
        file.setLength(0);
    }

    /** For a comparison whose files are all written. */
    void delete() throws IOException {
        close();
        Files.deleteIfExists(path);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
