package sparrow.network;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import sparrow.network.Network.Link;

/** Chooses the links that nodes talk over: a spanning tree of good links, and a few more to close its cycles. */
public final class LinkChoice {
    private LinkChoice() {}

    /** The network on its chosen links. It is coloured anew unless the user gave the colours. */
    public static Network of(Network all, boolean keepsColours) {
        int[] parents = EtxTree.parents(all);
        int[][] neighbours = Chords.around(all, parents);
        // The fingerprint omits the tree, so the same links must keep the same tree.
        return Arrays.deepEquals(neighbours, all.neighbours())
                ? all
                : all.on(neighbours, keepsColours ? all.colours() : Colouring.of(neighbours), parents);
    }

    /** The chosen links, and the best unused ones that join what those deaths have split; empty if that cannot be. */
    public static Optional<Network> rejoined(Network chosen, Set<Integer> dead) {
        Network all = chosen.chosenFrom();
        if (all == null) {
            return Optional.empty();
        }
        var links = new Links(all.size());
        var parts = new DisjointSets(all.size());
        Predicate<Link> isLive = link -> !dead.contains(link.one()) && !dead.contains(link.other());
        chosen.eachLink().forEach(link -> links.add(link.one(), link.other()));
        chosen.eachLink().filter(isLive).forEach(link -> parts.join(link.one(), link.other()));
        List<Link> bridges = all.eachLink()
                .filter(isLive)
                .sorted(Comparator.comparingDouble(link -> all.etx(link.one(), link.other())))
                .filter(link -> parts.join(link.one(), link.other()))
                .toList();
        bridges.forEach(link -> links.add(link.one(), link.other()));
        long partsLeft = IntStream.range(0, all.size())
                .filter(node -> !dead.contains(node) && parts.find(node) == node)
                .count();
        return bridges.isEmpty() || partsLeft > 1 ? Optional.empty() : Optional.of(widened(chosen, links.neighbours()));
    }

    /** The network that {@link #rejoined} makes, from each node's neighbours in it. */
    public static Network widened(Network chosen, int[][] neighbours) {
        return chosen.on(neighbours, Colouring.of(neighbours), chosen.parents());
    }
}
