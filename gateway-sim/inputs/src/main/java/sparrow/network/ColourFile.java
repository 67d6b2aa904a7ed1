package sparrow.network;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import sparrow.failure.BadInputException;
import sparrow.input.ErrorMessages;
import sparrow.input.TableHints;
import sparrow.input.table.Attribute;
import sparrow.input.table.RecordFile;

/** A file that gives each node a whole number as its colour. */
final class ColourFile {
    private static final int NODE = 0;
    private static final int COLOUR = 1;

    private final Path file;
    private final RecordFile table;

    ColourFile(Path file, TableHints hints, Consumer<String> warnings) {
        this.file = file;
        table = RecordFile.read(
                file, List.of(Attribute.id("node", "id"), Attribute.number("colour", "color")), hints, warnings);
    }

    /** The colours, in their order but numbered from 0. Lines for ids that the network dropped are passed over. */
    int[] colours(Topology topology, Set<String> dropped) {
        Map<String, Integer> given = byId(Set.copyOf(topology.ids()), dropped);
        List<String> uncoloured =
                topology.ids().stream().filter(id -> !given.containsKey(id)).toList();
        if (!uncoloured.isEmpty()) {
            throw new BadInputException(file + ": no colour for node " + ErrorMessages.some(uncoloured));
        }
        int[] colours = topology.ids().stream().mapToInt(given::get).toArray();
        for (int node = 0; node < colours.length; node++) {
            for (int neighbour : topology.neighbours()[node]) {
                if (colours[node] == colours[neighbour]) {
                    throw new BadInputException(
                            file + ": the neighbours " + topology.ids().get(node) + " and "
                                    + topology.ids().get(neighbour) + " both have the colour " + colours[node]);
                }
            }
        }
        int[] used = Arrays.stream(colours).distinct().sorted().toArray();
        return Arrays.stream(colours)
                .map(colour -> Arrays.binarySearch(used, colour))
                .toArray();
    }

    private Map<String, Integer> byId(Set<String> ids, Set<String> dropped) {
        Map<String, Integer> given = new HashMap<>();
        for (RecordFile.Row row : table.rows()) {
            String id = row.text(NODE);
            if (!ids.contains(id) && !dropped.contains(id)) {
                throw row.error(NODE, "the network has no node " + id);
            }
            Integer earlier = given.put(id, row.integer(COLOUR));
            if (earlier != null && earlier != row.integer(COLOUR)) {
                throw row.error(COLOUR, "node " + id + " already has the colour " + earlier);
            }
        }
        return given;
    }
}
