package sparrow.sim;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sparrow.api.Algorithm;
import sparrow.deploy.Deployment;
import sparrow.deploy.Distances;
import sparrow.deploy.Truth;
import sparrow.energy.Reach;
import sparrow.protocol.Datagram;
import sparrow.protocol.Node;
import sparrow.protocol.NodeConfig;
import sparrow.protocol.Storage;
import sparrow.protocol.Timing;
import sparrow.screening.Screen;

/** The virtual nodes of a deployment, set up for one choice of links. They live on from one solve to the next. */
final class VirtualNetwork {
    final Deployment deployment;
    final List<VirtualNode> nodes = new ArrayList<>();

    /** One for each thread. */
    final List<Datagram> datagrams;

    /** About how long the nodes that share the air take to send a frame each. */
    final long roundNanos;

    private final Storage storage;
    private final Timing timing;
    private final Truth truth;

    VirtualNetwork(Deployment deployment, Storage storage, int threads) {
        this.deployment = deployment;
        this.storage = storage;
        List<Algorithm> algorithms = storage == Storage.LEAN
                ? deployment.newAlgorithms()
                : IntStream.range(0, deployment.network().size())
                        .mapToObj(deployment::newAlgorithm)
                        .toList();
        List<Screen> screens = IntStream.range(0, algorithms.size())
                .mapToObj(deployment::newScreen)
                .toList();
        int maxMessageBytes = IntStream.range(0, algorithms.size())
                .map(node -> Node.maxMessageBytes(algorithms.get(node), screens.get(node)))
                .max()
                .orElseThrow();
        var timeouts = new TimeoutPolicy(deployment);
        timing = timeouts.timing(maxMessageBytes);
        roundNanos = timeouts.roundNanos;
        truth = new Truth(deployment.problem().truth());
        List<Reach> reaches = Distances.of(deployment);
        for (NodeConfig config : deployment.nodeConfigs()) {
            int node = config.number();
            nodes.add(boot(config, algorithms.get(node), screens.get(node), reaches.get(node)));
        }
        datagrams = Stream.generate(() -> new Datagram(maxMessageBytes))
                .limit(threads)
                .toList();
    }

    /** Gives a node a fresh start, with nothing in its memory. */
    void restart(int node) {
        VirtualNode old = nodes.get(node);
        nodes.set(
                node,
                boot(old.firmware.config(), deployment.newAlgorithm(node), deployment.newScreen(node), old.reach));
    }

    private VirtualNode boot(NodeConfig config, Algorithm algorithm, Screen screen, Reach reach) {
        return new VirtualNode(
                new Node(config, timing, algorithm, screen, storage),
                deployment,
                reach,
                truth.during(deployment, config.number()));
    }
}
