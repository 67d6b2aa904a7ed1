package sparrow.history;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparrow.deploy.Deployment;
import sparrow.result.Cells;
import sparrow.result.Csv;
import sparrow.result.NodeResult;
import sparrow.result.RunFiles;
import sparrow.result.RunResult;
import sparrow.result.Tally;
import sparrow.result.Totals;

/**
 * {@code history.json}: all that a gateway needs to go on, so that it never reads its tables through. The names of the
 * fields are a stored format.
 */
final class Checkpoint {
    static final String FILE = "history.json";
    private static final int FORMAT = 2;

    private int format;
    private String name = "";
    private List<String> ids = List.of();
    private int unknowns;
    private String basis = "";

    /** All that format 1 has of the matrix: Java's hash. */
    private @Nullable Integer matrixDigest;

    /** By table, the {@link TableFile#mark} at which the rows of these solves end. */
    Map<String, List<Long>> tables = Map.of();

    List<String> warnings = List.of();
    long warningsOmitted;
    int solves;
    int convergedSolves;

    /** That of the last solve's turn. */
    String bookmark = "";

    /** The columns of {@code solves.csv}, over all the solves. */
    Cells totals = Cells.NONE;

    /** The rows of {@code nodes.csv}, those of retired stations included. */
    List<Cells> nodes = List.of();

    private StoredLifetime deployment = new StoredLifetime();

    /** Throws {@link IllegalArgumentException} if the file is no checkpoint. */
    static Checkpoint read(Path file, Deployment now) throws IOException {
        Checkpoint stored = StoredJson.read(file, Checkpoint.class);
        if (stored.format != 1 && stored.format != FORMAT) {
            throw new IllegalArgumentException(FILE + " is not in format 1 or 2; a later release may have written it");
        } else if (stored.solves != 0 && (stored.solves < 0 || stored.nodes.size() < stored.ids.size())) {
            throw new IllegalArgumentException(FILE + " lacks some nodes");
        } else if (stored.format == 1) {
            stored.upgrade(new TableFile(file.resolveSibling("nodes.csv")).rows(), now);
        }
        return stored;
    }

    /** Format 1 has only the nodes' ledgers, in the order of its ids. The rest of their rows is in that table. */
    private void upgrade(List<Cells> table, Deployment now) {
        ids = ids.stream().map(Csv::cell).toList();
        nodes = IntStream.range(0, Math.min(ids.size(), nodes.size()))
                .mapToObj(node -> (table.size() == ids.size() ? table.get(node) : Cells.NONE)
                        .with(nodes.get(node))
                        .with("id", ids.get(node)))
                .toList();
        boolean sameMatrix =
                Objects.equals(matrixDigest, Arrays.deepHashCode(now.problem().rows()));
        basis = sameMatrix ? NetworkId.of("", now).basis() : NetworkId.boxOf(nodes, now);
        matrixDigest = null;
    }

    NetworkId network() {
        return new NetworkId(name, ids, unknowns, basis);
    }

    /** Makes this a checkpoint of that network, in today's format. */
    Checkpoint of(NetworkId network) {
        format = FORMAT;
        name = network.name();
        ids = network.ids();
        unknowns = network.unknowns();
        basis = network.basis();
        return this;
    }

    /** A new checkpoint, for when the history has come to that result. */
    Checkpoint movedOn(RunResult result) {
        Checkpoint next = new Checkpoint().of(network());
        next.warnings = result.warnings().kept();
        next.warningsOmitted = result.warnings().omitted();
        next.solves = result.solves();
        next.convergedSolves = result.convergedSolves();
        next.totals = Cells.of(result.totals().columns());
        next.nodes = Stream.concat(RunFiles.nodeRows(result).stream().map(Cells::of), retired().stream())
                .toList();
        next.deployment.set(result.lifetime(), ids);
        return next;
    }

    /** The sums so far, by the numbers that the network's nodes now have. A new station has spent nothing. */
    Optional<Tally> tally() {
        if (solves == 0) {
            return Optional.empty();
        }
        List<NodeResult> ledgers = Cells.byId(nodes, ids, NodeResult::stored, NodeResult.stored(Cells.NONE));
        return Optional.of(new Tally(solves, convergedSolves, Totals.stored(totals), ledgers, deployment.of(ids)));
    }

    /** The rows of the stations that have left. */
    List<Cells> retired() {
        Set<String> present = Set.copyOf(ids);
        return nodes.stream()
                .filter(node -> !present.contains(node.text("id")))
                .map(node -> node.with("status", "retired"))
                .toList();
    }
}
