package sparrow.history;

import static sparrow.result.Units.count;

import java.io.IOException;
import java.io.StringWriter;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sparrow.control.Setup;
import sparrow.deploy.Turn;
import sparrow.failure.EnvironmentException;
import sparrow.result.Csv;
import sparrow.result.Destination;
import sparrow.result.FieldMap;
import sparrow.result.Fields;
import sparrow.result.OutputFolder.Content;
import sparrow.result.RunResult;
import sparrow.result.SolveResult;

/** The history of a gateway that repeats until it is stopped. While the disk is full, its solves wait in memory. */
final class EndlessHistory extends History {
    /** Between solves the report is written afresh, but for no more than one part in this many of the time. */
    private static final int PAUSES_PER_REPORT = 10;

    private static final int MOST_MEBIBYTES_WAITING = 32;

    private final Journal journal;

    /** Maps can be made again from the estimates, so only the newest is kept, unless each was asked for. */
    private boolean keepsEveryMap = setup.map().filter(FieldMap::isAskedFor).isPresent();

    private @Nullable Csv newestMap;

    /** For each solve, the text of its rows by table. */
    private final Deque<Map<String, String>> waiting = new ArrayDeque<>();

    private final Map<String, List<String>> headers = new LinkedHashMap<>();
    private String bookmark = "";
    private long waitingBytes;
    private int lost;
    private boolean failing;
    private long nextReportNanos = System.nanoTime();

    EndlessHistory(Setup setup, Destination destination, String networkName) {
        super(setup, destination, true);
        journal = new Journal(folder, present, destination.force(), networkName, setup);
        if (setup.map().isPresent() && !keepsEveryMap && names.contains(Tables.FIELD) && journal.hasEveryMap()) {
            setup.notes().accept("field.csv has every solve's map so far, so it goes on growing; --grid 0 stops that");
            keepsEveryMap = true;
        }
        if (earlier().solves() > 0) {
            setup.notes().accept("going on after the " + count(earlier().solves(), "solve") + " in " + path());
            try {
                new StoredSolves(path(), earlier())
                        .addTo(recent, setup.deployment().problem());
            } catch (IOException | IllegalArgumentException e) {
                setup.notes().accept("the report will lack earlier solves, since a table is not as Sparrow wrote it");
            }
        }
    }

    @Override
    public Checkpoint earlier() {
        return journal.opening;
    }

    @Override
    public boolean add(Turn turn, SolveResult solve, RunResult soFar) {
        Fields row = Tables.solvesRow(turn, solve, soFar, Instant.now().truncatedTo(ChronoUnit.MILLIS));
        recent.add(row, solve, soFar);
        Map<String, Csv> tables = Tables.details(turn, solve, soFar, setup.map());
        tables.put(Tables.SOLVES, Csv.table(List.of(row), same -> same));
        tables.keySet().retainAll(names);
        Csv map = keepsEveryMap ? null : tables.remove(Tables.FIELD);
        newestMap = solve.equals(soFar.last()) ? map : newestMap;
        bookmark = turn.bookmark();
        try {
            hold(tables, soFar);
            write(soFar, System.nanoTime() - nextReportNanos >= 0);
        } catch (IOException e) {
            String wait = "; from solve " + firstWaiting(soFar) + " on, solves wait in memory (up to "
                    + MOST_MEBIBYTES_WAITING + " MiB of them) until there is room";
            if (!failing) {
                setup.warnings()
                        .accept(folder.complaint(e)
                                + (waiting.isEmpty() ? "; result.json is behind the tables" : wait));
            }
            failing = true;
        }
        return waiting.isEmpty();
    }

    @Override
    public void finish(RunResult whole) {
        try {
            write(whole, true);
        } catch (IOException e) {
            String unkept = "; the last " + count(waiting.size() + lost, "solve") + " could not be kept";
            throw new EnvironmentException(
                    folder.complaint(e) + (waiting.isEmpty() ? "; the tables are whole" : unkept), e);
        }
    }

    @Override
    public void close() {
        journal.close();
    }

    private void hold(Map<String, Csv> tables, RunResult soFar) throws IOException {
        Map<String, String> rows = new HashMap<>();
        for (var table : tables.entrySet()) {
            var text = new StringWriter();
            table.getValue().writeRowsTo(text);
            rows.put(table.getKey(), text.toString());
            headers.put(table.getKey(), table.getValue().header());
        }
        waiting.add(rows);
        waitingBytes += bytes(rows);
        while (waiting.size() > 1 && waitingBytes > MOST_MEBIBYTES_WAITING << 20) {
            if (lost++ == 0) {
                setup.warnings()
                        .accept("no more solves can wait for the disk, so the oldest are being lost, from solve "
                                + firstWaiting(soFar) + " on");
            }
            waitingBytes -= bytes(waiting.remove());
        }
    }

    private static long bytes(Map<String, String> rows) {
        return rows.values().stream().mapToLong(String::length).sum();
    }

    private int firstWaiting(RunResult soFar) {
        return soFar.solves() - waiting.size() + 1;
    }

    private void write(RunResult soFar, boolean withReport) throws IOException {
        if (!waiting.isEmpty()) {
            journal.append(headers, waiting, soFar, bookmark);
            if (waiting.size() > 1) {
                setup.notes().accept("caught up: wrote " + count(waiting.size(), "solve") + " in " + path());
            }
            if (lost > 0) {
                setup.warnings()
                        .accept("solves " + (firstWaiting(soFar) - lost) + " to " + (firstWaiting(soFar) - 1)
                                + " are in the totals but not in the tables, since the disk was full for too long");
            }
            waiting.clear();
            waitingBytes = 0;
            lost = 0;
        }
        long beganNanos = System.nanoTime();
        if (newestMap != null) {
            Disk.replace(path().resolve(Tables.FIELD), newestMap, false);
        }
        for (Map.Entry<String, Content> file : files(soFar, withReport).entrySet()) {
            Disk.replace(path().resolve(file.getKey()), file.getValue(), false);
        }
        if (withReport) {
            nextReportNanos = beganNanos + PAUSES_PER_REPORT * (System.nanoTime() - beganNanos);
        }
        failing = false;
    }
}
