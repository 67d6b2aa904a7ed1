package sparrow.network;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Grows a spanning tree by expected transmissions (ETX), one link at a time.
 *
 * <p>Every link of the tree carries about as many messages, so the sum of their ETX sets the traffic, as in Prim's
 * algorithm. A node serves its children one after another, so the time to reach a new child is the time to reach the
 * node, plus its load. Counting a share of that time keeps the tree shallow, and spares a node that is busy already.
 */
final class EtxTree {
    private static final double TIME_SHARE = 0.25;

    private record Offer(double cost, int parent, int child) {}

    private final Network network;
    private final int[] parents;
    private final boolean[] joined;

    /** In transmissions, until a node has heard from the root and passed that on to the children it has so far. */
    private final double[] doneAfter;

    private final List<Iterator<Integer>> bestFirst = new ArrayList<>();
    private final PriorityQueue<Offer> offers =
            new PriorityQueue<>(Comparator.comparingDouble(Offer::cost).thenComparingInt(Offer::parent));

    private EtxTree(Network network) {
        this.network = network;
        parents = new int[network.size()];
        joined = new boolean[network.size()];
        doneAfter = new double[network.size()];
        for (int node = 0; node < network.size(); node++) {
            bestFirst.add(network.neighboursByEtx(node).iterator());
        }
    }

    /** Each node's parent, and −1 at the root. The root is the sink, or the middle of a first tree's longest path. */
    static int[] parents(Network network) {
        return new EtxTree(network).growFrom(network.sink().orElseGet(() -> {
            int[] first = new EtxTree(network).growFrom(new Extent(network.neighbours()).centre);
            return new Extent(Links.toParents(first.length, node -> first[node]).neighbours()).centre;
        }));
    }

    private int[] growFrom(int root) {
        parents[root] = -1;
        joined[root] = true;
        offerFrom(root);
        while (!offers.isEmpty()) {
            Offer offer = offers.remove();
            if (!joined[offer.child()]) {
                joined[offer.child()] = true;
                parents[offer.child()] = offer.parent();
                doneAfter[offer.parent()] += network.etx(offer.parent(), offer.child());
                doneAfter[offer.child()] = doneAfter[offer.parent()];
                offerFrom(offer.child());
            }
            offerFrom(offer.parent());
        }
        return parents;
    }

    /** Each node in the tree has one offer out, for its best link to a node that is not. */
    private void offerFrom(int parent) {
        for (Iterator<Integer> others = bestFirst.get(parent); others.hasNext(); ) {
            int child = others.next();
            if (!joined[child]) {
                offers.add(new Offer(network.etx(parent, child) + TIME_SHARE * doneAfter[parent], parent, child));
                return;
            }
        }
    }
}
