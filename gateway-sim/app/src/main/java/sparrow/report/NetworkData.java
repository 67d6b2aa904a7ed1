package sparrow.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparrow.deploy.Event.Change;
import sparrow.network.Network;
import sparrow.result.BatteryLife;
import sparrow.result.RunResult;
import sparrow.result.Summary;

/** The nodes with their joules, and the links. */
final class NetworkData {
    /** More would be a grey smear, and a long page. */
    private static final int MOST_LINKS = 25_000;

    private NetworkData() {}

    static Map<String, @Nullable Object> of(RunResult result) {
        Network network = result.deployment().network();
        List<Integer> missing = new ArrayList<>();
        int root = 0;
        for (int node = 0; node < network.size(); node++) {
            root = network.parents()[node] < 0 ? node : root;
            if (!result.nodes().get(node).alive()) {
                missing.add(node);
            }
        }
        Map<String, @Nullable Object> data = new LinkedHashMap<>();
        Map<String, IntToDoubleFunction> measures = measures(result);
        data.put("nodes", nodes(result, measures));
        data.put("worst", worst(measures, network.size()));
        data.put("missing", missing);
        data.put("root", root);
        data.put("links", network.links());
        data.put("heard", network.linksHeard());
        data.put("air", Summary.air(result));
        data.put("steps", steps(network));
        return data;
    }

    /** Of those in seconds, less is worse; of the others, more. */
    private static Map<String, IntToDoubleFunction> measures(RunResult result) {
        BatteryLife battery = result.battery();
        Map<String, IntToDoubleFunction> measures = new LinkedHashMap<>();
        measures.put("traffic_j", node -> result.cost(node).joules().traffic());
        measures.put("radio_j", node -> result.cost(node).joules().radio());
        measures.put("board_j", node -> result.cost(node).joules().board());
        if (result.totals().cost().isMetered()) {
            measures.put("measured_j", node -> result.cost(node).measuredJoules());
        }
        measures.put("duty_cycle", node -> result.nodes().get(node).usage().dutyCycle());
        measures.put(
                "collisions", node -> (double) result.nodes().get(node).usage().collisions());
        Map<Integer, Double> deaths = new HashMap<>();
        result.lifetime().span().changes().stream()
                .filter(change -> change.kind() == Change.Kind.DIED)
                .forEach(change -> deaths.putIfAbsent(change.node(), change.timeNanos() / 1e9));
        measures.put("died_s", node -> deaths.getOrDefault(node, Double.NaN));
        measures.put("life_s", battery::boardSeconds);
        measures.put("radio_life_s", battery::radioSeconds);
        return measures;
    }

    /** The node that fares worst in each measure, by all its digits: lives may differ only in the last few. */
    private static Map<String, Integer> worst(Map<String, IntToDoubleFunction> measures, int nodes) {
        Map<String, Integer> worst = new LinkedHashMap<>();
        measures.forEach((column, value) -> IntStream.range(0, nodes)
                .filter(node -> Double.isFinite(value.applyAsDouble(node)))
                .boxed()
                .min(Comparator.comparingDouble(node -> (column.endsWith("_s") ? 1 : -1) * value.applyAsDouble(node)))
                .ifPresent(node -> worst.put(column, node)));
        return worst;
    }

    private static Map<String, @Nullable Object> nodes(RunResult result, Map<String, IntToDoubleFunction> measures) {
        Network network = result.deployment().network();
        double[][] positions = network.positions();
        ScriptTable columns = new ScriptTable();
        for (int node = 0; node < network.size(); node++) {
            columns.add("id", network.ids().get(node));
            for (var measure : measures.entrySet()) {
                columns.addRounded(measure.getKey(), measure.getValue().applyAsDouble(node));
            }
            if (result.deployment().problem().field() != null) {
                columns.add("name", result.stationName(node));
            }
            if (positions != null) {
                // From the first node, since a map grid's coordinates may differ only in their last digits.
                columns.addRounded("x", positions[node][0] - positions[0][0])
                        .addRounded("y", positions[node][1] - positions[0][1]);
            }
        }
        return columns.toMap();
    }

    /** For each node, how far the numbers of its higher neighbours lie above its own. */
    private static List<List<Integer>> steps(Network network) {
        boolean all = network.links() <= MOST_LINKS;
        int[] parents = network.parents();
        List<List<Integer>> steps = new ArrayList<>();
        for (int node = 0; node < network.size(); node++) {
            List<Integer> own = new ArrayList<>();
            for (int other : network.neighbours()[node]) {
                if (other > node && (all || parents[other] == node || parents[node] == other)) {
                    own.add(other - node);
                }
            }
            steps.add(own);
        }
        return steps;
    }
}
