package sparrow.history;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import sparrow.deploy.Deployment;
import sparrow.problem.Box;
import sparrow.problem.Field;
import sparrow.result.Cells;
import sparrow.result.Csv;

/** Reads what a {@code history.json} of format 1 leaves out, from the files beside it. */
final class FormatOne {
    private FormatOne() {}

    /** Its nodes' ledgers are in the order of its ids, and all that it has of the matrix is Java's hash. */
    static Checkpoint upgraded(Checkpoint stored, long matrixHash, Path file, Deployment now) throws IOException {
        List<Cells> table = new TableFile(file.resolveSibling("nodes.csv")).rows();
        NetworkId network = stored.network();
        List<String> ids = network.ids().stream().map(Csv::cell).toList();
        List<Cells> nodes = IntStream.range(
                        0, Math.min(ids.size(), stored.nodes().size()))
                .mapToObj(node -> (table.size() == ids.size() ? table.get(node) : Cells.NONE)
                        .with(stored.nodes().get(node))
                        .with("id", ids.get(node)))
                .toList();
        String basis = matrixHash == Arrays.deepHashCode(now.problem().rows())
                ? NetworkId.of("", now).basis()
                : boxOf(nodes, now);
        return new Checkpoint(
                new NetworkId(network.name(), ids, network.unknowns(), basis),
                stored.solves(),
                stored.convergedSolves(),
                stored.totals(),
                nodes,
                stored.lifetime(),
                stored.warnings(),
                "",
                stored.marks());
    }

    /** The box round the stations of {@code nodes.csv}, or nothing if this is no field or they have no positions. */
    static String boxOf(List<Cells> nodes, Deployment now) {
        Field field = now.problem().field();
        if (field == null) {
            return "";
        }
        var xs = nodes.stream()
                .mapToDouble(node -> field.basis().unwrapped(node.number("x")))
                .summaryStatistics();
        var ys = nodes.stream().mapToDouble(node -> node.number("y")).summaryStatistics();
        return Double.isFinite(xs.getMin())
                ? NetworkId.of(new Box(xs.getMin(), ys.getMin(), xs.getMax(), ys.getMax()))
                : "";
    }
}
