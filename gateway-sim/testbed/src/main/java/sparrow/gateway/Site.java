package sparrow.gateway;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import sparrow.api.LocalData;
import sparrow.control.BrokerLiveness;
import sparrow.control.MethodSpec;
import sparrow.control.Plan;
import sparrow.control.ShareDigest;
import sparrow.control.Topics;
import sparrow.deploy.Deployment;
import sparrow.deploy.Distances;
import sparrow.energy.Reach;
import sparrow.mqtt.Broker;
import sparrow.network.Network;
import sparrow.problem.Problem;

/**
 * A deployment on a broker: what its gateway and its hosts have in common.
 *
 * @param firstRow the data row, counted from 1, of the problem's first readings
 * @param sensors the ids of the nodes that the scenario gives a sensor, which no host can stand in for
 */
public record Site(Deployment deployment, int firstRow, Set<String> sensors, Broker broker, Topics topics) {
    /** With no sensors. */
    public Site(Deployment deployment, int firstRow, Broker broker, Topics topics) {
        this(deployment, firstRow, Set.of(), broker, topics);
    }

    /** The ids that a node has usable links to, whichever of those are chosen. */
    public static List<String> linkedIds(Network network, int node) {
        return idsOf(Objects.requireNonNullElse(network.chosenFrom(), network), node);
    }

    MethodSpec method() {
        return new MethodSpec(deployment.algorithm().name(), deployment.settings());
    }

    /** The plan for the nodes, over the links of that deployment. */
    Plan plan(Deployment linked) {
        Network network = linked.network();
        return new Plan(
                network.ids(),
                network.neighbours(),
                Distances.of(linked).stream().map(Reach::metres).toArray(double[][]::new),
                network.colours(),
                network.parents(),
                deployment.problem().rows().length,
                deadAfterNanos(),
                method().options());
    }

    String digest(int node) {
        return ShareDigest.of(id(node), linkedIds(deployment.network(), node), share(node));
    }

    /** Whether a node with that digest is this one. A bundle of format 1 lists only the chosen links. */
    boolean isDigestOf(int node, String digest) {
        return digest.equals(digest(node))
                || digest.equals(ShareDigest.of(id(node), idsOf(deployment.network(), node), share(node)));
    }

    /** The scenario's readings for a node at that data row, beginning again after the last. */
    double[] readings(int node, int row) {
        return deployment.readings(
                node,
                Math.floorMod(row - firstRow, deployment.problem().readings().size()));
    }

    long deadAfterNanos() {
        return deployment.deadAfter().map(Duration::toNanos).orElse(BrokerLiveness.USUAL_DEAD_AFTER_NANOS);
    }

    int size() {
        return deployment.network().size();
    }

    String id(int node) {
        return deployment.network().ids().get(node);
    }

    /** By columns, a node has a part of every row. */
    private LocalData share(int node) {
        Problem problem = deployment.problem();
        return deployment.isByColumns() ? new LocalData(problem.rows(), problem.weights()) : deployment.share(node);
    }

    private static List<String> idsOf(Network network, int node) {
        return Arrays.stream(network.neighbours()[node])
                .mapToObj(network.ids()::get)
                .toList();
    }
}
