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
        int[][] children = new int[neighbours.length][];
        Arrays.setAll(
                children,
                node -> Arrays.stream(neighbours[node])
                        .filter(j -> parents[j] == node)
                        .toArray());
        int height = height(parents, children);
        return IntStream.range(0, neighbours.length)
                .mapToObj(node -> {
                    var shape = new TreeConfig(neighbours.length, links, height, parents[node], children[node]);
                    int[] theirColours =
                            Arrays.stream(neighbours[node]).map(j -> colours[j]).toArray();
                    return new NodeConfig(fingerprint, node, colours[node], neighbours[node], theirColours, shape);
                })
                .toList();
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
