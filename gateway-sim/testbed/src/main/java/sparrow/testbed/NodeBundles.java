package sparrow.testbed;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import sparrow.bundle.Access;
import sparrow.bundle.Assignment;
import sparrow.bundle.Bundle;
import sparrow.deploy.Deployment;
import sparrow.failure.BadInputException;
import sparrow.gateway.IdRanges;
import sparrow.gateway.Site;
import sparrow.hardware.Hardware;
import sparrow.protocol.Node;
import sparrow.setup.Plugin;
import sparrow.setup.Registry;

/** Cuts a deployment into what each board is given. Making one checks the method and every node's table. */
public final class NodeBundles {
    private static final int PACKET_HEADROOM_BYTES = 65_536;

    /** A neighbour's number and distance. A node's own id, colour and parent count as four of those. */
    private static final int PLAN_BYTES_PER_LINK = 12;

    private final List<String> ids;
    private final Set<String> boardIds;
    private final List<Assignment> assignments = new ArrayList<>();
    private final List<Hardware> hardware = new ArrayList<>();

    private final String radio;
    private final String board;
    private final long packetBytes;

    /**
     * Throws {@link BadInputException} at the first mistake.
     *
     * @param firstRow the data row, from 1, of the problem's first readings
     * @param source the file that the {@code [node.ID]} tables came from
     * @param radio a profile's name or file, as is {@code board}
     */
    public NodeBundles(
            Deployment deployment,
            int firstRow,
            String source,
            Map<String, Map<String, Object>> tables,
            String radio,
            String board) {
        this.radio = radio;
        this.board = board;

        if (deployment.isByColumns()) {
            throw new BadInputException("a board holds rows, so --partition columns is for virtual nodes only");
        }
        ids = deployment.network().ids();
        Registry.builtIn().requireFlashable(deployment.algorithm());
        boardIds = tables.keySet();
        for (String id : boardIds) {
            if (!ids.contains(id)) {
                throw new BadInputException(
                        place(source, id) + ": there is no such node; the network has " + IdRanges.formatAll(ids));
            }
        }

        for (int node = 0; node < ids.size(); node++) {
            String id = ids.get(node);
            assignments.add(assignment(deployment, node, firstRow));
            hardware.add(Hardware.of(
                    place(source, id),
                    tables.getOrDefault(id, Map.of()),
                    deployment.dealtRows()[node].length));
        }
        long reportBytes =
                16L * (deployment.problem().unknowns() + deployment.problem().rows().length);
        long planBytes = PLAN_BYTES_PER_LINK
                * assignments.stream()
                        .mapToLong(own -> own.neighbourIds().size() + 4)
                        .sum();
        int longestMessageBytes = IntStream.range(0, ids.size())
                .map(node -> Node.maxMessageBytes(deployment.newAlgorithm(node), deployment.newScreen(node)))
                .max()
                .orElse(0);
        packetBytes = Math.max(longestMessageBytes, Math.max(reportBytes, planBytes)) + PACKET_HEADROOM_BYTES;
    }

    private static String place(String source, String id) {
        return source + ", [node." + id + "]";
    }

    private Assignment assignment(Deployment deployment, int node, int firstRow) {
        double[][] replay = IntStream.range(0, deployment.problem().readings().size())
                .mapToObj(time -> deployment.readings(node, time))
                .toArray(double[][]::new);
        return new Assignment(
                ids.get(node),
                Site.linkedIds(deployment.network(), node),
                deployment.algorithm() instanceof Plugin plugin ? Optional.of(plugin.jar()) : Optional.empty(),
                deployment.share(node),
                replay,
                firstRow);
    }

    /** The jar that the algorithm comes from, unless it is Sparrow's own. */
    Optional<Path> plugin() {
        return assignments.get(0).plugin();
    }

    List<String> ids() {
        return ids;
    }

    /** Its neighbours, and those that it would talk to if deaths split the network. */
    List<String> possibleNeighbourIds(int node) {
        return assignments.get(node).neighbourIds();
    }

    /** Whether the scenario gives the node a table, even an empty one, which marks it as a board. */
    boolean isBoard(int node) {
        return boardIds.contains(ids.get(node));
    }

    Bundle bundle(int node, Access access) {
        return new Bundle(assignments.get(node), access, hardware.get(node), radio, board);
    }

    /** More than any message or report can take. Those of a method that the gateway sends are shorter than a report. */
    long packetBytes() {
        return packetBytes;
    }
}
