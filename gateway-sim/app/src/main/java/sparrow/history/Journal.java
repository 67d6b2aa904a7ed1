package sparrow.history;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sparrow.failure.BadInputException;
import sparrow.failure.EnvironmentException;
import sparrow.platform.WholeFile;
import sparrow.result.Fields;
import sparrow.result.OutputFolder;
import sparrow.result.RunResult;

/**
 * Adds solves to the tables of an {@link EndlessHistory}. A solve is committed in four steps, each synced:
 *
 * <ol>
 *   <li>its rows are appended to every table but {@code solves.csv};
 *   <li>a draft of the checkpoint is written, which says where each table will end;
 *   <li>its row is appended to {@code solves.csv};
 *   <li>the draft becomes the checkpoint.
 * </ol>
 *
 * After a kill the draft counts if {@code solves.csv} reaches its mark. Otherwise the checkpoint does, and the tables
 * are cut back to its marks. So a solve exists from the moment that its row in {@code solves.csv} is whole.
 */
final class Journal implements AutoCloseable {
    /** Where the history stood when it was opened. */
    final Checkpoint opening;

    private final OutputFolder output;
    private final History.Setup setup;
    private final FolderLock lock = new FolderLock();
    private Checkpoint checkpoint;

    /** The result that the checkpoint was made from, if the folder had none. */
    private @Nullable FinishedRun beginning;

    /** The files of an earlier result, which the first solve moves out of the way. */
    private List<String> toSetAside;

    private boolean draftCounts;
    private boolean saved;

