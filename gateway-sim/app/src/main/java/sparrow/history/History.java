package sparrow.history;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import sparrow.deploy.Deployment;
import sparrow.deploy.Turn;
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
public abstract sealed class History implements AutoCloseable permits FiniteHistory, EndlessHistory {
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
            Consumer<String> warnings) {
        void note(String news) {
            notes.accept(news);
        }

        void warn(String warning) {
            warnings.accept(warning);
        }
    }

    /** Names that users may well give to files of their own, with how Sparrow's table of each name begins. */
    private static final Map<String, List<String>> COMMON_NAMES = Map.of(
            Table.ESTIMATES,
            Table.WHEN,
            Table.FITTED,
            Table.WHEN,
            Table.FIELD,
            Table.WHEN,
            Table.LATE,
            Table.LATE_HEADER,
            "events.csv",
            List.of("time_s", "id", "event"),
            "energy.csv",
            List.of("id", "cause", "joules"));

    final Setup setup;
    final RecentSolves recent = new RecentSolves();

    /** The files that are a run's to replace, whether or not this one writes them. A user's own never are. */
    final List<String> names = new ArrayList<>(RunFiles.NAMES);

    /** The tables that it adds each solve to, but for {@code solves.csv}. */
    final List<Table> details;

    /** Those of the names that were in the folder at the start. */
    final List<String> present;

    final OutputFolder folder;
    Checkpoint earlier = new Checkpoint();

    /** One that goes on with earlier files makes no trial write among them, since the disk may be full. */
    History(Setup setup, Destination destination, boolean goesOn) {
        Path chosen = destination.folder();
        this.setup = setup;
        names.addAll(List.of(Checkpoint.FILE, Table.ESTIMATES, Table.FITTED, Table.FIELD, Table.LATE));
        details = Table.details(setup.deployment().problem(), setup.map());
        if (goesOn) {
            details.add(Table.late(setup.deployment().problem()));
        }
        for (String name : List.copyOf(names)) {
            if (chosen != null && COMMON_NAMES.containsKey(name) && isUsersOwn(chosen, name)) {
                names.remove(name);
                if (details.removeIf(table -> table.name().equals(name)) || RunFiles.NAMES.contains(name)) {
                    setup.warn(chosen.resolve(name) + " is not a table that Sparrow wrote, so it is left alone;"
                            + " choose another --out to get that table");
                }
            }
        }
        present = destination.present(names);
        folder = goesOn && !present.isEmpty()
                ? new OutputFolder(destination.forced(), names)
                : OutputFolder.claim(destination, names);
    }

    /** For a run that ends with its last time. It refuses a folder that holds a result, unless forced. */
    public static History finite(Setup setup, Destination destination) {
        return new FiniteHistory(setup, destination.writing(setup.scenarioToml()));
    }

    /** For a gateway that repeats until it is stopped. It goes on with this network's history, unless forced. */
    public static History endless(Setup setup, Destination destination, String networkName) {
        return new EndlessHistory(setup, destination.writing(setup.scenarioToml()), networkName);
    }

    /** What the solves of earlier gateways add up to. */
    public Optional<Tally> earlierTally() {
        return earlier.tally();
    }

    public Warnings earlierWarnings() {
        return new Warnings(earlier.warnings, earlier.warningsOmitted);
    }

    /** That of the last turn of an earlier gateway, or nothing. */
    public String bookmark() {
        return earlier.bookmark;
    }

    /** Whether a solve that was cut short may be written, which it may not in the place of an answer. */
    public boolean takesUnfinished() {
        return false;
    }

    /** The folder, or while it has no name yet, the one that it will be in. */
    public Path path() {
        return folder.path();
    }

    /**
     * Adds a solve, and tells whether it and all before it would now outlast a power cut.
     *
     * @param soFar the run with that solve in it
     */
    public abstract boolean add(Turn turn, SolveResult solve, RunResult soFar);

    /** Writes what is left to write, or throws an {@link sparrow.failure.EnvironmentException}. */
    public abstract void finish(RunResult whole);

    @Override
    public abstract void close();

    /** The files that describe the run as a whole, in the order to write them. */
    Map<String, Content> files(RunResult whole) {
        Map<String, Content> files = RunFiles.of(
                whole, earlier.retired(), out -> RunPage.of(whole, recent).writeTo(out), setup.scenarioToml());
        files.keySet().retainAll(names);
        return files;
    }

    /** A history's table stays its own even if a spreadsheet has saved it with another header. */
    private static boolean isUsersOwn(Path folder, String name) {
        try {
            List<String> header = new TableFile(folder.resolve(name)).header();
            return !header.isEmpty()
                    && Collections.indexOfSubList(header, COMMON_NAMES.get(name)) != 0
                    && !StoredJson.read(folder.resolve(Checkpoint.FILE), Checkpoint.class)
                            .tables
                            .containsKey(name);
        } catch (IOException | IllegalArgumentException e) {
            return true;
        }
    }
}
