package sparrow.network;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparrow.failure.BadInputException;
import sparrow.problem.NodeIds;

/** The deliveries that a file gives, by the ids of sender and receiver. */
final class MeasuredLinks {
    private final String source;
    private final Map<String, Map<String, Double>> deliveries = new HashMap<>();

    MeasuredLinks(String source) {
        this.source = source;
    }

    /** Sets one direction, and returns what it had before. */
    @Nullable
    Double put(String from, String to, double delivery) {
        return deliveries.computeIfAbsent(from, id -> new HashMap<>()).put(to, delivery);
    }

    private double delivery(String from, String to) {
        return deliveries.getOrDefault(from, Map.of()).getOrDefault(to, 0.0);
    }

    /** The network of the links that are that good in both directions. A link that delivers nothing is never one. */
    Topology atLeast(double minDelivery) {
        double least = Math.max(minDelivery, Double.MIN_VALUE);
        BiPredicate<String, String> isUsable =
                (one, other) -> delivery(one, other) >= least && delivery(other, one) >= least;
        List<String> ids = deliveries.keySet().stream()
                .filter(id -> heardBy(id).anyMatch(other -> isUsable.test(id, other)))
                .sorted(NodeIds.ORDER)
                .toList();
        if (ids.isEmpty()) {
            throw new BadInputException(source + ": no link delivers at least " + minDelivery
                    + " in both directions; where a line gives a probability, a missing reverse counts as 0");
        }
        Map<String, Integer> numbers = Ids.index(ids);
        int[][] usable = ids.stream()
                .map(id -> heardBy(id)
                        .filter(other -> isUsable.test(id, other))
                        .mapToInt(numbers::get)
                        .sorted()
                        .toArray())
                .toArray(int[][]::new);
        Topology topology = Topology.of(ids, usable, minDelivery, (from, to) -> delivery(ids.get(from), ids.get(to)));
        if (!topology.connected()) {
            throw topology.disconnected(source, "add links, or lower --min-delivery");
        }
        return topology;
    }

    private Stream<String> heardBy(String id) {
        return deliveries.getOrDefault(id, Map.of()).keySet().stream();
    }
}
