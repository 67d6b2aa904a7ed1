package sparrow.history;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.tomlj.Toml;
import org.tomlj.TomlTable;
import sparrow.api.Status;
import sparrow.control.Topics;
import sparrow.result.Csv;
import sparrow.result.Fields;
import sparrow.result.RunResult;

/** A folder with a result and no checkpoint, as a gateway leaves without {@code --every}. A history can follow. */
final class FinishedRun {
    private final Path folder;
    private final Fields result;
    private final Fields totals;
    private final TomlTable scenario;
    private final List<String> estimate;
    private final List<Status> statuses = new ArrayList<>();
    private long lastAt;

    /** Throws {@link IllegalArgumentException} where a file is not as Sparrow wrote it. */
    FinishedRun(Path folder) throws IOException {
        this.folder = folder;
        result = Checkpoint.readJson(folder.resolve("result.json"));
        totals = RunResult.columns(result).cells();
        scenario = Toml.parse(folder.resolve("scenario.toml"));
        estimate = Files.readAllLines(folder.resolve("x.csv"));
        table(Tables.SOLVES).forEachRow(this::count);
        if (statuses.isEmpty()) {
            table(Tables.TRACE).forEachRow(row -> totals.put("at", row.text("at")));
            count(totals);
        }
    }

    private void count(Fields solve) {
        statuses.add(solve.choice("status", Status.values()));
        lastAt = solve.count("at");
    }

    /** Whether it was stopped before any round, and so holds nothing to keep. */
    boolean solvedNothing() {
        return statuses.equals(List.of(Status.INTERRUPTED)) && totals.count("rounds") == 0;
    }

    boolean wasSimulated() {
        return totals.count("observing_messages") == 0;
    }

    /** Its files do not hold the matrix. They show a field's box, and the recipe and seed of a generated problem. */
    Checkpoint checkpoint(NetworkId now, History.Setup setup) throws IOException {
        TomlTable other = Toml.parse(setup.scenarioToml());
        boolean sameDraw = Objects.equals(scenario.get("generate"), other.get("generate"))
                && (!scenario.contains("generate") || Objects.equals(scenario.get("seed"), other.get("seed")));
        List<Fields> nodes = table(Tables.NODES).rows();
        String box = NetworkId.boxOf(nodes, setup.deployment());
        String name = Objects.toString(scenario.get("name"), Topics.DEFAULT_NAME);
        List<String> ids = nodes.stream().map(node -> node.text("id")).toList();
        // It is taken from the solves, since a gateway stopped between two of them reports "interrupted".
        Status status = statuses.stream()
                .filter(one -> one != Status.CONVERGED)
                .findFirst()
                .orElse(Status.CONVERGED);
        return Checkpoint.of(
                new NetworkId(name, ids, estimate.size(), box.isEmpty() && sameDraw ? now.basis() : box),
                new Fields()
                        .and("warnings", result.texts("warnings"))
                        .and("warnings_omitted", result.count("warnings_omitted"))
                        .and("solves", statuses.size())
                        .and("converged_solves", Collections.frequency(statuses, Status.CONVERGED))
                        .and("totals", Fields.of(totals).and("status", status.label()))
                        .and("nodes", nodes));
    }

    /** Numbers the stored solves, and keeps what the next solve would replace. Doing it twice changes nothing. */
    void upgrade(Map<String, List<String>> headers) throws IOException {
        int solves = statuses.size();
        // It holds the last solve's rounds, or those of each data row in turn.
        upgrade(
                Tables.TRACE,
                headers,
                lines -> table(Tables.TRACE)
                        .forEachRow(row -> lines.copy(row.and("solve", solves - (lastAt - row.count("at"))))));
        upgrade(Tables.ESTIMATES, headers, lines -> {
            for (int index = 0; index < estimate.size(); index++) {
                String value = estimate.get(index).strip();
                if (!value.matches("-?0\\.0")) {
                    lines.copy(new Fields()
                            .and("solve", solves)
                            .and("at", lastAt)
                            .and("index", index)
                            .and("value", value));
                }
            }
        });
        Fields method = new Fields()
                .and("algorithm", scenario.get("algorithm"))
                .and("beta", Objects.requireNonNullElse(scenario.get("beta"), 0.0))
                .cells();
        upgrade(Tables.SOLVES, headers, lines -> {
            var number = new AtomicInteger();
            Consumer<Fields> numbered =
                    row -> lines.copy(Fields.of(row).and(method).and("solve", number.incrementAndGet()));
            table(Tables.SOLVES).forEachRow(numbered);
            if (number.get() == 0) {
                numbered.accept(totals);
            }
        });
    }

    private void upgrade(String name, Map<String, List<String>> headers, Csv.Rows rows) throws IOException {
        List<String> then = table(name).header();
        List<String> now = headers.get(name);
        if (now != null && !then.contains("solve") && now.containsAll(then)) {
            Disk.replace(folder.resolve(name), new Csv(now, rows), true);
        }
    }

    private TableFile table(String name) {
        return new TableFile(folder.resolve(name));
    }
}
