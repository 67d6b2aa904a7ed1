package sparrow.gateway;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import sparrow.api.AlgorithmProvider;
import sparrow.control.CardFile;
import sparrow.control.HostedNode;
import sparrow.control.MethodSpec;
import sparrow.control.Plan;
import sparrow.control.Station;
import sparrow.deploy.Deployment;
import sparrow.network.LinkChoice;
import sparrow.network.Network;
import sparrow.protocol.NodeConfig;
import sparrow.screening.Screen;
import sparrow.setup.Partition;
import sparrow.setup.Registry;

/** Makes the nodes of a site that a laptop runs, which replay the scenario's readings. */
final class VirtualNodes {
    private final Site site;
    private final Registry algorithms;
    private @Nullable Plan plan;
    private Deployment planned;

    /** A gateway may change to any of those algorithms. */
    VirtualNodes(Site site, Registry algorithms) {
        this.site = site;
        this.algorithms = algorithms;
        planned = site.deployment();
    }

    HostedNode node(int node, Station station, CardFile card) {
        Deployment own = site.deployment();
        return new HostedNode(
                site.id(node),
                site.digest(node),
                own.readings(node, 0).length,
                (method, given, number) -> given.ids().equals(own.network().ids())
                        ? deployment(method, given).newAlgorithm(node)
                        // Stations have come or gone, so it knows no more of the others than a board does.
                        : provider(method).create(given.setup(own.share(node), method, number)),
                (method, given, number) -> new Screen(
                        method.settings().screening(), number, own.share(node).rows(), 0),
                station,
                card);
    }

    /** All the nodes ask for the same one in turn, so the last is kept. */
    @SuppressWarnings("ReferenceEquality")
    private synchronized Deployment deployment(MethodSpec method, Plan wanted) {
        if (wanted != plan) {
            Deployment own = site.deployment();
            Network network =
                    Arrays.deepEquals(wanted.neighbours(), own.network().neighbours())
                            ? own.network()
                            : LinkChoice.widened(own.network(), wanted.neighbours());
            int root = Arrays.stream(wanted.parents()).boxed().toList().indexOf(NodeConfig.NO_PARENT);
            planned = own.with(method.settings().answerAtRootOnly() ? network.withSink(site.id(root)) : network)
                    .with(provider(method), method.settings());
            plan = wanted;
        }
        return planned;
    }

    private AlgorithmProvider provider(MethodSpec method) {
        Deployment own = site.deployment();
        return method.algorithm().equals(own.algorithm().name())
                ? own.algorithm()
                : algorithms.find(method.algorithm(), Partition.of(own.algorithm()));
    }
}
