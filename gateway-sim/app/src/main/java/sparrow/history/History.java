package sparrow.history;

import static sparrow.result.Units.count;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import sparrow.deploy.Deployment;
import sparrow.deploy.Turn;
import sparrow.failure.EnvironmentException;
import sparrow.report.RecentSolves;
import sparrow.report.RunPage;
import sparrow.result.Destination;
import sparrow.result.FieldMap;
import sparrow.result.OutputFolder;
import sparrow.result.OutputFolder.Content;
import sparrow.result.RunFiles;
import sparrow.result.RunResult;
import sparrow.result.SolveResult;
import sparrow.result.Tally;
import sparrow.result.Warnings;

/** Takes a run's solves one by one and keeps them in its folder, in memory and time that do not grow with them. */
public final class History implements AutoCloseable {
    /** Between solves the report is written afresh, but for no more than one part in this many of the time. */
    private static final int PAUSES_PER_REPORT = 10;

    /**
     * What a history is of.
     *
     * @param notes takes news for the user
     */
    public record Setup(
            Deployment deployment,
            Optional<FieldMap> map,
            String scenarioToml,
            Consumer<String> notes,
            Consumer<String> warnings) {}

    private final Setup setup;
    private final Store store;
    private final Backlog backlog;
    private final Checkpoint earlier;
    private final boolean endless;
    private final boolean replaces;
    private final RecentSolves recent = new RecentSolves();
    /** Maps can be made again from the estimates, so a run that never ends keeps only its newest, unless asked. */
    private Optional<Table> latestMap = Optional.empty();

    private @Nullable Entry newest;
    private boolean behind;
    private long nextReportNanos = System.nanoTime();

    private History(Setup setup, Store store, Checkpoint earlier, boolean replaces) {
        this.setup = setup;
        this.store = store;
        this.earlier = earlier;
        this.replaces = replaces;
        endless = store instanceof Journal;
        backlog = new Backlog(store, setup);
    }

    /** For a run that ends with its last time. It refuses a folder that holds a result, unless forced. */
    public static History finite(Setup setup, Destination destination) {
        Contents contents = Contents.of(setup, destination.folder());
        var store = new Staging(
                OutputFolder.claim(destination.writing(setup.scenarioToml()), contents.names()), contents.details());
        return new History(
                setup,
                store,
                Checkpoint.empty(new NetworkId("", List.of(), 0, "")),
                !destination.present(contents.names()).isEmpty());
    }

    /** For a gateway that repeats until it is stopped. It goes on with this network's history, unless forced. */
    public static History endless(Setup setup, Destination destination, String networkName) {
        Path folder = destination.folder();
        Contents contents = Contents.of(setup, folder);
        List<String> present = destination.present(contents.names());
        NetworkId network = NetworkId.of(networkName, setup.deployment());
        OutputFolder output = present.isEmpty()
                ? OutputFolder.claim(destination, contents.names())
                : OutputFolder.unprobed(
                        destination.writing(setup.scenarioToml()).forced(), contents.names());
        FolderLock lock = new FolderLock();
        Resumption found = Resumption.afresh(network, present);
        try {
            if (folder != null) {
                lock.acquireIfUsed(folder);
                found = destination.force() || present.isEmpty()
                        ? found
                        : Resumption.in(folder, present, network, setup);
            }
        } catch (IOException e) {
            throw new EnvironmentException("cannot write in " + folder + ": " + OutputFolder.reason(e), e);
        } catch (RuntimeException e) {
            lock.close();
            throw e;
        }
        List<Table> appended = new ArrayList<>(contents.details());
        Optional<Table> latestMap = appended.stream()
                .filter(table -> table.name().equals(Table.FIELD)
                        && !setup.map().orElseThrow().isAskedFor())
                .findAny();
        if (latestMap.isPresent()
                && (found.checkpoint().marks().containsKey(Table.FIELD)
                        || (found.finishedRun() != null && present.contains(Table.FIELD)))) {
            setup.notes()
                    .accept(Table.FIELD + " has every solve's map so far, so it goes on growing; --grid 0 stops that");
            latestMap = Optional.empty();
        }
        latestMap.ifPresent(appended::remove);
        var history = new History(setup, new Journal(output, found, appended, lock, setup), found.checkpoint(), true);
        history.latestMap = latestMap;
        history.recall();
        return history;
    }

    private void recall() {
        if (earlier.solves() > 0) {
            setup.notes().accept("going on after the " + count(earlier.solves(), "solve") + " in " + path());
            try {
                new StoredSolves(path(), earlier)
                        .addTo(recent, setup.deployment().problem(), earlier.solves());
            } catch (IOException | IllegalArgumentException e) {
                setup.notes().accept("the report will lack earlier solves, since a table is not as Sparrow wrote it");
            }
        }
    }

    /** What the solves of earlier gateways add up to. */
    public Optional<Tally> earlierTally() {
        return earlier.tally();
    }

    public Warnings earlierWarnings() {
        return earlier.warnings();
    }

    /** That of the last turn of an earlier gateway, or nothing. */
    public String bookmark() {
        return earlier.bookmark();
    }

    /** Whether a solve that was cut short may be written, which it may not in the place of an answer. */
    public boolean takesUnfinished() {
        return !replaces;
    }

    /** The folder, or while it has no name yet, the one that it will be in. */
    public Path path() {
        return store.path();
    }

    /**
     * Adds a solve, and tells whether it and all before it would now outlast a power cut.
     *
     * @param soFar the run with that solve in it
     */
    public boolean add(Turn turn, SolveResult solve, RunResult soFar) {
        recent.addLast(soFar.endingWith(solve));
        Instant finished = endless ? Instant.now().truncatedTo(ChronoUnit.MILLIS) : null;
        var entry = new Entry(soFar.solves(), turn, solve.withoutNodes(), setup.deployment(), finished);
        newest = solve.equals(soFar.last()) ? entry : newest;
        backlog.add(entry);
        boolean synced = (endless || backlog.isWorthWriting()) && backlog.tryToWrite(soFar) && endless;
        if (synced) {
            refreshFiles(soFar);
        }
        return synced;
    }

    /** Writes what is left to write, or throws an {@link EnvironmentException}. */
    public void finish(RunResult whole) {
        backlog.writeOrFail(whole);
        try {
            store.replace(files(whole));
        } catch (IOException e) {
            throw new EnvironmentException(backlog.cannotWrite(e) + "; the tables are whole", e);
        }
    }

    @Override
    public void close() {
        store.close();
    }

    private void refreshFiles(RunResult soFar) {
        long beganNanos = System.nanoTime();
        boolean withReport = beganNanos - nextReportNanos >= 0;
        Map<String, Content> files = files(soFar);
        files.keySet().removeIf(name -> name.equals(RunFiles.REPORT) && !withReport);
        try {
            store.replace(files);
            behind = false;
        } catch (IOException e) {
            if (!behind) {
                setup.warnings().accept(backlog.cannotWrite(e) + "; result.json is behind the tables");
            }
            behind = true;
        }
        if (withReport) {
            nextReportNanos = beganNanos + PAUSES_PER_REPORT * (System.nanoTime() - beganNanos);
        }
    }

    private Map<String, Content> files(RunResult whole) {
        Map<String, Content> files = new LinkedHashMap<>();
        Entry drawn = newest;
        if (drawn != null) {
            latestMap.ifPresent(table -> files.put(table.name(), table.whole(drawn)));
        }
        files.putAll(RunFiles.of(
                whole, earlier.retired(), out -> RunPage.of(whole, recent).writeTo(out), setup.scenarioToml()));
        return files;
    }
}
