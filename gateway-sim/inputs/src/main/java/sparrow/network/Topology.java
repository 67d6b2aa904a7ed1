package sparrow.network;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparrow.failure.BadInputException;
import sparrow.input.ErrorMessages;

/** Nodes and links, not yet coloured or known to be connected. The arrays are those of {@link Network}. */
record Topology(
        List<String> ids,
        int[][] neighbours,
        double[][] delivery,
        double @Nullable [][] positions,
        int[][] heard,
        @Nullable Propagation propagation) {

    /** Nodes that hear only their neighbours. */
    Topology(List<String> ids, int[][] neighbours, double[][] delivery, double @Nullable [][] positions) {
        this(ids, neighbours, delivery, positions, neighbours, null);
    }

    /** Of the pairs in range, links those that are that good both ways. A link that delivers nothing is never one. */
    static Topology of(List<String> ids, int[][] heard, double minDelivery, Proximity.PairMeasure delivery) {
        double least = Math.max(minDelivery, Double.MIN_VALUE);
        int[][] neighbours = new int[heard.length][];
        double[][] deliveries = new double[heard.length][];
        Arrays.setAll(
                neighbours,
                node -> Arrays.stream(heard[node])
                        .filter(other ->
                                delivery.between(node, other) >= least && delivery.between(other, node) >= least)
                        .toArray());
        Arrays.setAll(
                deliveries,
                node -> Arrays.stream(neighbours[node])
                        .mapToDouble(other -> delivery.between(node, other))
                        .toArray());
        return new Topology(ids, neighbours, deliveries, null);
    }

    /** Nodes with ids from 0, on links that lose nothing. */
    static Topology numbered(int[][] neighbours, double @Nullable [][] positions) {
        return lossless(Ids.numbered(neighbours.length), neighbours, positions);
    }

    static Topology lossless(List<String> ids, int[][] neighbours, double @Nullable [][] positions) {
        double[][] delivery = new double[neighbours.length][];
        for (int node = 0; node < neighbours.length; node++) {
            delivery[node] = new double[neighbours[node].length];
            Arrays.fill(delivery[node], 1);
        }
        return new Topology(ids, neighbours, delivery, positions);
    }

    int size() {
        return neighbours.length;
    }

    Topology named(List<String> otherIds) {
        return new Topology(otherIds, neighbours, delivery, positions, heard, propagation);
    }

    Topology at(double[][] places) {
        return new Topology(ids, neighbours, delivery, places, heard, propagation);
    }

    /** These links, among all the pairs in range. */
    Topology in(int[][] inRange, Propagation air) {
        return new Topology(ids, neighbours, delivery, positions, inRange, air);
    }

    boolean connected() {
        return Arrays.stream(Hops.from(0, neighbours)).allMatch(hops -> hops != Hops.UNREACHED);
    }

    /** The refusal of a network that is not connected; it names nodes on the smaller side of the gap. */
    BadInputException disconnected(String source, String advice) {
        int[] hops = Hops.from(0, neighbours);
        List<String> reached = idsWhere(hops, true);
        List<String> others = idsWhere(hops, false);
        List<String> fewer = reached.size() < others.size() ? reached : others;
        return new BadInputException(source + ": the network is disconnected: no path joins "
                + (fewer.size() == 1 ? "node " : "nodes ") + ErrorMessages.some(fewer) + " to the rest; " + advice);
    }

    private List<String> idsWhere(int[] hops, boolean reached) {
        return IntStream.range(0, size())
                .filter(node -> (hops[node] != Hops.UNREACHED) == reached)
                .mapToObj(ids::get)
                .toList();
    }

    Network coloured(int[] colours) {
        Extent extent = new Extent(neighbours);
        int[] parents = Hops.tree(extent.centre(), neighbours);
        return new Network(
                ids, neighbours, delivery, colours, parents, extent.diameter(), positions, heard, propagation);
    }
}
