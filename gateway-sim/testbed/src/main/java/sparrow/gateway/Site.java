package sparrow.gateway;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sparrow.api.LocalData;
import sparrow.control.BrokerLiveness;
import sparrow.control.Hello;
import sparrow.control.HostedNode;
import sparrow.control.Plan;
import sparrow.control.Report;
import sparrow.control.Station;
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
                Plan.options(deployment.algorithm().name(), deployment.settings()));
    }

    /** Why the one who says so is not this node, or nothing. A bundle of format 1 lists only the chosen links. */
    String objectionTo(int node, Hello hello) {
        Network network = deployment.network();
        if (Stream.of(linkedIds(network, node), idsOf(network, node))
                .noneMatch(linked -> hello.digest().equals(HostedNode.digest(id(node), linked, share(node))))) {
            return "set up for another scenario, with other rows or links;"
                    + " give the gateway the one that was provisioned, or provision again and run 'sparrow update'";
        } else if (sensors.contains(id(node)) && hello.source() == Station.Source.SCENARIO) {
            return "it would replay old readings, though the scenario gives it a sensor;"
                    + " run the board that has the sensor, or take the sensor out of the scenario";
        }
        return "";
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

    /** The id in a bookmark, since a node's number does not outlast a change of stations. */
    String keyOf(int node) {
        return URLEncoder.encode(id(node), StandardCharsets.UTF_8);
    }

    BitSet those(IntPredicate test) {
        BitSet nodes = new BitSet();
        IntStream.range(0, size()).filter(test).forEach(nodes::set);
        return nodes;
    }

    /** As in "0-3, 7". */
    String names(BitSet nodes) {
        return IdRanges.format(deployment.network().ids(), nodes);
    }

    long longestReportBytes() {
        return Report.maxBytes(
                deployment.problem().unknowns() + deployment.problem().rows().length);
    }

    /** By columns, a node has a part of every row. */
    LocalData share(int node) {
        Problem problem = deployment.problem();
        return deployment.isByColumns() ? new LocalData(problem.rows(), problem.weights()) : deployment.share(node);
    }

    private static List<String> idsOf(Network network, int node) {
        return Arrays.stream(network.neighbours()[node])
                .mapToObj(network.ids()::get)
                .toList();
    }
}