    /** Changes nothing. Unless forced, it refuses files that are present and are not this network's history. */
    Journal(OutputFolder output, List<String> present, boolean force, String networkName, History.Setup setup) {
        this.output = output;
        this.setup = setup;
        toSetAside = force ? present : List.of();
        NetworkId network = NetworkId.of(networkName, setup.deployment());
        try {
            lock.acquireIfUsed(output.path());
            opening = force || present.isEmpty() ? Checkpoint.of(network, new Fields()) : resume(present, network);
        } catch (IOException e) {
            throw new EnvironmentException(output.complaint(e), e);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
        checkpoint = opening;
    }

    private Checkpoint resume(List<String> present, NetworkId network) {
        try {
            Checkpoint stored = present.contains(Checkpoint.FILE) ? lastCommitted() : ofResult(present, network);
            NetworkId.stored(stored.json()).differenceFrom(network).ifPresent(difference -> {
                throw refusal(output.path() + " holds the history of another network: " + difference);
            });
            Checkpoint resumed = Checkpoint.of(network, stored.json());
            resumed.check();
            return resumed;
        } catch (IOException | IllegalArgumentException e) {
            String why =
                    e instanceof NoSuchFileException absent ? absent.getFile() + " is missing" : WholeFile.reason(e);
            throw refusal("cannot go on with the result in " + output.path() + ": " + why);
        }
    }

    private Checkpoint lastCommitted() throws IOException {
        Checkpoint stored = Checkpoint.read(checkpointFile(), setup.deployment());
        try {
            Checkpoint draft = Checkpoint.read(Disk.draft(checkpointFile()), setup.deployment());
            draftCounts = table(Tables.SOLVES).reaches(draft.marks().get(Tables.SOLVES));
            return draftCounts ? draft : stored;
        } catch (IOException | IllegalArgumentException e) {
            return stored; // There is no draft, or the kill came while it was being written.
        }
    }

    private Checkpoint ofResult(List<String> present, NetworkId network) throws IOException {
        if (!present.contains("result.json")) {
            throw refusal(output.path().resolve(present.get(0)) + " already exists");
        }
        var finished = new FinishedRun(output.path());
        if (finished.solvedNothing()) {
            return Checkpoint.of(network, new Fields());
        } else if (finished.wasSimulated()) {
            throw refusal(output.path() + " holds a simulated run, not a gateway's history");
        }
        beginning = finished;
        return finished.checkpoint(network, setup);
    }

    private static BadInputException refusal(String why) {
        return new BadInputException(why + "; choose another --out, or add --force to set it aside and begin afresh");
    }

    /** Whether {@code field.csv} is there with the rows of earlier solves. */
    boolean hasEveryMap() {
        return opening.marks().containsKey(Tables.FIELD)
                || (beginning != null && Files.exists(table(Tables.FIELD).path()));
    }

    /**
     * Appends all the solves, or none.
     *
     * @param headers by table, with {@code solves.csv} last
     * @param solves for each, the text of its rows by table
     * @param result the history up to the last of them
     */
    void append(
            Map<String, List<String>> headers,
            Collection<Map<String, String>> solves,
            RunResult result,
            String bookmark)
            throws IOException {
        lock.acquire(output.create());
        Map<String, List<Long>> before = prepare(headers);
        Map<String, List<Long>> marks = new TreeMap<>(before);
        Checkpoint next = checkpoint.movedOn(result, bookmark);
        try {
            for (String name : headers.keySet()) {
                String rows = solves.stream().map(solve -> solve.get(name)).collect(Collectors.joining());
                marks.put(name, table(name).markAfter(rows));
                if (name.equals(Tables.SOLVES)) {
                    Disk.writeDraft(checkpointFile(), next.with(marks), true);
                }
                Disk.append(table(name).path(), rows);
            }
            Disk.adoptDraft(checkpointFile());
        } catch (IOException e) {
            table(Tables.SOLVES).cutBackTo(before.get(Tables.SOLVES)); // First, since its row makes the draft count.
            for (String name : headers.keySet()) {
                table(name).cutBackTo(before.get(name));
            }
            throw e;
        }
        checkpoint = next.with(marks);
        Disk.syncNames(output.path());
    }

    /** Leaves a checkpoint on the disk, and each table ending at its mark under today's header. Returns the marks. */
    private Map<String, List<Long>> prepare(Map<String, List<String>> headers) throws IOException {
        if (!toSetAside.isEmpty()) {
            setup.notes().accept("the earlier result is now in " + setAside(toSetAside));
            toSetAside = List.of();
        }
        if (draftCounts) {
            Disk.adoptDraft(checkpointFile());
            draftCounts = false;
        }
        if (beginning != null) {
            beginning.upgrade(headers);
            beginning = null;
        }
        save();
        Map<String, List<Long>> marks = checkpoint.marks();
        // That includes a table which this gateway does not write, as after a change to --grid 0.
        for (String name : List.copyOf(marks.keySet())) {
            if (!table(name).cutBackTo(marks.get(name))) {
                marks.remove(name);
                setup.warnings()
                        .accept(table(name).path()
                                + " was changed or removed by something else; going on from what it holds now");
            }
        }
        for (var header : headers.entrySet()) {
            TableFile table = table(header.getKey());
            if (!header.getValue().containsAll(table.header())) {
                setup.warnings()
                        .accept(table.path() + " has other columns, so it is now in "
                                + setAside(List.of(header.getKey())));
            }
            table.continueUnder(header.getValue());
            marks.put(header.getKey(), table.markAfter(""));
        }
        saved = marks.equals(checkpoint.marks());
        checkpoint = checkpoint.with(marks);
        save();
        return marks;
    }

    private void save() throws IOException {
        if (!saved) {
            Disk.replace(checkpointFile(), checkpoint, true);
            Disk.syncNames(output.path());
            saved = true;
        }
    }

    private Path setAside(List<String> names) throws IOException {
        Path earlier = OutputFolder.createNew(output.path(), "earlier");
        for (String name : names) {
            if (Files.exists(output.path().resolve(name), LinkOption.NOFOLLOW_LINKS)) {
                Files.move(output.path().resolve(name), earlier.resolve(name));
            }
        }
        return earlier;
    }

    private TableFile table(String name) {
        return new TableFile(output.path().resolve(name));
    }

    private Path checkpointFile() {
        return output.path().resolve(Checkpoint.FILE);
    }

    @Override
    public void close() {
        lock.close();
    }
}
