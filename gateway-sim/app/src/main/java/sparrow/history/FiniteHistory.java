package sparrow.history;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import sparrow.deploy.Turn;
import sparrow.failure.EnvironmentException;
import sparrow.result.Csv;
import sparrow.result.Destination;
import sparrow.result.OutputFolder;
import sparrow.result.RunResult;
import sparrow.result.SolveResult;

/** The history of a run that ends. Its tables grow aside, so an earlier result stays whole until this one is. */
final class FiniteHistory extends History {
    private final OutputFolder folder;
    private final boolean replaces;
    private final Map<String, Writer> open = new HashMap<>();

    FiniteHistory(Setup setup, Destination destination) {
        super(setup, destination.folder());
        folder = OutputFolder.claim(destination, names);
        replaces = !destination.present(names).isEmpty();
    }

    @Override
    public boolean takesUnfinished() {
        return !replaces;
    }

    @Override
    public Path path() {
        return folder.path();
    }

    @Override
    public boolean add(Turn turn, SolveResult solve, RunResult soFar) {
        recent.addLast(soFar);
        var entry = new Entry(soFar.solves(), turn, solve, setup.deployment(), null);
        // A run that goes round its readings again only repeats their answers, and would fill the disk with them.
        if (turn.time() < times()) {
            details.forEach(table -> append(table, entry));
        }
        append(Table.solves(entry), entry);
        return false;
    }

    @Override
    public void finish(RunResult whole) {
        try {
            for (Writer table : open.values()) {
                table.close();
            }
            if (times() == 1 && whole.solves() == 1) {
                Files.delete(folder.aside().resolve(Table.SOLVES));
            }
        } catch (IOException e) {
            throw failure(e);
        }
        folder.write(files(whole));
    }

    @Override
    public void close() {
        for (Writer table : open.values()) {
            try {
                table.close();
            } catch (IOException e) {
                return; // The run has already failed, and said why.
            }
        }
    }

    private void append(Table table, Entry entry) {
        try {
            Writer out = open.get(table.name());
            if (out == null) {
                out = Files.newBufferedWriter(folder.aside().resolve(table.name()));
                open.put(table.name(), out);
                Csv.lineWriter(out).accept(table.header());
            }
            table.rows().accept(entry, Csv.lineWriter(out));
        } catch (IOException e) {
            throw failure(e);
        } catch (UncheckedIOException e) {
            throw failure(Objects.requireNonNull(e.getCause()));
        }
    }

    private int times() {
        return setup.deployment().problem().readings().size();
    }

    private EnvironmentException failure(IOException cause) {
        return new EnvironmentException(cannotWrite(cause) + "; try another --out", cause);
    }
}
