package sparrow.history;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparrow.deploy.Deployment;
import sparrow.history.TableFile.Mark;
import sparrow.result.Cells;
import sparrow.result.Json;
import sparrow.result.NodeResult;
import sparrow.result.OutputFolder.Content;
import sparrow.result.RunFiles;
import sparrow.result.RunResult;
import sparrow.result.Tally;
import sparrow.result.Totals;
import sparrow.result.Warnings;

/**
 * {@code history.json}: all that a gateway needs to go on, so that it never reads its tables through.
 *
 * @param totals the columns of {@code solves.csv}, over all the solves
 * @param nodes the rows of {@code nodes.csv}, those of retired stations included
 * @param bookmark that of the last solve's turn
 * @param marks by table, where the rows of those solves end
 */
record Checkpoint(
        NetworkId network,
        int solves,
        int convergedSolves,
        Cells totals,
        List<Cells> nodes,
        StoredLifetime lifetime,
        Warnings warnings,
        String bookmark,
        Map<String, Mark> marks) {
    static final String FILE = "history.json";

    private static final int FORMAT = 2;

    static Checkpoint empty(NetworkId network) {
        return new Checkpoint(network, 0, 0, Cells.NONE, List.of(), StoredLifetime.NONE, Warnings.NONE, "", Map.of());
    }

    /** The checkpoint once the history has come to that result. */
    Checkpoint movedOn(RunResult result, String newBookmark, Map<String, Mark> newMarks) {
        return new Checkpoint(
                network,
                result.solves(),
                result.convergedSolves(),
                Cells.of(result.totals().columns()),
                Stream.concat(RunFiles.nodeRows(result).stream().map(Cells::of), retired().stream())
                        .toList(),
                StoredLifetime.of(
                        result.lifetime(), result.deployment().network().ids()),
                result.warnings(),
                newBookmark,
                newMarks);
    }

    Checkpoint with(NetworkId newNetwork, Map<String, Mark> newMarks) {
        return new Checkpoint(
                newNetwork, solves, convergedSolves, totals, nodes, lifetime, warnings, bookmark, newMarks);
    }

    /** The sums so far, by the numbers that the network's nodes now have. A new station has spent nothing. */
    Optional<Tally> tally() {
        if (solves == 0) {
            return Optional.empty();
        }
        Map<String, Cells> byId = new HashMap<>();
        nodes.forEach(node -> byId.put(node.text("id"), node));
        return Optional.of(new Tally(
                solves,
                convergedSolves,
                Totals.stored(totals),
                network.ids().stream()
                        .map(id -> NodeResult.stored(byId.getOrDefault(id, Cells.NONE)))
                        .toList(),
                lifetime.lifetime(network.ids())));
    }

    /** The rows of the stations that have left. */
    List<Cells> retired() {
        Set<String> ids = Set.copyOf(network.ids());
        return nodes.stream()
                .filter(node -> !ids.contains(node.text("id")))
                .map(node -> node.with("status", "retired"))
                .toList();
    }

    Content content() {
        Map<String, Object> tables = new TreeMap<>();
        marks.forEach((name, mark) -> tables.put(name, List.of(mark.bytes(), mark.checksum())));
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("format", FORMAT);
        fields.put("name", network.name());
        fields.put("ids", network.ids());
        fields.put("unknowns", network.unknowns());
        fields.put("basis", network.basis());
        fields.put("tables", tables);
        fields.put("warnings", warnings.kept());
        fields.put("warnings_omitted", warnings.omitted());
        fields.put("solves", solves);
        fields.put("converged_solves", convergedSolves);
        fields.put("bookmark", bookmark);
        fields.put("totals", totals.byName());
        fields.put("nodes", nodes.stream().map(Cells::byName).toList());
        fields.put("deployment", lifetime.fields());
        return out -> out.write(Json.of(fields));
    }

    /** Throws {@link IllegalArgumentException} if the file is no checkpoint. */
    static Checkpoint read(Path file, Deployment now) throws IOException {
        StoredJson json = StoredJson.read(file);
        Cells top = json.cells();
        if (top.count("format") != 1 && top.count("format") != FORMAT) {
            throw new IllegalArgumentException(FILE + " is not in format 1 or 2; a later release may have written it");
        }
        Map<String, Mark> marks = new TreeMap<>();
        for (String name : json.object("tables").names()) {
            List<String> mark = json.object("tables").texts(name);
            if (mark.size() == 2) {
                marks.put(name, new Mark(Long.parseLong(mark.get(0)), Long.parseLong(mark.get(1))));
            }
        }
        var network =
                new NetworkId(top.text("name"), json.texts("ids"), (int) top.count("unknowns"), top.text("basis"));
        List<Cells> nodes = json.objects("nodes");
        if (top.count("solves") != 0
                && (top.count("solves") < 0 || nodes.size() < network.ids().size())) {
            throw new IllegalArgumentException(FILE + " lacks some nodes");
        }
        var checkpoint = new Checkpoint(
                network,
                (int) top.count("solves"),
                (int) top.count("converged_solves"),
                json.object("totals").cells(),
                nodes,
                StoredLifetime.read(json.object("deployment")),
                json.warnings(),
                top.text("bookmark"),
                marks);
        return top.count("format") == 1
                ? FormatOne.upgraded(checkpoint, top.count("matrix_digest"), file, now)
                : checkpoint;
    }
}
