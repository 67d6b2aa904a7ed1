package sparrow.protocol;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A node's place in its network. Nodes are numbered from 0 by rising id.
 *
 * @param fingerprint the same at every node of one network; messages from another fail their check
 * @param number this node's number
 * @param neighbours their numbers, rising
 * @param neighbourColours in the same order
 * @param parent its parent in the spanning tree, or {@link #NO_PARENT} at the root
 * @param size the number of nodes in the network
 * @param height the most hops from the root of that tree; the diameter is between this and twice this
 */
public record NodeConfig(
        long fingerprint,
        int number,
        int colour,
        int[] neighbours,
        int[] neighbourColours,
        int parent,
        int[] children,
        int size,
        int links,
        int height) {
    public static final int NO_PARENT = -1;

    /** Every node's place, from each one's neighbours, colour and parent in a spanning tree. */
    public static List<NodeConfig> all(long fingerprint, int[][] neighbours, int[] colours, int[] parents) {
        int size = neighbours.length;
        int links = Arrays.stream(neighbours).mapToInt(own -> own.length).sum() / 2;
        int[][] children = new int[size][];
        Arrays.setAll(
                children,
                node -> Arrays.stream(neighbours[node])
                        .filter(j -> parents[j] == node)
                        .toArray());
        int height = height(parents, children);
        List<NodeConfig> all = new ArrayList<>();
        for (int node = 0; node < size; node++) {
            int[] own = neighbours[node];
            int[] theirs = Arrays.stream(own).map(j -> colours[j]).toArray();
            all.add(new NodeConfig(
                    fingerprint, node, colours[node], own, theirs, parents[node], children[node], size, links, height));
        }
        return all;
    }

    private static int height(int[] parents, int[][] children) {
        int height = -1;
        int[] level = IntStream.range(0, parents.length)
                .filter(node -> parents[node] < 0)
                .toArray();
        for (; level.length > 0; height++) {
            level = Arrays.stream(level)
                    .flatMap(node -> Arrays.stream(children[node]))
                    .toArray();
        }
        return height;
    }
}
