package sparrow.network;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import sparrow.failure.BadInputException;
import sparrow.input.ErrorMessages;
import sparrow.problem.NodeIds;

/**
 * What a file says of each direction of its links, by the ids of sender and receiver.
 *
 * @param absent stands for a direction of which it says nothing
 */
record MeasuredLinks<T>(Map<String, Map<String, T>> bySender, T absent) {
    MeasuredLinks(T absent) {
        this(new LinkedHashMap<>(), absent);
    }

    /** One id's links, to be read or added to. The id then counts as named by the file. */
    Map<String, T> from(String id) {
        return bySender.computeIfAbsent(id, first -> new HashMap<>());
    }

    T get(String from, String to) {
        return from(from).getOrDefault(to, absent);
    }

    <R> MeasuredLinks<R> map(Function<T, R> convert) {
        var converted = new MeasuredLinks<>(convert.apply(absent));
        bySender.forEach((from, links) -> {
            Map<String, R> own = converted.from(from);
            links.forEach((to, link) -> own.put(to, convert.apply(link)));
        });
        return converted;
    }

    /** Each of those nodes' neighbours, where a link's two directions pass the test. */
    int[][] among(List<String> ids, BiPredicate<T, T> isLink) {
        Map<String, Integer> numbers = Topology.index(ids);
        var links = new Links(ids.size());
        numbers.forEach((id, node) -> from(id).forEach((to, there) -> {
            Integer other = numbers.get(to);
            if (other != null && (node < other || !from(to).containsKey(id)) && isLink.test(there, get(to, id))) {
                links.add(node, other);
            }
        }));
        return links.neighbours();
    }

    /** The network of the links that deliver that much in both directions, without the ids that have none. */
    Topology atLeast(double minDelivery, ToDoubleFunction<T> delivery, String file, Consumer<String> warnings) {
        BiPredicate<T, T> isUsable = (there, back) ->
                Topology.isUsable(Math.min(delivery.applyAsDouble(there), delivery.applyAsDouble(back)), minDelivery);
        List<String> ids = new ArrayList<>();
        List<String> dropped = new ArrayList<>();
        for (String id : bySender.keySet().stream().sorted(NodeIds.ORDER).toList()) {
            boolean linked = from(id).keySet().stream().anyMatch(to -> isUsable.test(get(id, to), get(to, id)));
            (linked ? ids : dropped).add(id);
        }
        if (ids.isEmpty()) {
            throw new BadInputException(file + ": no link delivers at least " + minDelivery
                    + " in both directions; where a line gives a probability, a missing reverse counts as 0");
        }
        var topology = new Topology(
                List.copyOf(ids),
                among(ids, isUsable),
                (from, to) -> delivery.applyAsDouble(get(ids.get(from), ids.get(to))));
        topology.requireConnected(file, () -> "add links, or lower --min-delivery");
        if (!dropped.isEmpty()) {
            warnings.accept(file + ": dropped for having no usable link: " + ErrorMessages.some(dropped));
        }
        topology.dropped = dropped;
        return topology;
    }
}
