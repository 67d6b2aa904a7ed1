package sparrow.sim;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import sparrow.deploy.Deployment;
import sparrow.network.Network;

/** A network is of use while nodes that can reach each other, and the sink if it lives, hold half of the rows. */
final class Quorum {
    private Quorum() {}

    static boolean remains(Deployment deployment, IntPredicate isGone) {
        Network links = Objects.requireNonNullElse(deployment.network().chosenFrom(), deployment.network());
        var seen = new BitSet();
        IntStream.range(0, links.size()).filter(isGone).forEach(seen::set);
        long all = IntStream.range(0, links.size())
                .mapToLong(node -> weight(deployment, node))
                .sum();
        int sink = deployment.sink().orElse(-1);
        IntStream starts = sink >= 0 && !seen.get(sink) ? IntStream.of(sink) : IntStream.range(0, links.size());
        return starts.anyMatch(node -> !seen.get(node) && 2 * weightOfPart(deployment, links, node, seen) >= all);
    }

    private static long weightOfPart(Deployment deployment, Network links, int start, BitSet seen) {
        long weight = 0;
        seen.set(start);
        for (var open = new ArrayDeque<>(List.of(start)); !open.isEmpty(); ) {
            int node = open.remove();
            weight += weight(deployment, node);
            for (int next : links.neighbours()[node]) {
                if (!seen.get(next)) {
                    seen.set(next);
                    open.add(next);
                }
            }
        }
        return weight;
    }

    /** By columns no node holds a row, and each counts alike. */
    private static int weight(Deployment deployment, int node) {
        return deployment.isByColumns() ? 1 : deployment.dealtRows()[node].length;
    }
}
