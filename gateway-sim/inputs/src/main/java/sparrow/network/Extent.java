package sparrow.network;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The exact diameter and a centre of a connected network, without a search from every node.
 *
 * <p>A node's eccentricity e is its most hops to any other. A search from s bounds everyone's:
 * max(d, e(s) − d) ≤ e(v) ≤ e(s) + d, where d is the hops from s to v. A few searches settle a network that is spread
 * over a plane. The nodes still in doubt after them are searched from 64 at a time, a bit for each.
 */
final class Extent {
    private static final int SINGLE_SEARCHES = 48;

    private final int[][] neighbours;
    private final int[] atLeast;
    private final int[] atMost;
    private int radius = Integer.MAX_VALUE;

    int diameter;

    /** A node of the least eccentricity. */
    int centre;

    Extent(int[][] neighbours) {
        this.neighbours = neighbours;
        atLeast = new int[neighbours.length];
        atMost = new int[neighbours.length];
        Arrays.fill(atMost, Integer.MAX_VALUE);
        if (Arrays.stream(neighbours).allMatch(ofNode -> ofNode.length == 2)) {
            // A ring is the worst case for the bounds, and needs none.
            record(0, neighbours.length / 2);
            return;
        }
        for (int search = 0; search < SINGLE_SEARCHES; search++) {
            int source = mostTelling(search % 2 == 0);
            if (source < 0) {
                return;
            }
            tighten(source);
        }
        int[] doubtful =
                IntStream.range(0, neighbours.length).filter(this::inDoubt).toArray();
        for (int first = 0; first < doubtful.length; first += Long.SIZE) {
            searchTogether(Arrays.copyOfRange(doubtful, first, Math.min(doubtful.length, first + Long.SIZE)));
        }
    }

    private boolean inDoubt(int node) {
        return atMost[node] > diameter || atLeast[node] < radius;
    }

    /** The node in doubt that may be the most central or the most remote, or −1. */
    private int mostTelling(boolean central) {
        int best = -1;
        for (int node = 0; node < neighbours.length; node++) {
            if (inDoubt(node)
                    && (best < 0 || (central ? atLeast[node] < atLeast[best] : atMost[node] > atMost[best]))) {
                best = node;
            }
        }
        return best;
    }

    private void tighten(int source) {
        int[] hops = Hops.from(source, neighbours);
        int eccentricity = Arrays.stream(hops).max().orElseThrow();
        record(source, eccentricity);
        for (int node = 0; node < hops.length; node++) {
            atLeast[node] = Math.max(atLeast[node], Math.max(hops[node], eccentricity - hops[node]));
            atMost[node] = Math.min(atMost[node], eccentricity + hops[node]);
        }
    }

    private void record(int node, int eccentricity) {
        diameter = Math.max(diameter, eccentricity);
        if (eccentricity < radius) {
            radius = eccentricity;
            centre = node;
        }
    }

    /** Up to 64 breadth-first searches in step. Bit k of a node's word stands for the search from source k. */
    private void searchTogether(int[] sources) {
        long all = -1L >>> (Long.SIZE - sources.length);
        long[] seen = new long[neighbours.length];
        long[] arriving = new long[neighbours.length];
        int[] next = new int[neighbours.length];
        for (int k = 0; k < sources.length; k++) {
            seen[sources[k]] = 1L << k;
        }
        int[] front = sources;
        long spreading = all;
        for (int hops = 0; spreading != 0; hops++) {
            boolean wide = front.length > neighbours.length / 4;
            front = Arrays.copyOf(next, wide ? pull(all, seen, arriving, next) : push(front, seen, arriving, next));
            long advanced = 0;
            for (int node : front) {
                advanced |= arriving[node];
                seen[node] |= arriving[node];
                arriving[node] = 0;
            }
            for (long ended = spreading & ~advanced; ended != 0; ended &= ended - 1) {
                record(sources[Long.numberOfTrailingZeros(ended)], hops);
            }
            spreading = advanced;
        }
    }

    /** Takes one hop from the front. It lists the nodes at which a new search arrives, and returns their number. */
    private int push(int[] front, long[] seen, long[] arriving, int[] next) {
        int reached = 0;
        for (int node : front) {
            for (int neighbour : neighbours[node]) {
                long fresh = seen[node] & ~seen[neighbour];
                if (fresh != 0 && arriving[neighbour] == 0) {
                    next[reached++] = neighbour;
                }
                arriving[neighbour] |= fresh;
            }
        }
        return reached;
    }

    /** The same, but cheaper for a wide front, since a node stops asking once it has heard from every search. */
    private int pull(long all, long[] seen, long[] arriving, int[] next) {
        int reached = 0;
        for (int node = 0; node < neighbours.length; node++) {
            long heard = seen[node];
            for (int k = 0; k < neighbours[node].length && heard != all; k++) {
                heard |= seen[neighbours[node][k]];
            }
            if (heard != seen[node]) {
                arriving[node] = heard & ~seen[node];
                next[reached++] = node;
            }
        }
        return reached;
    }
}
