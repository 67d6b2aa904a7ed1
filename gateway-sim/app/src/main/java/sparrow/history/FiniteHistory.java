package sparrow.history;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sparrow.control.Setup;
import sparrow.deploy.Turn;
import sparrow.result.Destination;
import sparrow.result.RunResult;
import sparrow.result.SolveResult;

/** The history of a run that ends. Its tables grow aside, so an earlier result stays whole until this one is. */
final class FiniteHistory extends History {
    /** By table. Opening them for each solve would slow a long run of small ones by a fifth. */
    private final Map<String, Writer> open = new HashMap<>();

    private @Nullable Table solves;

    FiniteHistory(Setup setup, Destination destination) {
        super(setup, destination, false);
    }

    @Override
    public boolean takesUnfinished() {
        return present.isEmpty();
    }

    @Override
    public boolean add(Turn turn, SolveResult solve, RunResult soFar) {
        recent.addLast(soFar);
        var entry = new Entry(soFar.solves(), turn, solve, setup.deployment(), null);
        // A run that goes round its readings again only repeats their answers, and would fill the disk with them.
        if (turn.time() < times()) {
            details.forEach(table -> append(table, entry));
        }
        solves = solves == null ? Table.solves(entry) : solves;
        append(solves, entry);
        return false;
    }

    @Override
    public void finish(RunResult whole) {
        close();
        if (times() == 1 && whole.solves() == 1) {
            folder.aside().resolve(Table.SOLVES).toFile().delete();
        }
        folder.write(files(whole));
    }

    @Override
    public void close() {
        try {
            for (Writer table : open.values()) {
                table.close();
            }
        } catch (IOException e) {
            throw folder.cannotWrite(e);
        } finally {
            open.clear();
        }
    }

    private void append(Table table, Entry entry) {
        try {
            Writer out = open.get(table.name());
            if (out == null) {
                out = Files.newBufferedWriter(folder.aside().resolve(table.name()));
                open.put(table.name(), out);
            }
            table.write(entry, entry.number() == 1, out);
        } catch (IOException | UncheckedIOException e) {
            throw folder.cannotWrite(e);
        }
    }

    private int times() {
        return setup.deployment().problem().readings().size();
    }
}
