package sparrow.network;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * Adds good links to a spanning tree until none of them would save the network from the death of one more node.
 *
 * <p>A chord closes a cycle, which joins the tree's links along it into one block that no single death can split. The
 * chord that joins the most blocks for its cost goes first. So there are few, and they also speed consensus.
 */
final class Chords {
    /** A chord takes at most this many times the transmissions of the tree's median link. */
    private static final double WORST_ETX_RATIO = 3;

    /** Only each node's best links are candidates, so that a dense network takes no longer than a sparse one. */
    private static final int CANDIDATES_PER_NODE = 16;

    private record Candidate(double worth, int one, int other) {}

    private final Network network;
    private final int[] parents;
    private final int[] depths;
    private final Links links;

    /** A link of the tree goes by the number of its lower end. */
    private final DisjointSets blocks;

    private Chords(Network network, int[] parents) {
        this.network = network;
        this.parents = parents;
        links = Links.toParents(parents.length, node -> parents[node]);
        depths = Hops.from(Arrays.stream(parents).boxed().toList().indexOf(-1), links.neighbours());
        blocks = new DisjointSets(parents.length);
    }

    /** Each node's neighbours in the tree and its chords. */
    static int[][] around(Network network, int[] parents) {
        return new Chords(network, parents).addAll();
    }

    private int[][] addAll() {
        var candidates = new PriorityQueue<>(Comparator.comparingDouble((Candidate chord) -> -chord.worth())
                .thenComparingInt(Candidate::one)
                .thenComparingInt(Candidate::other));
        double worstEtx = WORST_ETX_RATIO * medianEtx();
        for (int node = 0; node < parents.length; node++) {
            int one = node;
            network.neighboursByEtx(one).stream()
                    .limit(CANDIDATES_PER_NODE)
                    .filter(other -> network.etx(one, other) <= worstEtx)
                    .forEach(other -> candidates.add(candidate(one, other)));
        }
        // A chord's worth only falls as others are added, so one that has kept its worth is still the best.
        while (!candidates.isEmpty() && candidates.peek().worth() > 0) {
            Candidate was = candidates.remove();
            Candidate now = candidate(was.one(), was.other());
            if (now.worth() < was.worth()) {
                candidates.add(now);
            } else {
                int[] cycle = path(now.one(), now.other());
                Arrays.stream(cycle).forEach(link -> blocks.join(link, cycle[0]));
                links.add(now.one(), now.other());
            }
        }
        return links.neighbours();
    }

    private Candidate candidate(int one, int other) {
        long joins =
                Arrays.stream(path(one, other)).map(blocks::find).distinct().count() - 1;
        return new Candidate(joins / (network.etx(one, other) * (links.degree(one) + links.degree(other))), one, other);
    }

    /** The tree's links between two nodes. */
    private int[] path(int one, int other) {
        IntStream.Builder links = IntStream.builder();
        int[] ends = {one, other};
        while (ends[0] != ends[1]) {
            int deeper = depths[ends[0]] > depths[ends[1]] ? 0 : 1;
            links.add(ends[deeper]);
            ends[deeper] = parents[ends[deeper]];
        }
        return links.build().toArray();
    }

    private double medianEtx() {
        return IntStream.range(0, parents.length)
                .filter(node -> parents[node] >= 0)
                .mapToDouble(node -> network.etx(node, parents[node]))
                .sorted()
                .skip((parents.length - 1) / 2)
                .findFirst()
                .orElse(0);
    }
}
