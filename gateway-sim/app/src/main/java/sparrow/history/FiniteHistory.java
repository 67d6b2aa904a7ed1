package sparrow.history;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import sparrow.control.Setup;
import sparrow.deploy.Turn;
import sparrow.result.Destination;
import sparrow.result.RunResult;
import sparrow.result.SolveResult;

/** The history of a run that ends. Its tables grow aside, so an earlier result stays whole until this one is. */
final class FiniteHistory extends History {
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
        append(Table.solves(entry), entry);
        return false;
    }

    @Override
    public void finish(RunResult whole) {
        if (times() == 1 && whole.solves() == 1) {
            folder.aside().resolve(Table.SOLVES).toFile().delete();
        }
        folder.write(files(whole));
    }

    private void append(Table table, Entry entry) {
        try (Writer out = Files.newBufferedWriter(folder.aside().resolve(table.name()), CREATE, APPEND)) {
            table.write(entry, entry.number() == 1, out);
        } catch (IOException | UncheckedIOException e) {
            throw folder.cannotWrite(e);
        }
    }

    private int times() {
        return setup.deployment().problem().readings().size();
    }
}
