package sparrow.sim;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sparrow.api.Algorithm;
import sparrow.deploy.Deployment;
import sparrow.deploy.Distances;
import sparrow.energy.Reach;
import sparrow.network.Network;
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

    VirtualNetwork(Deployment deployment, Storage storage, int threads) {
        this.deployment = deployment;
        this.storage = storage;
        Network network = deployment.network();
        List<Algorithm> algorithms = IntStream.range(0, network.size())
                .mapToObj(storage == Storage.LEAN ? deployment.newAlgorithms() : deployment::newAlgorithm)
                .toList();
        Screen anyScreen = deployment.newScreen(0);
        int longestBytes = algorithms.stream()
                .mapToInt(own -> Node.maxMessageBytes(own, anyScreen))
                .reduce(0, Math::max);
        datagrams =
                Stream.generate(() -> new Datagram(longestBytes)).limit(threads).toList();
        var timeouts = new TimeoutPolicy(deployment);
        timing = timeouts.timing(longestBytes);
        roundNanos = timeouts.roundNanos;
        List<Reach> reaches = Distances.of(deployment);
        // There is no other network to tell this one from, so it needs no fingerprint.
        for (NodeConfig config : NodeConfig.all(0, network.neighbours(), network.colours(), network.parents())) {
            nodes.add(boot(config, algorithms.get(config.number()), reaches.get(config.number())));
        }
    }

    /** Gives a node a fresh start, with nothing in its memory. */
    void restart(int node) {
        VirtualNode old = nodes.get(node);
        nodes.set(node, boot(old.firmware.config(), deployment.newAlgorithm(node), old.reach));
    }

    private VirtualNode boot(NodeConfig config, Algorithm algorithm, Reach reach) {
        var firmware = new Node(config, timing, algorithm, deployment.newScreen(config.number()), storage);
        return new VirtualNode(firmware, deployment, reach);
    }
}
