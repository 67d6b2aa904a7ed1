package sparrow.history;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.tomlj.Toml;
import org.tomlj.TomlTable;
import sparrow.api.Status;
import sparrow.mqtt.Topics;
import sparrow.result.Cells;
import sparrow.result.Csv;

/** A folder with a result and no checkpoint, as a gateway leaves without {@code --every}. A history can follow. */
final class FinishedRun {
    private final Path folder;
    private final StoredJson json;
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
        json = StoredJson.read(folder.resolve("result.json"));
        totals = asColumns(json);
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
        String box = FormatOne.boxOf(nodes, setup.deployment());
        var network = new NetworkId(
                String.valueOf(Objects.requireNonNullElse(scenario.get("name"), Topics.DEFAULT_NAME)),
                nodes.stream().map(node -> node.text("id")).toList(),
                estimate.size(),
                box.isEmpty() && sameDraw ? now.basis() : box);
        return new Checkpoint(
                network,
                solves,
                convergedSolves,
                totals.with("status", status.label()),
                nodes,
                StoredLifetime.NONE,
                json.warnings(),
                "",
                Map.of());
    }

    /** Numbers the solves in a table, and keeps what the next solve would replace. Doing it twice changes nothing. */
    void upgrade(Table table) throws IOException {
        TableFile file = file(table.name());
        List<String> header = file.header();
        if (header.contains("solve") || !table.header().containsAll(header)) {
            return;
        }
        switch (table.name()) {
            case Table.SOLVES -> {
                TableFile.Rows stored = header.isEmpty() ? rows -> rows.accept(totals) : file::forEachRow;
                AtomicInteger number = new AtomicInteger();
                file.replace(
                        table.header(),
                        rows -> stored.giveTo(row -> rows.accept(row.with("solve", number.incrementAndGet())
                                .with("algorithm", Csv.cell(scenario.get("algorithm")))
                                .with("beta", Csv.cell(Objects.requireNonNullElse(scenario.get("beta"), 0.0))))));
            }
            // It holds the last solve's rounds, or those of each data row in turn.
            case Table.TRACE ->
                file.replace(
                        table.header(),
                        rows -> file.forEachRow(
                                row -> rows.accept(row.with("solve", solves - (lastAt - row.count("at"))))));
            case Table.ESTIMATES ->
                file.replace(
                        table.header(),
                        rows -> IntStream.range(0, estimate.size())
                                .filter(index -> !estimate.get(index).strip().matches("-?0\\.0"))
                                .mapToObj(index -> Cells.NONE
                                        .with("solve", solves)
                                        .with("at", lastAt)
                                        .with("index", index)
                                        .with("value", estimate.get(index).strip()))
                                .forEach(rows));
            default -> {} // The readings were not stored.
        }
    }

    private TableFile file(String name) {
        return new TableFile(folder.resolve(name));
    }

    /** The fields of {@code result.json} under their names in {@code solves.csv}. */
    private static Cells asColumns(StoredJson json) {
        Map<String, String> columns =
                new HashMap<>(json.cells().with(json.object("energy").cells()).byName());
        json.object("audit").cells().byName().forEach((name, value) -> columns.put("audit_" + name, value));
        columns.put("faults", Csv.cell(String.join(" ", json.object("faults").names())));
        columns.put("missing", Csv.cell(String.join(" ", json.texts("missing"))));
        columns.computeIfPresent("time", (name, time) -> Csv.cell(time));
        return new Cells(columns);
    }
}
