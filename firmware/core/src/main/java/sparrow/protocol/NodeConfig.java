package sparrow.protocol;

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
 */
public record NodeConfig(
        long fingerprint, int number, int colour, int[] neighbours, int[] neighbourColours, TreeConfig shape) {
    /** Every node's place, from each one's neighbours, colour and parent in a spanning tree. */
    public static List<NodeConfig> all(long fingerprint, int[][] neighbours, int[] colours, int[] parents) {
        int links = Arrays.stream(neighbours).mapToInt(own -> own.length).sum() / 2;
        int height = height(parents);
        return IntStream.range(0, neighbours.length)
                .mapToObj(node -> {
                    int[] own = neighbours[node];
                    int[] children =
                            Arrays.stream(own).filter(j -> parents[j] == node).toArray();
                    var shape = new TreeConfig(neighbours.length, links, height, parents[node], children);
                    int[] theirColours = Arrays.stream(own).map(j -> colours[j]).toArray();
                    return new NodeConfig(fingerprint, node, colours[node], own, theirColours, shape);
                })
                .toList();
    }

    private static int height(int[] parents) {
        int[] depths = new int[parents.length];
        for (int node = 0; node < parents.length; node++) {
            // Climbs to the root or to a known depth, then notes the depths on the way.
            int above = node;
            int depth = 0;
            for (; parents[above] >= 0 && depths[above] == 0; above = parents[above]) {
                depth++;
            }
            depth += depths[above];
            for (int below = node; below != above; below = parents[below]) {
                depths[below] = depth--;
            }
        }
        return Arrays.stream(depths).max().orElse(0);
    }
}
