package sparrow.network;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import sparrow.failure.BadInputException;

/** Two-way links as they are gathered, each once. */
final class Links {
    private static final int MOST_LINKS = 20_000_000;

    /** A quantity of two nodes, by their numbers. */
    interface Measure {
        double between(int one, int other);
    }

    private final int[][] ends;
    private final int[] degrees;
    private int count;

    Links(int nodes) {
        ends = new int[nodes][0];
        degrees = new int[nodes];
    }

    /** From each node to its parent, where that is not −1. */
    static Links toParents(int nodes, IntUnaryOperator parent) {
        var links = new Links(nodes);
        for (int node = 0; node < nodes; node++) {
            if (parent.applyAsInt(node) >= 0) {
                links.add(node, parent.applyAsInt(node));
            }
        }
        return links;
    }

    /** The measure from each node to each of its neighbours, in their order. */
    static double[][] tabulate(int[][] neighbours, Measure measure) {
        double[][] table = new double[neighbours.length][];
        for (int node = 0; node < table.length; node++) {
            table[node] = new double[neighbours[node].length];
            for (int slot = 0; slot < table[node].length; slot++) {
                table[node][slot] = measure.between(node, neighbours[node][slot]);
            }
        }
        return table;
    }

    static void requireRoomFor(long links) {
        if (links > MOST_LINKS) {
            throw new BadInputException("--network: more than 20 million links; choose a sparser or smaller network");
        }
    }

    void add(int one, int other) {
        requireRoomFor(++count);
        append(one, other);
        append(other, one);
    }

    private void append(int node, int neighbour) {
        if (degrees[node] == ends[node].length) {
            ends[node] = Arrays.copyOf(ends[node], Math.max(4, 2 * degrees[node]));
        }
        ends[node][degrees[node]++] = neighbour;
    }

    int degree(int node) {
        return degrees[node];
    }

    /** Each node's neighbours, rising. */
    int[][] neighbours() {
        int[][] neighbours = new int[ends.length][];
        for (int node = 0; node < ends.length; node++) {
            neighbours[node] = Arrays.copyOf(ends[node], degrees[node]);
            Arrays.sort(neighbours[node]);
        }
        return neighbours;
    }
}
