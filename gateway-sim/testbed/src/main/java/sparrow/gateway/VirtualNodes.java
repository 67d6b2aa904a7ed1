package sparrow.gateway;

import java.util.Arrays;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import sparrow.api.Algorithm;
import sparrow.api.AlgorithmProvider;
import sparrow.control.CardFile;
import sparrow.control.HostedNode;
import sparrow.control.Plan;
import sparrow.control.Station;
import sparrow.deploy.Deployment;
import sparrow.network.LinkChoice;
import sparrow.network.Network;
import sparrow.protocol.NodeConfig;
import sparrow.setup.Partition;
import sparrow.setup.Registry;
import sparrow.setup.Settings;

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
        Network network = site.deployment().network();
        BiFunction<Plan, Integer, Algorithm> maker =
                (given, number) -> given.ids().equals(network.ids())
                        ? deployment(given).newAlgorithm(node)
                        // Stations have come or gone, so it knows no more of the others than a board does.
                        : provider(given).create(given.setup(site.deployment().share(node), number));
        return new HostedNode(
                site.id(node), Site.linkedIds(network, node), site.share(node), maker, false, station, card);
    }

    /** All the nodes ask for the same one in turn, so the last is kept. */
    @SuppressWarnings("ReferenceEquality")
    private synchronized Deployment deployment(Plan wanted) {
        if (wanted != plan) {
            Deployment own = site.deployment();
            Network network =
                    Arrays.deepEquals(wanted.neighbours(), own.network().neighbours())
                            ? own.network()
                            : LinkChoice.widened(own.network(), wanted.neighbours());
            int root = Arrays.stream(wanted.parents()).boxed().toList().indexOf(NodeConfig.NO_PARENT);
            Settings settings = wanted.settings();
            planned = own.with(settings.answerAtRootOnly() ? network.withSink(site.id(root)) : network)
                    .with(provider(wanted), settings);
            plan = wanted;
        }
        return planned;
    }

    private AlgorithmProvider provider(Plan wanted) {
        Deployment own = site.deployment();
        return wanted.algorithm().equals(own.algorithm().name())
                ? own.algorithm()
                : algorithms.find(wanted.algorithm(), Partition.of(own.algorithm()));
    }
}
