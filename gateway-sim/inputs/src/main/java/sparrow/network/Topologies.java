package sparrow.network;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Draws the generated networks; a random one may come out disconnected. {@link Random} and {@link StrictMath} are
 * specified to the bit, so a seed gives the same network on every JVM.
 */
final class Topologies {
    private static final int LONGEST_ASPECT = 4;

    private Topologies() {}

    static Links lattice(int nodes) {
        int rows = (int) Math.sqrt(nodes);
        while (nodes % rows != 0) {
            rows--;
        }
        int columns = nodes / rows > LONGEST_ASPECT * rows ? (int) Math.ceil(Math.sqrt(nodes)) : nodes / rows;
        Links links = new Links(nodes);
        for (int node = 1; node < nodes; node++) {
            if (node % columns != 0) {
                links.add(node, node - 1);
            }
            if (node >= columns) {
                links.add(node, node - columns);
            }
        }
        return links;
    }

    /** Links each pair with that probability. Drawing the gaps between links takes time in step with their number. */
    static Links erdosRenyi(int nodes, double probability, Random random) {
        Links links = new Links(nodes);
        double logMiss = StrictMath.log1p(-probability);
        for (int node = 1; node < nodes; node++) {
            for (double other = gap(logMiss, random); other < node; other += 1 + gap(logMiss, random)) {
                links.add(node, (int) other);
            }
        }
        return links;
    }

    private static double gap(double logMiss, Random random) {
        return Math.floor(StrictMath.log1p(-random.nextDouble()) / logMiss);
    }

    /** A ring of that mean degree, in which each link's far end moves to a random node with that probability. */
    static Links wattsStrogatz(int nodes, int degree, double rewiring, Random random) {
        if (degree >= nodes - 1) {
            return erdosRenyi(nodes, 1, random);
        }
        List<HashSet<Integer>> linked =
                Stream.generate(HashSet<Integer>::new).limit(nodes).toList();
        List<int[]> ring = new ArrayList<>();
        for (int step = 1; 2 * step <= degree + 1; step++) {
            // For an odd degree, only every second node takes the longest step.
            for (int node = 0; node < nodes; node += 2 * step > degree ? 2 : 1) {
                int far = (node + step) % nodes;
                if (linked.get(node).add(far)) {
                    linked.get(far).add(node);
                    ring.add(new int[] {node, far});
                }
            }
        }
        Links links = new Links(nodes);
        for (int[] link : ring) {
            int node = link[0];
            int far = link[1];
            if (random.nextDouble() < rewiring && linked.get(node).size() < nodes - 1) {
                do {
                    far = random.nextInt(nodes);
                } while (far == node || !linked.get(node).add(far));
                linked.get(far).add(node);
                linked.get(node).remove(link[1]);
                linked.get(link[1]).remove(node);
            }
            links.add(node, far);
        }
        return links;
    }

    /** Each new node links to that many earlier ones, chosen in proportion to their degrees. */
    static Links barabasi(int nodes, int linksEach, Random random) {
        Links links = new Links(nodes);
        int[] ends = new int[2 * nodes * Math.min(linksEach, nodes)];
        int endCount = 0;
        int[] lastChosenBy = new int[nodes];
        for (int node = 1; node < nodes; node++) {
            int earlierEnds = endCount;
            for (int k = 0; k < Math.min(linksEach, node); k++) {
                int other;
                do {
                    other = node <= linksEach ? k : ends[random.nextInt(earlierEnds)];
                } while (lastChosenBy[other] == node);
                lastChosenBy[other] = node;
                links.add(node, other);
                ends[endCount++] = node;
                ends[endCount++] = other;
            }
        }
        return links;
    }
}
