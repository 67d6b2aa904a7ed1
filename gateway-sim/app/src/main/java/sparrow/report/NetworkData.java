package sparrow.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import sparrow.deploy.Event.Change;
import sparrow.network.Network;
import sparrow.result.BatteryLife;
import sparrow.result.Fields;
import sparrow.result.RunResult;
import sparrow.result.Summary;

/** The nodes with their joules, and the links. */
final class NetworkData {
    /** More would be a grey smear, and a long page. */
    private static final int MOST_LINKS = 25_000;

    private NetworkData() {}

    static Fields of(RunResult result) {
        Network network = result.deployment().network();
        double[][] positions = network.positions();
        boolean allLinks = network.links() <= MOST_LINKS;
        var nodes = new ScriptTable();
        network.ids().forEach(id -> nodes.add("id", id));
        var worst = new Fields();
        measures(result).forEach((column, measure) -> {
            // By all its digits, since lives may differ only in the last few.
            double mostStrain = Double.NEGATIVE_INFINITY;
            for (int node = 0; node < network.size(); node++) {
                double figure = measure.applyAsDouble(node);
                double strain = column.endsWith("_s") ? -figure : figure;
                nodes.addRounded(column, figure);
                if (Double.isFinite(strain) && strain > mostStrain) {
                    mostStrain = strain;
                    worst.put(column, node);
                }
            }
        });
        List<Integer> missing = new ArrayList<>();
        List<List<Integer>> steps = new ArrayList<>();
        int root = 0;
        for (int node = 0; node < network.size(); node++) {
            if (result.deployment().problem().field() != null) {
                nodes.add("name", result.stationName(node));
            }
            if (positions != null) {
                // From the first node, since a map grid's coordinates may differ only in their last digits.
                nodes.addRounded("x", positions[node][0] - positions[0][0]);
                nodes.addRounded("y", positions[node][1] - positions[0][1]);
            }
            if (!result.last().nodes().get(node).alive()) {
                missing.add(node);
            }
            root = network.parents()[node] < 0 ? node : root;
            steps.add(steps(network, node, allLinks));
        }
        return new Fields()
                .and("nodes", nodes)
                .and("worst", worst)
                .and("missing", missing)
                .and("root", root)
                .and("links", network.links())
                .and("heard", network.linksHeard())
                .and("air", Summary.air(result))
                .and("steps", steps);
    }

    /** Of those in seconds, less is worse; of the others, more. */
    private static Map<String, IntToDoubleFunction> measures(RunResult result) {
        Map<String, IntToDoubleFunction> measures = new LinkedHashMap<>();
        measures.put("traffic_j", node -> result.cost(node).joules().traffic());
        measures.put("radio_j", node -> result.cost(node).joules().radio());
        measures.put("board_j", node -> result.cost(node).joules().board());
        if (result.totals().cost().isMetered()) {
            measures.put("measured_j", node -> result.cost(node).measuredJoules());
        }
        measures.put("duty_cycle", node -> result.cost(node).usage().dutyCycle());
        measures.put("collisions", node -> (double) result.cost(node).usage().collisions());
        Map<Integer, Double> deaths = result.lifetime()
                .changes(Change.Kind.DIED)
                .collect(Collectors.toMap(Change::node, death -> death.timeNanos() / 1e9, Math::min));
        measures.put("died_s", node -> deaths.getOrDefault(node, Double.NaN));
        measures.put("life_s", BatteryLife.ofBoards(result)::seconds);
        measures.put("radio_life_s", BatteryLife.ofRadios(result)::seconds);
        return measures;
    }

    /** How far the numbers of a node's higher neighbours lie above its own: over all its links, or the tree's. */
    private static List<Integer> steps(Network network, int node, boolean allLinks) {
        List<Integer> steps = new ArrayList<>();
        for (int other : network.neighbours()[node]) {
            if (other > node && (allLinks || network.parents()[other] == node || network.parents()[node] == other)) {
                steps.add(other - node);
            }
        }
        return steps;
    }
}
