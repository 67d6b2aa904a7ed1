package sparrow.history;

import static sparrow.result.Units.count;

import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sparrow.control.Setup;
import sparrow.deploy.Turn;
import sparrow.failure.EnvironmentException;
import sparrow.result.Destination;
import sparrow.result.OutputFolder;
import sparrow.result.OutputFolder.Content;
import sparrow.result.RunFiles;
import sparrow.result.RunResult;
import sparrow.result.SolveResult;

/** The history of a gateway that repeats until it is stopped. While the disk is full, its solves wait in memory. */
final class EndlessHistory extends History {
    /** Between solves the report is written afresh, but for no more than one part in this many of the time. */
    private static final int PAUSES_PER_REPORT = 10;

    private static final int MOST_MEBIBYTES_WAITING = 32;

    private final FolderLock lock = new FolderLock();

    private final Journal journal;

    /** Maps can be made again from the estimates, so only the newest is kept, unless each was asked for. */
    private final Optional<Table> newestMap;

    private final Deque<Entry> waiting = new ArrayDeque<>();
    private long waitingBytes;
    private int lost;
    private @Nullable Entry newest;
    private boolean failing;
    private long nextReportNanos = System.nanoTime();

    EndlessHistory(Setup setup, Destination destination, String networkName) {
        super(setup, destination, true);
        NetworkId network = NetworkId.of(networkName, setup.deployment());
        try {
            lock.acquireIfUsed(folder.path());
            journal = new Journal(folder, present, destination.force(), network, setup);
        } catch (IOException e) {
            throw new EnvironmentException(cannotWrite(e), e);
        } catch (RuntimeException e) {
            lock.close();
            throw e;
        }
        earlier = journal.checkpoint();
        newestMap = details.stream().filter(this::keepsOnlyNewest).findAny();
        newestMap.ifPresent(details::remove);
        if (earlier.solves > 0) {
            recall();
        }
    }

    private boolean keepsOnlyNewest(Table table) {
        boolean unasked =
                table.name().equals(Table.FIELD) && !setup.map().orElseThrow().isAskedFor();
        if (unasked && journal.hasEverySolveIn(Table.FIELD)) {
            setup.note(Table.FIELD + " has every solve's map so far, so it goes on growing; --grid 0 stops that");
            return false;
        }
        return unasked;
    }

    private void recall() {
        setup.note("going on after the " + count(earlier.solves, "solve") + " in " + path());
        try {
            new StoredSolves(path(), earlier).addTo(recent, setup.deployment().problem());
        } catch (IOException | IllegalArgumentException e) {
            setup.note("the report will lack earlier solves, since a table is not as Sparrow wrote it");
        }
    }

    @Override
    public boolean add(Turn turn, SolveResult solve, RunResult soFar) {
        recent.addLast(soFar.endingWith(solve));
        Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
        var entry = new Entry(soFar.solves(), turn, solve.withoutNodes(), setup.deployment(), now);
        newest = solve.equals(soFar.last()) ? entry : newest;
        hold(entry);
        try {
            write(soFar, System.nanoTime() - nextReportNanos >= 0);
        } catch (IOException e) {
            if (!failing) {
                String bound = " (up to " + MOST_MEBIBYTES_WAITING + " MiB of them) until there is room";
                setup.warn(cannotWrite(e)
                        + (waiting.isEmpty()
                                ? "; result.json is behind the tables"
                                : "; from solve " + waiting.getFirst().number() + " on, solves wait in memory"
                                        + bound));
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
            throw new EnvironmentException(cannotWrite(e) + (waiting.isEmpty() ? "; the tables are whole" : unkept), e);
        }
    }

    @Override
    public void close() {
        lock.close();
    }

    private void hold(Entry entry) {
        waiting.add(entry);
        waitingBytes += entry.bytes();
        while (waiting.size() > 1 && waitingBytes > MOST_MEBIBYTES_WAITING << 20) {
            Entry oldest = waiting.remove();
            waitingBytes -= oldest.bytes();
            if (lost++ == 0) {
                setup.warn("no more solves can wait for the disk, so the oldest are being lost, from solve "
                        + oldest.number() + " on");
            }
        }
    }

    private void write(RunResult soFar, boolean withReport) throws IOException {
        lock.acquire(folder.create());
        if (!waiting.isEmpty()) {
            journal.append(details, waiting, soFar);
            if (waiting.size() > 1) {
                setup.note("caught up: wrote " + count(waiting.size(), "solve") + " in " + path());
            }
            int first = waiting.getFirst().number();
            if (lost > 0) {
                setup.warn("solves " + (first - lost) + " to " + (first - 1)
                        + " are in the totals but not in the tables, since the disk was full for too long");
            }
            waiting.clear();
            waitingBytes = 0;
            lost = 0;
        }
        long beganNanos = System.nanoTime();
        Entry mapped = newest;
        if (newestMap.isPresent() && mapped != null) {
            Disk.replace(path().resolve(Table.FIELD), out -> newestMap.get().write(mapped, true, out), false);
        }
        for (Map.Entry<String, Content> file : files(soFar).entrySet()) {
            if (withReport || !file.getKey().equals(RunFiles.REPORT)) {
                Disk.replace(path().resolve(file.getKey()), file.getValue(), false);
            }
        }
        if (withReport) {
            nextReportNanos = beganNanos + PAUSES_PER_REPORT * (System.nanoTime() - beganNanos);
        }
        failing = false;
    }

    private String cannotWrite(IOException cause) {
        return "cannot write in " + path() + ": " + OutputFolder.reason(cause);
    }
}
