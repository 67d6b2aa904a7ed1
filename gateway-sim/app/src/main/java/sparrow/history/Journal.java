package sparrow.history;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import sparrow.history.TableFile.Mark;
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
    private final List<Table> details;

    private final History.Setup setup;

    private final @Nullable FinishedRun beginning;
    private List<String> toSetAside;
    private boolean draftCounts;
    private boolean saved;
    private Checkpoint checkpoint;

    Journal(OutputFolder output, Resumption found, List<Table> details, History.Setup setup) {
        this.output = output;
        this.details = details;

        this.setup = setup;
        checkpoint = found.checkpoint();
        beginning = found.finishedRun();
        toSetAside = found.toSetAside();
        draftCounts = found.isDraft();
    }

    private Path path() {
        return output.path();
    }

    /** Appends all the solves, or none. The result is the history up to the last of them. */
    void append(Deque<Entry> entries, RunResult result) throws IOException {
        Table solves = Table.solves(entries.getFirst());
        List<Table> tables = new ArrayList<>(details);
        tables.add(solves);
        prepare(tables);
        try {
            commit(entries, solves, result);
        } catch (IOException e) {
            // solves.csv first, since its row is what makes the draft count.
            for (int k = tables.size() - 1; k >= 0; k--) {
                String name = tables.get(k).name();
                file(name).cutBackTo(mark(name));
            }
            throw e;
        }
        Disk.syncNames(path());
    }

    private void commit(Deque<Entry> entries, Table solves, RunResult result) throws IOException {
        Map<String, Mark> marks = new TreeMap<>(checkpoint.marks());
        for (Table table : details) {
            Disk.append(file(table.name()).path(), table.text(entries));
            marks.put(table.name(), file(table.name()).end());
        }
        String rows = solves.text(entries);
        marks.put(Table.SOLVES, mark(Table.SOLVES).after(rows));
        Checkpoint next = checkpoint.movedOn(result, entries.getLast().turn().bookmark(), marks);
        Disk.writeDraft(checkpointFile(), next.content(), true);
        Disk.append(file(Table.SOLVES).path(), rows);
        Disk.adoptDraft(checkpointFile());
        checkpoint = next;
    }

    /** Leaves a checkpoint on the disk, and each table ending at its mark under today's header. */
    private void prepare(List<Table> tables) throws IOException {
        if (!toSetAside.isEmpty()) {
            setup.notes().accept("the earlier result is now in " + setAside(toSetAside));
            toSetAside = List.of();
        }
        if (draftCounts) {
            Disk.adoptDraft(checkpointFile());
            draftCounts = false;
        }
        if (!saved) {
            if (beginning != null) {
                for (Table table : tables) {
                    beginning.upgrade(table);
                }
            }
            save(checkpoint);
        }
        Map<String, Mark> marks = new TreeMap<>();
        for (Map.Entry<String, Mark> marked : checkpoint.marks().entrySet()) {
            // That includes a table which this gateway does not write, as after a change to --grid 0.
            if (file(marked.getKey()).reaches(marked.getValue())) {
                file(marked.getKey()).cutBackTo(marked.getValue());
                marks.put(marked.getKey(), marked.getValue());
            } else {
                setup.warnings()
                        .accept(file(marked.getKey()).path()
                                + " was changed or removed by something else; going on from what it holds now");
            }
        }
        for (Table table : tables) {
            giveHeader(table);
            marks.put(table.name(), file(table.name()).end());
        }
        if (!marks.equals(checkpoint.marks())) {
            save(checkpoint.with(checkpoint.network(), marks));
        }
    }

    private void giveHeader(Table table) throws IOException {
        TableFile file = file(table.name());
        List<String> header = file.header();
        if (header.equals(table.header())) {
            file.endLastLine();
            return;
        }
        if (!table.header().containsAll(header)) {
            setup.warnings()
                    .accept(file.path() + " has other columns, so it is now in " + setAside(List.of(table.name())));
        }
        file.replace(table.header(), file::forEachRow);
    }

    private void save(Checkpoint newer) throws IOException {
        Disk.replace(checkpointFile(), newer.content(), true);
        Disk.syncNames(path());
        checkpoint = newer;
        saved = true;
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

    private Mark mark(String table) {
        return Objects.requireNonNull(checkpoint.marks().get(table));
    }

    private TableFile file(String name) {
        return new TableFile(path().resolve(name));
    }

    private Path checkpointFile() {
        return path().resolve(Checkpoint.FILE);
    }
}
