package sparrow.network;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses the links that nodes talk over: a spanning tree of good links, and a few more to close its cycles. */
public final class LinkChoice {
    private record Link(int one, int other) {}

    private LinkChoice() {}

    /** The network on its chosen links. It is coloured anew unless the user gave the colours. */
    public static Network of(Network all, boolean keepsColours) {
        int[] parents = EtxTree.parents(all);
        int[][] neighbours = Chords.around(all, parents);
        // The fingerprint omits the tree, so the same links must keep the same tree.
        return Arrays.deepEquals(neighbours, all.neighbours())
                ? all
                : on(all, neighbours, keepsColours ? all.colours() : Colouring.of(neighbours), parents);
    }

    /** The chosen links, and the best unused ones that join what those deaths have split; empty if that cannot be. */
    public static Optional<Network> rejoined(Network chosen, Set<Integer> dead) {
        Network all = chosen.chosenFrom();
        if (all == null) {
            return Optional.empty();
        }
        var links = new Links(all.size());
        var parts = new DisjointSets(all.size());
        linksOf(chosen).forEach(link -> links.add(link.one(), link.other()));
        Predicate<Link> isLive = link -> !dead.contains(link.one()) && !dead.contains(link.other());
        linksOf(chosen).filter(isLive).forEach(link -> parts.join(link.one(), link.other()));
        int added = 0;
        for (Link link : linksOf(all)
                .filter(isLive)
                .sorted(Comparator.comparingDouble(link -> all.etx(link.one(), link.other())))
                .toList()) {
            if (parts.join(link.one(), link.other())) {
                links.add(link.one(), link.other());
                added++;
            }
        }
        long partsLeft = IntStream.range(0, all.size())
                .filter(node -> !dead.contains(node) && parts.find(node) == node)
                .count();
        return added == 0 || partsLeft > 1 ? Optional.empty() : Optional.of(widened(chosen, links.neighbours()));
    }

    /** The network that {@link #rejoined} makes, from each node's neighbours in it. */
    public static Network widened(Network chosen, int[][] neighbours) {
        Network all = Objects.requireNonNullElse(chosen.chosenFrom(), chosen);
        return on(all, neighbours, Colouring.of(neighbours), chosen.parents());
    }

    private static Stream<Link> linksOf(Network network) {
        return IntStream.range(0, network.size())
                .boxed()
                .flatMap(one -> Arrays.stream(network.neighbours()[one])
                        .filter(other -> other > one)
                        .mapToObj(other -> new Link(one, other)));
    }

    private static Network on(Network all, int[][] neighbours, int[] colours, int[] parents) {
        double[][] delivery = new double[all.size()][];
        Arrays.setAll(
                delivery,
                node -> Arrays.stream(neighbours[node])
                        .mapToDouble(other -> all.delivery(node, other))
                        .toArray());
        int diameter = new Extent(neighbours).diameter();
        return new Network(
                all.ids(),
                neighbours,
                delivery,
                colours,
                parents,
                diameter,
                all.positions(),
                all.heard(),
                all.propagation(),
                all,
                all.sink());
    }
}
