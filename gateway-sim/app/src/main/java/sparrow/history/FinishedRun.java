package sparrow.history;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.tomlj.Toml;
import org.tomlj.TomlTable;
import sparrow.api.Status;
import sparrow.control.Topics;
import sparrow.result.Cells;
import sparrow.result.Csv;
import sparrow.result.Fields;

/** A folder with a result and no checkpoint, as a gateway leaves without {@code --every}. A history can follow. */
final class FinishedRun {
    /** The parts of {@code result.json} that are no plain values. */
    private static final class Parts {
        Cells energy = Cells.NONE;
        Cells audit = Cells.NONE;
        Cells faults = Cells.NONE;
        List<String> missing = List.of();
        List<String> warnings = List.of();
    }

    private final Path folder;
    private final Parts parts;
    private final TomlTable scenario;
    private final List<Cells> nodes;
    private final List<String> estimate;
    private Cells totals;
    private int solves;
    private int convergedSolves;
    private Status status = Status.CONVERGED;
    private long lastAt;

    /** Throws {@link IllegalArgumentException} where a file is not as Sparrow wrote it. */
    FinishedRun(Path folder) throws IOException {
        this.folder = folder;
        parts = StoredJson.read(folder.resolve("result.json"), Parts.class);
        totals = asColumns(StoredJson.read(folder.resolve("result.json"), Cells.class));
        scenario = Toml.parse(folder.resolve("scenario.toml"));
        estimate = Files.readAllLines(folder.resolve("x.csv"));
        nodes = file("nodes.csv").rows();
        file(Table.SOLVES).forEachRow(this::count);
        if (solves == 0) {
            file(Table.TRACE).forEachRow(row -> lastAt = row.count("at"));
            totals = lastAt == 0 ? totals : totals.with("at", lastAt);
            count(totals);
        }
    }

    /** The status is taken from the solves, since a gateway stopped between two of them reports "interrupted". */
    private void count(Cells solve) {
        solves++;
        convergedSolves += solve.status() == Status.CONVERGED ? 1 : 0;
        status = status == Status.CONVERGED ? solve.status() : status;
        lastAt = solve.count("at");
    }

    /** Whether it was stopped before any round, and so holds nothing to keep. */
    boolean solvedNothing() {
        return solves == 1 && status == Status.INTERRUPTED && totals.count("rounds") == 0;
    }

    boolean wasSimulated() {
        return totals.count("observing_messages") == 0;
    }

    /** Its files do not hold the matrix. They show a field's box, and the recipe and seed of a generated problem. */
    Checkpoint checkpoint(NetworkId now, History.Setup setup) {
        TomlTable other = Toml.parse(setup.scenarioToml());
        boolean sameDraw = Objects.equals(scenario.get("generate"), other.get("generate"))
                && (!scenario.contains("generate") || Objects.equals(scenario.get("seed"), other.get("seed")));
        String box = NetworkId.boxOf(nodes, setup.deployment());
        String name = String.valueOf(Objects.requireNonNullElse(scenario.get("name"), Topics.DEFAULT_NAME));
        List<String> ids = nodes.stream().map(node -> node.text("id")).toList();
        var made = new Checkpoint();
        made.solves = solves;
        made.convergedSolves = convergedSolves;
        made.totals = totals.with("status", status.label());
        made.nodes = nodes;
        made.warnings = parts.warnings;
        made.warningsOmitted = totals.count("warnings_omitted");
        return made.of(new NetworkId(name, ids, estimate.size(), box.isEmpty() && sameDraw ? now.basis() : box));
    }

    /** Numbers the solves in a table, and keeps what the next solve would replace. Doing it twice changes nothing. */
    void upgrade(Table table) throws IOException {
        TableFile file = file(table.name());
        List<String> header = file.header();
        if (header.contains("solve") || !table.header().containsAll(header)) {
            return;
        }
        var number = new AtomicInteger();
        Cells method = Cells.of(new Fields()
                .and("algorithm", scenario.get("algorithm"))
                .and("beta", Objects.requireNonNullElse(scenario.get("beta"), 0.0)));
        TableFile.Rows stored =
                header.isEmpty() && table.name().equals(Table.SOLVES) ? rows -> rows.accept(totals) : file::forEachRow;
        switch (table.name()) {
            case Table.SOLVES ->
                file.replace(table.header(), stored, row -> row.with(method).with("solve", number.incrementAndGet()));
            // It holds the last solve's rounds, or those of each data row in turn.
            case Table.TRACE ->
                file.replace(table.header(), stored, row -> row.with("solve", solves - (lastAt - row.count("at"))));
            case Table.ESTIMATES ->
                file.replace(
                        table.header(),
                        this::nonzeros,
                        row -> row.with("solve", solves).with("at", lastAt));
            default -> {} // The readings were not stored.
        }
    }

    private void nonzeros(Consumer<Cells> rows) {
        for (int index = 0; index < estimate.size(); index++) {
            String value = estimate.get(index).strip();
            if (!value.matches("-?0\\.0")) {
                rows.accept(Cells.NONE.with("index", index).with("value", value));
            }
        }
    }

    private TableFile file(String name) {
        return new TableFile(folder.resolve(name));
    }

    /** The fields of {@code result.json} under their names in {@code solves.csv}. */
    private Cells asColumns(Cells plain) {
        Map<String, String> columns = new HashMap<>(plain.with(parts.energy).byName());
        parts.audit.byName().forEach((name, value) -> columns.put("audit_" + name, value));
        columns.put("faults", Csv.cell(String.join(" ", parts.faults.byName().keySet())));
        columns.put("missing", Csv.cell(String.join(" ", parts.missing)));
        columns.computeIfPresent("time", (name, time) -> Csv.cell(time));
        return new Cells(columns);
    }
}
