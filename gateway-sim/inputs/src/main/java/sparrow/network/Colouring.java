package sparrow.network;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import sparrow.failure.BadInputException;
import sparrow.input.ErrorMessages;
import sparrow.input.TableHints;
import sparrow.input.table.Attribute;
import sparrow.input.table.Column;
import sparrow.input.table.Line;
import sparrow.input.table.RecordFile;

/** Colours a connected network so that neighbours differ. Colours take turns, so fewer make a shorter round. */
final class Colouring {
    private Colouring() {}

    /** Two colours where that is possible, which is the case that D-ADMM is proved for, and otherwise few. */
    static int[] of(int[][] neighbours) {
        int[] parity =
                Arrays.stream(Hops.from(0, neighbours)).map(hops -> hops % 2).toArray();
        return clash(parity, neighbours) == null ? parity : mostConstrainedFirst(neighbours);
    }

    /** A file's colours, in their order but numbered from 0. Lines for ids that the network dropped are passed over. */
    static int[] read(Path file, Topology topology, TableHints hints, Consumer<String> warnings) {
        List<String> ids = topology.ids;
        Set<String> known = new HashSet<>(ids);
        known.addAll(topology.dropped);
        Map<String, Integer> given = new HashMap<>();
        var attributes = List.of(Attribute.id("node", "id"), Attribute.number("colour", "color"));
        RecordFile table = RecordFile.read(file, attributes, hints, warnings);
        Column node = table.column(0);
        Column colour = table.column(1);
        for (Line line : table.lines()) {
            String id = node.id(line);
            if (!known.contains(id)) {
                throw node.error(line, "the network has no node " + id);
            }
            Integer earlier = given.put(id, colour.integer(line));
            if (earlier != null && earlier != colour.integer(line)) {
                throw colour.error(line, "node " + id + " already has the colour " + earlier);
            }
        }
        List<String> uncoloured =
                ids.stream().filter(id -> !given.containsKey(id)).toList();
        if (!uncoloured.isEmpty()) {
            throw new BadInputException(file + ": no colour for node " + ErrorMessages.some(uncoloured));
        }
        int[] colours = ids.stream().mapToInt(given::get).toArray();
        Network.Link clash = clash(colours, topology.neighbours);
        if (clash != null) {
            throw new BadInputException(file + ": the neighbours " + ids.get(clash.one()) + " and "
                    + ids.get(clash.other()) + " both have the colour " + colours[clash.one()]);
        }
        int[] used = Arrays.stream(colours).distinct().sorted().toArray();
        return Arrays.stream(colours)
                .map(each -> Arrays.binarySearch(used, each))
                .toArray();
    }

    /** The first link with one colour at both ends. */
    private static Network.@Nullable Link clash(int[] colours, int[][] neighbours) {
        for (int node = 0; node < neighbours.length; node++) {
            for (int neighbour : neighbours[node]) {
                if (colours[node] == colours[neighbour]) {
                    return new Network.Link(node, neighbour);
                }
            }
        }
        return null;
    }

    /** Brélaz's DSatur: the node whose neighbours have the most colours takes the lowest that is left. */
    private static int[] mostConstrainedFirst(int[][] neighbours) {
        int[] colours = new int[neighbours.length];
        BitSet[] taken = new BitSet[neighbours.length];
        TreeSet<Integer> waiting = new TreeSet<>(Comparator.<Integer>comparingInt(node -> -taken[node].cardinality())
                .thenComparingInt(node -> -neighbours[node].length)
                .thenComparingInt(node -> node));
        for (int node = 0; node < neighbours.length; node++) {
            taken[node] = new BitSet();
            waiting.add(node);
        }
        for (Integer node = waiting.pollFirst(); node != null; node = waiting.pollFirst()) {
            int colour = taken[node].nextClearBit(0);
            colours[node] = colour;
            for (int neighbour : neighbours[node]) {
                if (!taken[neighbour].get(colour) && waiting.remove(neighbour)) {
                    taken[neighbour].set(colour);
                    waiting.add(neighbour);
                }
            }
        }
        return colours;
    }
}
