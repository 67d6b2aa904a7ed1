package sparrow.testbed;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

/**
 * Cuts a deployment into what each board is given. Each mistake is a {@link BadInputException}.
 *
 * @param firstRow the data row, from 1, of the problem's first readings
 * @param source the file that the {@code [node.ID]} tables came from
 * @param tables by id; even an empty one marks its node as a board
 * @param radio a profile's name or file, as is {@code board}
 */
public record NodeBundles(
        Deployment deployment,
        int firstRow,
        String source,
        Map<String, Map<String, Object>> tables,
        String radio,
        String board) {
    private static final int PACKET_HEADROOM_BYTES = 65_536;

    /** A neighbour's number and distance. A node's own id, colour and parent count as four of those. */
    private static final int PLAN_BYTES_PER_LINK = 12;

    public NodeBundles {
        if (deployment.isByColumns()) {
            throw new BadInputException("a board holds rows, so --partition columns is for virtual nodes only");
        }
        Registry.builtIn().requireFlashable(deployment.algorithm());
        List<String> ids = deployment.network().ids();
        for (String id : tables.keySet()) {
            if (!ids.contains(id)) {
                throw new BadInputException(source + ", [node." + id + "]: there is no such node; the network has "
                        + IdRanges.formatAll(ids));
            }
        }
    }

    /** The jar that the algorithm comes from, unless it is Sparrow's own. */
    Optional<Path> plugin() {
        return deployment.algorithm() instanceof Plugin plugin ? Optional.of(plugin.jar()) : Optional.empty();
    }

    /** Its neighbours, and those that it would talk to if deaths split the network. */
    List<String> linkedIds(int node) {
        return Site.linkedIds(deployment.network(), node);
    }

    Bundle bundle(int node, Access access) {
        String id = deployment.network().ids().get(node);
        double[][] replay = IntStream.range(0, deployment.problem().readings().size())
                .mapToObj(time -> deployment.readings(node, time))
                .toArray(double[][]::new);
        var assignment = new Assignment(id, linkedIds(node), plugin(), deployment.share(node), replay, firstRow);
        int rows = deployment.dealtRows()[node].length;
        Hardware hardware = Hardware.of(source + ", [node." + id + "]", tables.getOrDefault(id, Map.of()), rows);
        return new Bundle(assignment, access, hardware, radio, board);
    }

    /** More than any message or report can take. Those of a method that the gateway sends are shorter than a report. */
    long packetBytes() {
        long mostBytes =
                16L * (deployment.problem().unknowns() + deployment.problem().rows().length);
        long planBytes = 0;
        for (int node = 0; node < deployment.network().size(); node++) {
            planBytes += PLAN_BYTES_PER_LINK * (linkedIds(node).size() + 4L);
            mostBytes = Math.max(
                    mostBytes, Node.maxMessageBytes(deployment.newAlgorithm(node), deployment.newScreen(node)));
        }
        return Math.max(mostBytes, planBytes) + PACKET_HEADROOM_BYTES;
    }
}
