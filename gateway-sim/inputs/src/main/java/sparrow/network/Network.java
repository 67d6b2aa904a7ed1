package sparrow.network;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparrow.failure.BadInputException;
import sparrow.input.ErrorMessages;

/**
 * A connected network. Nodes are numbered from 0 by rising id, and every array is indexed by that number.
 *
 * @param ids the names that users know the nodes by
 * @param neighbours each node's neighbours, rising; links go both ways
 * @param delivery the chance that a frame from a node reaches each of its neighbours, in the same order
 * @param colours from 0; neighbours differ
 * @param parents each node's parent in a shallow spanning tree, and −1 at the root
 * @param diameter the most hops between two nodes
 * @param positions x and y of each node, where the network has them
 * @param heard the nodes in range of each, rising: its neighbours, and those whose links are not in use
 * @param propagation how links differ by channel, time and power, where that is known
 * @param chosenFrom the same network with every usable link, if only some are in use
 * @param sink the node that the user made the root, which has mains power
 */
public record Network(
        List<String> ids,
        int[][] neighbours,
        double[][] delivery,
        int[] colours,
        int[] parents,
        int diameter,
        double @Nullable [][] positions,
        int[][] heard,
        @Nullable Propagation propagation,
        @Nullable Network chosenFrom,
        OptionalInt sink) {
    /** Keeps a link that delivers nothing as a last resort. */
    private static final double LEAST_DELIVERY = 1e-9;

    /** A link, from its lower number to its higher. */
    record Link(int one, int other) {}

    /** Links that lose nothing, among the pairs in range. Node 0 is the sink, and each has a colour of its own. */
    public static Network perfect(int[][] neighbours, int[][] heard) {
        var topology = new Topology(Topology.numbered(neighbours.length), neighbours, Topology.LOSSLESS);
        topology.heard = heard;
        return topology.coloured(IntStream.range(0, neighbours.length).toArray())
                .withSink("0");
    }

    /** This network with that node as its sink, and the shallowest tree from there. */
    public Network withSink(String id) {
        int root = ids.indexOf(id);
        if (root < 0) {
            throw new BadInputException(
                    "--sink " + id + ": the network has no such node; its ids are " + ErrorMessages.some(ids));
        }
        int[] tree = Hops.tree(root, neighbours);
        var mains = OptionalInt.of(root);
        return new Network(
                ids, neighbours, delivery, colours, tree, diameter, positions, heard, propagation, chosenFrom, mains);
    }

    /** The same nodes on other links, which are among those that it was chosen from. */
    Network on(int[][] links, int[] colouring, int[] tree) {
        Network all = Objects.requireNonNullElse(chosenFrom, this);
        int across = new Extent(links).diameter;
        double[][] chances = Links.tabulate(links, all::delivery);
        return new Network(ids, links, chances, colouring, tree, across, positions, heard, propagation, all, all.sink);
    }

    public int size() {
        return neighbours.length;
    }

    /** The links in use. */
    public int links() {
        return count(neighbours);
    }

    Stream<Link> eachLink() {
        return IntStream.range(0, size())
                .boxed()
                .flatMap(one -> Arrays.stream(neighbours[one])
                        .filter(other -> other > one)
                        .mapToObj(other -> new Link(one, other)));
    }

    public int linksHeard() {
        return count(heard);
    }

    /** The mean chance that a frame crosses a link in use. */
    public double delivery(int from, int to) {
        return delivery[from][Arrays.binarySearch(neighbours[from], to)];
    }

    /** The expected transmissions of a frame until it and its acknowledgement have crossed a link: 1/(p·p′). */
    double etx(int one, int other) {
        return 1 / Math.max(LEAST_DELIVERY, delivery(one, other) * delivery(other, one));
    }

    /** The best first. Equal ones go by number, from the node's own onwards, so that no node is everyone's first. */
    List<Integer> neighboursByEtx(int node) {
        return Arrays.stream(neighbours[node])
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(other -> etx(node, other))
                        .thenComparingInt(other -> Math.floorMod(other - node, size())))
                .toList();
    }

    private static int count(int[][] links) {
        return Arrays.stream(links).mapToInt(ends -> ends.length).sum() / 2;
    }
}
