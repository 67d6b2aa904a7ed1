package sparrow.history;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import sparrow.failure.EnvironmentException;
import sparrow.history.TableFile.Mark;
import sparrow.result.Csv;
import sparrow.result.OutputFolder;
import sparrow.result.OutputFolder.Content;
import sparrow.result.RunResult;

/** The store of a run that ends. Its tables grow aside, so an earlier result stays whole until this one is. */
final class Staging implements Store {
    private final OutputFolder folder;

    private final List<Table> details;
    private final Map<String, Mark> marks = new HashMap<>();

    Staging(OutputFolder folder, List<Table> details) {
        this.folder = folder;

        this.details = details;
    }

    @Override
    public Path path() {
        return folder.path();
    }

    @Override
    public void append(Deque<Entry> entries, RunResult result) throws IOException {
        List<Table> tables = new ArrayList<>(details);
        int times = result.deployment().problem().readings().size();
        Table solves = Table.solves(entries.getFirst());
        if (times > 1 || result.solves() > 1) {
            tables.add(solves);
        }
        // A run that goes round its readings again only repeats their answers, and would fill the disk with them.
        List<Entry> firstRound =
                entries.stream().filter(entry -> entry.turn().time() < times).toList();
        Path aside = aside();
        Map<String, Mark> ends = new HashMap<>();
        try {
            for (Table table : tables) {
                Path file = aside.resolve(table.name());
                if (!marks.containsKey(table.name())) {
                    Disk.append(file, out -> Csv.lineWriter(out).accept(table.header()), false);
                }
                Disk.append(file, table.of(table.equals(solves) ? entries : firstRound), false);
                ends.put(table.name(), new TableFile(file).end());
            }
        } catch (IOException e) {
            for (Table table : tables) {
                takeBack(aside.resolve(table.name()), table.name());
            }
            throw e;
        }
        marks.putAll(ends);
    }

    private Path aside() throws IOException {
        try {
            return folder.aside();
        } catch (EnvironmentException e) {
            throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getMessage(), e);
        }
    }

    private void takeBack(Path file, String table) throws IOException {
        Mark mark = marks.get(table);
        if (mark == null) {
            Files.deleteIfExists(file);
        } else {
            new TableFile(file).cutBackTo(mark);
        }
    }

    @Override
    public void replace(Map<String, Content> files) {
        folder.write(files);
    }

    @Override
    public void close() {
        folder.tidy();
    }
}
