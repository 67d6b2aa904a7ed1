package sparrow.network;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import sparrow.failure.BadInputException;
import sparrow.input.ErrorMessages;
import sparrow.problem.NodeIds;

/** The deliveries that a file gives, by the ids of sender and receiver. */
final class MeasuredLinks {
    private final Map<String, Map<String, Double>> deliveries = new HashMap<>();

    /** Notes an id that the file has, whether or not it gets a link. */
    void name(String id) {
        from(id);
    }

    /** One id's links, to be read or added to. */
    Map<String, Double> from(String id) {
        return deliveries.computeIfAbsent(id, first -> new HashMap<>());
    }

    /** The network of the links that are that good in both directions, without the ids that have none. */
    Topology atLeast(double minDelivery, String file, Consumer<String> warnings) {
        Function<String, Stream<String>> usable = id -> from(id).keySet().stream()
                .filter(other -> Topology.isUsable(delivery(id, other), delivery(other, id), minDelivery));
        List<String> named = deliveries.keySet().stream().sorted(NodeIds.ORDER).toList();
        List<String> ids = named.stream()
                .filter(id -> usable.apply(id).findAny().isPresent())
                .toList();
        if (ids.isEmpty()) {
            throw new BadInputException(file + ": no link delivers at least " + minDelivery
                    + " in both directions; where a line gives a probability, a missing reverse counts as 0");
        }
        Map<String, Integer> numbers = Topology.index(ids);
        int[][] links = ids.stream()
                .map(id -> usable.apply(id).mapToInt(numbers::get).sorted().toArray())
                .toArray(int[][]::new);
        var topology = new Topology(ids, links, (from, to) -> delivery(ids.get(from), ids.get(to)));
        topology.requireConnected(file, () -> "add links, or lower --min-delivery");
        topology.dropped = named.stream().filter(id -> !numbers.containsKey(id)).toList();
        if (!topology.dropped.isEmpty()) {
            warnings.accept(file + ": dropped for having no usable link: " + ErrorMessages.some(topology.dropped));
        }
        return topology;
    }

    private double delivery(String from, String to) {
        return from(from).getOrDefault(to, 0.0);
    }
}
