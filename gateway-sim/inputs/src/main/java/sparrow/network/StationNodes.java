package sparrow.network;

import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sparrow.failure.BadInputException;
import sparrow.input.ErrorMessages;
import sparrow.input.field.StationIndex;
import sparrow.problem.NodeIds;

/** Gives a network's nodes the ids of a field's stations. */
final class StationNodes {
    private StationNodes() {}

    /** For a generated network that has a node for each station. Spare nodes relay. */
    static List<String> named(List<String> stations, int nodes) {
        Set<String> taken = Set.copyOf(stations);
        Stream<String> relays =
                Stream.iterate(1, k -> k + 1).map(k -> "relay-" + k).filter(id -> !taken.contains(id));
        return Stream.concat(stations.stream(), relays.limit(nodes - stations.size()))
                .sorted(NodeIds.ORDER)
                .toList();
    }

    /** For a network with ids of its own: those, as the stations spell them. Each id with no match is named. */
    static List<String> matched(String network, List<String> stations, List<String> nodes, Consumer<String> warnings) {
        var index = new StationIndex(stations);
        Set<String> spelt = Set.copyOf(nodes);
        var linked = new BitSet();
        String[] ids = nodes.toArray(String[]::new);
        for (int node = 0; node < ids.length; node++) {
            int station = index.find(ids[node]);
            if (station >= 0
                    && !linked.get(station)
                    && (ids[node].equals(stations.get(station)) || !spelt.contains(stations.get(station)))) {
                linked.set(station);
                ids[node] = stations.get(station);
            }
        }
        List<String> unlinked = IntStream.range(0, stations.size())
                .filter(station -> !linked.get(station))
                .mapToObj(stations::get)
                .toList();
        Set<String> known = Set.copyOf(stations);
        List<String> relays = Stream.of(ids).filter(id -> !known.contains(id)).toList();
        String lacking = network + ": has no linked node for station " + ErrorMessages.some(unlinked);
        if (2 * unlinked.size() > stations.size()) {
            throw new BadInputException(lacking + ", but nodes " + ErrorMessages.some(relays.isEmpty() ? nodes : relays)
                    + "; give nodes and stations the same ids, or deal the rows in order with --node-ids own");
        }
        if (!unlinked.isEmpty()) {
            warnings.accept(lacking + ", whose readings are left out");
        }
        if (!relays.isEmpty()) {
            warnings.accept(network + ": no station has the id of node " + ErrorMessages.some(relays)
                    + ", which will only relay");
        }
        return List.of(ids);
    }
}
