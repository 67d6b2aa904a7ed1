package sparrow.history;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import sparrow.control.Setup;
import sparrow.deploy.Turn;
import sparrow.result.Csv;
import sparrow.result.Destination;
import sparrow.result.Fields;
import sparrow.result.RunResult;
import sparrow.result.SolveResult;

/** The history of a run that ends. Its tables grow aside, so an earlier result stays whole until this one is. */
final class FiniteHistory extends History {
    /** By table. Opening them for each solve would slow a long run of small ones by a fifth. */
    private final Map<String, Writer> open = new HashMap<>();

    private final int times = setup.deployment().problem().readings().size();

    FiniteHistory(Setup setup, Destination destination) {
        super(setup, destination, false);
    }

    @Override
    public Checkpoint earlier() {
        return new Checkpoint(new Fields());
    }

    @Override
    public boolean add(Turn turn, SolveResult solve, RunResult soFar) {
        Fields row = Tables.solvesRow(turn, solve, soFar, null);
        recent.add(row, solve, soFar);
        // A run that goes round its readings again only repeats their answers, and would fill the disk with them.
        if (turn.time() < times) {
            Map<String, Csv> details = Tables.details(turn, solve, soFar, setup.map());
            details.keySet().removeIf(name -> name.equals(Tables.LATE) || !names.contains(name));
            details.forEach(this::append);
        }
        append(Tables.SOLVES, Csv.table(List.of(row), same -> same));
        return false;
    }

    private void append(String name, Csv table) {
        try {
            Writer out = open.get(name);
            if (out == null) {
                out = Files.newBufferedWriter(folder.aside().resolve(name));
                open.put(name, out);
                table.writeTo(out);
            } else {
                table.writeRowsTo(out);
            }
        } catch (IOException | UncheckedIOException e) {
            throw folder.cannotWrite(e);
        }
    }

    @Override
    public void finish(RunResult whole) {
        close();
        if (times == 1 && whole.solves() == 1) {
            folder.aside().resolve(Tables.SOLVES).toFile().delete();
        }
        folder.write(files(whole, true));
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
}
