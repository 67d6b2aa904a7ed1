package sparrow.history;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Consumer;
import sparrow.deploy.Deployment;
import sparrow.deploy.Turn;
import sparrow.report.RecentSolves;
import sparrow.report.RunPage;
import sparrow.result.Csv;
import sparrow.result.Destination;
import sparrow.result.FieldMap;
import sparrow.result.OutputFolder;
import sparrow.result.OutputFolder.Content;
import sparrow.result.RunResult;
import sparrow.result.SolveResult;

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
            Consumer<String> warnings) {}

    static final String REPORT = "report.html";

    private static final String ALL_NAMES = "result.json x.csv nodes.csv events.csv energy.csv trace.csv solves.csv"
            + " report.html scenario.toml history.json estimates.csv fitted.csv field.csv late.csv";

    final Setup setup;
    final RecentSolves recent = new RecentSolves();

    /** The files that are a run's to replace, whether or not this one writes them. A user's own never are. */
    final List<String> names = new ArrayList<>();

    /** Those of the names that were in the folder at the start. */
    final List<String> present;

    final OutputFolder folder;

    /** One that goes on with earlier files makes no trial write among them, since the disk may be full. */
    History(Setup setup, Destination destination, boolean goesOn) {
        this.setup = setup;
        Path chosen = destination.folder();
        for (String name : ALL_NAMES.split(" ", -1)) {
            if (chosen == null || !isUsersOwn(chosen, name)) {
                names.add(name);
            } else if (name.equals(Tables.FIELD) ? setup.map.isPresent() : goesOn || !name.equals(Tables.LATE)) {
                setup.warnings.accept(chosen.resolve(name) + " is not a table that Sparrow wrote, so it is left alone;"
                        + " choose another --out to get that table");
            }
        }
        present = destination.present(names);
        folder = goesOn && !present.isEmpty()
                ? new OutputFolder(new Destination(chosen, true, destination.inputs()), names)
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

    /** Where earlier gateways left off. */
    public abstract Checkpoint earlier();

    /** Whether a solve that was cut short may be written, which it may not in the place of an answer. */
    public boolean takesUnfinished() {
        return this instanceof FiniteHistory && present.isEmpty();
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

    /** The files of the whole run. {@code result.json} is last, so where a script finds it the rest are complete. */
    Map<String, Content> files(RunResult whole, boolean withReport) {
        List<String> ids = whole.deployment().network().ids();
        Map<String, Content> files = new LinkedHashMap<>();
        files.put("x.csv", Csv.vector(whole.last().estimate()));
        files.put(
                Tables.NODES,
                out -> Tables.nodes(whole.nodeRows(), earlier().retired()).writeTo(out));
        files.put(Tables.EVENTS, Tables.events(whole.lifetime().span(), ids));
        files.put(Tables.ENERGY, Tables.energy(whole.lifetime().span(), ids));
        if (withReport) {
            // It takes as long as all the others, so another core makes it meanwhile.
            ForkJoinTask<Content> page =
                    ForkJoinTask.adapt(() -> RunPage.of(whole, recent)).fork();
            files.put(REPORT, out -> page.join().writeTo(out));
        }
        files.put("scenario.toml", out -> out.write(setup.scenarioToml));
        files.put("result.json", out -> out.write(whole.json()));
        files.keySet().retainAll(names);
        return files;
    }

    /** A history's table stays its own even if a spreadsheet has saved it with another header. */
    private static boolean isUsersOwn(Path folder, String name) {
        String beginning = Tables.BEGINNINGS.get(name);
        try {
            List<String> header = beginning == null ? List.of() : new TableFile(folder.resolve(name)).header();
            return !header.isEmpty()
                    && !(String.join(",", header) + ",").startsWith(beginning + ",")
                    && !Checkpoint.readJson(folder.resolve(Checkpoint.FILE))
                            .object("tables")
                            .containsKey(name);
        } catch (IOException | IllegalArgumentException e) {
            return true;
        }
    }
}
