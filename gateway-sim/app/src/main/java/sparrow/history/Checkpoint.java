package sparrow.history;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sparrow.deploy.Deployment;
import sparrow.result.Csv;
import sparrow.result.Fields;
import sparrow.result.Json;
import sparrow.result.Lifetime;
import sparrow.result.OutputFolder.Content;
import sparrow.result.RunResult;
import sparrow.result.Totals;
import sparrow.result.Warnings;

/**
 * {@code history.json}: all that a gateway needs to go on, so that it never reads its tables through. The names of the
 * fields are a stored format. With none, it is that of a history with no solve.
 */
public record Checkpoint(Fields json) implements Content {
    static final String FILE = "history.json";
    private static final int FORMAT = 2;

    /** Those fields as a checkpoint of that network, in today's format. */
    static Checkpoint of(NetworkId network, Fields fields) {
        return new Checkpoint(Fields.of(fields).and("format", FORMAT).and(network.fields()));
    }

    /** Throws {@link IllegalArgumentException} if the file is no checkpoint. */
    static Checkpoint read(Path file, Deployment now) throws IOException {
        Fields json = readJson(file);
        long format = json.count("format");
        long solves = json.count("solves");
        if (format != 1 && format != FORMAT) {
            throw new IllegalArgumentException(FILE + " is not in format 1 or 2; a later release may have written it");
        } else if (solves < 0
                || (solves > 0
                        && json.objects("nodes").size() < json.texts("ids").size())) {
            throw new IllegalArgumentException(FILE + " lacks some nodes");
        } else if (format == 1) {
            upgrade(json, new TableFile(file.resolveSibling(Tables.NODES)).rows(), now);
        }
        return new Checkpoint(json);
    }

    static Fields readJson(Path file) throws IOException {
        return Json.parse(Files.readString(file))
                .orElseThrow(() -> new IllegalArgumentException(file.getFileName() + " is damaged"));
    }

    /**
     * Format 1 has only the nodes' ledgers, in the order of its ids; the rest of their rows is in that table. All that
     * it has of the matrix is Java's hash.
     */
    private static void upgrade(Fields json, List<Fields> table, Deployment now) {
        List<String> ids = json.texts("ids").stream().map(Csv::cell).toList();
        List<Fields> ledgers = json.objects("nodes");
        List<Fields> nodes = IntStream.range(0, Math.min(ids.size(), ledgers.size()))
                .mapToObj(node -> Fields.of(table.size() == ids.size() ? table.get(node) : null)
                        .and(ledgers.get(node))
                        .and("id", ids.get(node)))
                .toList();
        boolean sameMatrix = ("" + Arrays.deepHashCode(now.problem().rows())).equals("" + json.remove("matrix_digest"));
        json.and("ids", ids).and("nodes", nodes);
        json.put("basis", sameMatrix ? NetworkId.of("", now).basis() : NetworkId.boxOf(nodes, now));
    }

    /** For when the history has come to that result. Its rows are those of the tables, as text. */
    Checkpoint movedOn(RunResult result, String bookmark) {
        Stream<Fields> nodes = Stream.concat(result.nodeRows().stream().map(Fields::cells), retired().stream());
        return new Checkpoint(new Fields()
                .and("format", FORMAT)
                .and(NetworkId.stored(json).fields())
                .and("tables", marks())
                .and("warnings", result.warnings().kept())
                .and("warnings_omitted", result.warnings().omitted())
                .and("solves", result.solves())
                .and("converged_solves", result.totals().convergedSolves())
                .and("bookmark", bookmark)
                .and("totals", RunResult.columns(result.figures()).cells())
                .and("nodes", nodes.toList())
                .and("deployment", StoredLifetime.fields(result.lifetime(), json.texts("ids"))));
    }

    /** By table, the {@link TableFile#markAfter mark} at which the rows of these solves end. */
    Map<String, List<Long>> marks() {
        Fields tables = json.object("tables");
        Map<String, List<Long>> marks = new TreeMap<>();
        tables.keySet()
                .forEach(name -> marks.put(
                        name, tables.texts(name).stream().map(Long::valueOf).toList()));
        return marks;
    }

    Checkpoint with(Map<String, List<Long>> marks) {
        return new Checkpoint(Fields.of(json).and("tables", marks));
    }

    public int solves() {
        return (int) json.count("solves");
    }

    /** That of the last solve's turn, or nothing. */
    public String bookmark() {
        return json.text("bookmark");
    }

    public Warnings warnings() {
        return new Warnings(json.texts("warnings"), json.count("warnings_omitted"));
    }

    /** The sums so far, by the numbers that the network's nodes now have. A new station has spent nothing. */
    public Optional<Totals> totals() {
        if (solves() == 0) {
            return Optional.empty();
        }
        List<Fields> nodes = Fields.byId(json.objects("nodes"), json.texts("ids"), new Fields());
        Lifetime lifetime = StoredLifetime.read(json.object("deployment"), json.texts("ids"));
        int converged = (int) json.count("converged_solves");
        return Optional.of(Totals.stored(solves(), converged, json.object("totals"), nodes, lifetime));
    }

    /** The rows of the stations that have left. */
    List<Fields> retired() {
        Set<String> present = Set.copyOf(json.texts("ids"));
        return json.objects("nodes").stream()
                .filter(node -> !present.contains(node.text("id")))
                .map(node -> node.and("status", "retired"))
                .toList();
    }

    /** Throws {@link IllegalArgumentException} at a damaged figure, so that it is found before anything is written. */
    void check() {
        marks();
        warnings();
        totals();
    }

    @Override
    public void writeTo(Writer out) throws IOException {
        out.write(Json.of(json));
    }
}
