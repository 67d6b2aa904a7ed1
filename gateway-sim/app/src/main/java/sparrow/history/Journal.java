package sparrow.history;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import sparrow.failure.BadInputException;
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
final class Journal {
    private static final String EARLIER = "earlier";

    private final OutputFolder output;
    private final History.Setup setup;
    private Checkpoint checkpoint = new Checkpoint();

    /** The result that the checkpoint was made from, if the folder had none. */
    private @Nullable FinishedRun beginning;

    /** The files of an earlier result, which the first solve moves out of the way. */
    private List<String> toSetAside = List.of();

    private boolean draftCounts;
    private boolean saved;

    /** Changes nothing. Unless forced, it refuses files that are present and are not this network's history. */
    Journal(OutputFolder output, List<String> present, boolean force, NetworkId network, History.Setup setup) {
        this.output = output;
        this.setup = setup;
        try {
            if (force || present.isEmpty()) {
                toSetAside = present;
                checkpoint.of(network);
            } else {
                resume(present, network);
            }
        } catch (NoSuchFileException e) {
            throw refusal("cannot go on with the result in " + path() + ": " + e.getFile() + " is missing");
        } catch (IOException | IllegalArgumentException e) {
            throw refusal("cannot go on with the result in " + path() + ": " + OutputFolder.reason(e));
        }
    }

    private void resume(List<String> present, NetworkId network) throws IOException {
        if (present.contains(Checkpoint.FILE)) {
            checkpoint = Checkpoint.read(checkpointFile(), setup.deployment());
            draftCounts = takeCommittedDraft();
        } else if (present.contains("result.json")) {
            var finished = new FinishedRun(path());
            if (finished.solvedNothing()) {
                checkpoint.of(network);
                return;
            } else if (finished.wasSimulated()) {
                throw refusal(path() + " holds a simulated run, not a gateway's history");
            }
            beginning = finished;
            checkpoint = finished.checkpoint(network, setup);
        } else {
            throw refusal(path().resolve(present.get(0)) + " already exists");
        }
        checkpoint.network().differenceFrom(network).ifPresent(difference -> {
            throw refusal(path() + " holds the history of another network: " + difference);
        });
        checkpoint.of(network).tally(); // So that a damaged figure is found before anything is written.
    }

    private boolean takeCommittedDraft() {
        try {
            Checkpoint draft = Checkpoint.read(Disk.draft(checkpointFile()), setup.deployment());
            boolean committed = file(Table.SOLVES).reaches(draft.tables.get(Table.SOLVES));
            checkpoint = committed ? draft : checkpoint;
            return committed;
        } catch (IOException | IllegalArgumentException e) {
            return false; // There is none, or the kill came while it was being written.
        }
    }

    private static BadInputException refusal(String why) {
        return new BadInputException(why + "; choose another --out, or add --force to set it aside and begin afresh");
    }

    Checkpoint checkpoint() {
        return checkpoint;
    }

    /** Whether that table is there with the rows of earlier solves. */
    boolean hasEverySolveIn(String table) {
        return checkpoint.tables.containsKey(table)
                || (beginning != null && Files.exists(file(table).path()));
    }

    private Path path() {
        return output.path();
    }

    /** Appends all the solves, or none. The result is the history up to the last of them. */
    void append(List<Table> details, Deque<Entry> entries, RunResult result) throws IOException {
        Table solves = Table.solves(entries.getFirst());
        List<Table> tables = new ArrayList<>(details);
        tables.add(solves);
        prepare(tables);
        Checkpoint next = checkpoint.movedOn(result);
        next.bookmark = entries.getLast().turn().bookmark();
        next.tables = new TreeMap<>(checkpoint.tables);
        try {
            for (Table table : details) {
                Disk.append(file(table.name()).path(), table.text(entries));
                next.tables.put(table.name(), file(table.name()).mark(""));
            }
            String rows = solves.text(entries);
            next.tables.put(Table.SOLVES, file(Table.SOLVES).mark(rows));
            Disk.writeDraft(checkpointFile(), StoredJson.of(next), true);
            Disk.append(file(Table.SOLVES).path(), rows);
            Disk.adoptDraft(checkpointFile());
            checkpoint = next;
        } catch (IOException e) {
            // solves.csv first, since its row is what makes the draft count.
            for (int k = tables.size() - 1; k >= 0; k--) {
                String name = tables.get(k).name();
                file(name).cutBackTo(Objects.requireNonNull(checkpoint.tables.get(name)));
            }
            throw e;
        }
        Disk.syncNames(path());
    }

    /** Leaves a checkpoint on the disk, and each table ending at its mark under today's header. */
    private void prepare(List<Table> tables) throws IOException {
        if (!toSetAside.isEmpty()) {
            setup.note("the earlier result is now in " + setAside(toSetAside));
            toSetAside = List.of();
        }
        if (draftCounts) {
            Disk.adoptDraft(checkpointFile());
            draftCounts = false;
        }
        if (beginning != null) {
            for (Table table : tables) {
                beginning.upgrade(table);
            }
        }
        save();
        Map<String, List<Long>> marks = new TreeMap<>();
        for (var marked : checkpoint.tables.entrySet()) {
            // That includes a table which this gateway does not write, as after a change to --grid 0.
            if (file(marked.getKey()).reaches(marked.getValue())) {
                file(marked.getKey()).cutBackTo(marked.getValue());
                marks.put(marked.getKey(), marked.getValue());
            } else {
                setup.warn(file(marked.getKey()).path()
                        + " was changed or removed by something else; going on from what it holds now");
            }
        }
        for (Table table : tables) {
            giveHeader(table);
            marks.put(table.name(), file(table.name()).mark(""));
        }
        saved = marks.equals(checkpoint.tables);
        checkpoint.tables = marks;
        save();
    }

    private void giveHeader(Table table) throws IOException {
        TableFile file = file(table.name());
        List<String> header = file.header();
        if (header.equals(table.header())) {
            file.endLastLine();
            return;
        }
        if (!table.header().containsAll(header)) {
            setup.warn(file.path() + " has other columns, so it is now in " + setAside(List.of(table.name())));
        }
        file.replace(table.header(), file::forEachRow, row -> row);
    }

    private void save() throws IOException {
        if (!saved) {
            Disk.replace(checkpointFile(), StoredJson.of(checkpoint), true);
            Disk.syncNames(path());
            saved = true;
            beginning = null;
        }
    }

    private Path setAside(List<String> names) throws IOException {
        Path earlier = OutputFolder.createNew(path(), EARLIER);
        for (String name : names) {
            if (Files.exists(path().resolve(name), LinkOption.NOFOLLOW_LINKS)) {
                Files.move(path().resolve(name), earlier.resolve(name));
            }
        }
        return earlier;
    }

    private TableFile file(String name) {
        return new TableFile(path().resolve(name));
    }

    private Path checkpointFile() {
        return path().resolve(Checkpoint.FILE);
    }
}
