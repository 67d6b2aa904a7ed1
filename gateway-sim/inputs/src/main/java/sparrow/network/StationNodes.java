package sparrow.network;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import sparrow.failure.BadInputException;
import sparrow.input.ErrorMessages;
import sparrow.input.field.StationIndex;
import sparrow.problem.Field;
import sparrow.problem.NodeIds;

/** Gives a network's nodes the ids of a field's stations, and returns each node's rows: its station's, or none. */
final class StationNodes {
    private StationNodes() {}

    /** For a generated network that has a node for each station. Spare nodes relay. */
    static int[][] name(Topology topology, Field field) {
        Set<String> taken = Set.copyOf(field.ids());
        Stream<String> relays =
                Stream.iterate(1, k -> k + 1).map(k -> "relay-" + k).filter(id -> !taken.contains(id));
        topology.ids = Stream.concat(field.ids().stream(), relays.limit(topology.ids.size() - taken.size()))
                .sorted(NodeIds.ORDER)
                .toList();
        return rows(topology.ids, field.ids());
    }

    /** For a network with ids of its own: those, as the stations spell them. Each id with no match is named. */
    static int[][] match(Topology topology, Field field, String network, Consumer<String> warnings) {
        List<String> stations = field.ids();
        var index = new StationIndex(stations);
        Set<String> unlinked = new LinkedHashSet<>(stations);
        Set<String> spelt = Set.copyOf(topology.ids);
        List<String> ids = new ArrayList<>();
        List<String> relays = new ArrayList<>();
        List<Field.Station> sites = new ArrayList<>();
        for (String id : topology.ids) {
            int row = index.find(id);
            String station = row < 0 ? id : stations.get(row);
            if ((id.equals(station) || !spelt.contains(station)) && unlinked.remove(station)) {
                ids.add(station);
                sites.add(field.stations().get(row));
            } else {
                ids.add(id);
                relays.add(id);
            }
        }
        String lacking = network + ": has no linked node for station " + ErrorMessages.some(List.copyOf(unlinked));
        if (2 * unlinked.size() > stations.size()) {
            throw new BadInputException(
                    lacking + ", but nodes " + ErrorMessages.some(relays.isEmpty() ? topology.ids : relays)
                            + "; give nodes and stations the same ids, or deal the rows in order with --node-ids own");
        }
        if (!unlinked.isEmpty()) {
            warnings.accept(lacking + ", whose readings are left out");
        }
        // A relay has no position, and a network has positions for all its nodes or none.
        if (!relays.isEmpty()) {
            warnings.accept(network + ": no station has the id of node " + ErrorMessages.some(relays)
                    + ", which will only relay");
        } else if (topology.positions == null) {
            topology.positions = Sites.positions(sites);
        }
        topology.ids = List.copyOf(ids);
        return rows(ids, stations);
    }

    private static int[][] rows(List<String> nodes, List<String> stations) {
        return nodes.stream()
                .map(Topology.index(stations)::get)
                .map(row -> row == null ? new int[0] : new int[] {row})
                .toArray(int[][]::new);
    }
}
