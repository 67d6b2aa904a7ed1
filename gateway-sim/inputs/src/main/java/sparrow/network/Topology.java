package sparrow.network;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparrow.failure.BadInputException;
import sparrow.input.ErrorMessages;

/** A {@link Network} in the making, with the same fields. It is not yet coloured, or known to be connected. */
final class Topology {
    static final Links.Measure LOSSLESS = (from, to) -> 1;

    final int[][] neighbours;
    private final Links.Measure delivery;
    List<String> ids;
    int[][] heard;
    double @Nullable [][] positions;
    private @Nullable Propagation propagation;

    /** The ids that a file names, but gives no usable link. */
    List<String> dropped = List.of();

    /** Whether its links stand for radios, as in {@link Placement}. */
    boolean physical;

    Topology(List<String> ids, int[][] neighbours, Links.Measure delivery) {
        this.ids = ids;
        this.neighbours = neighbours;
        this.delivery = delivery;
        heard = neighbours;
    }

    /** Whether a link is that good. One that delivers nothing never is. */
    static boolean isUsable(double delivery, double minDelivery) {
        return delivery >= Math.max(minDelivery, Double.MIN_VALUE);
    }

    /** The ids of a generated network, from 0. */
    static List<String> numbered(int nodes) {
        return IntStream.range(0, nodes).mapToObj(Integer::toString).toList();
    }

    /** Each id's place in the list. */
    static Map<String, Integer> index(List<String> ids) {
        return IntStream.range(0, ids.size()).boxed().collect(Collectors.toMap(ids::get, place -> place));
    }

    /** Its links are among those pairs in range, of which the air knows more. */
    void setAir(int[][] inRange, Propagation air) {
        heard = inRange;
        propagation = air;
        physical = true;
    }

    boolean isConnected() {
        return Arrays.stream(Hops.from(0, neighbours)).allMatch(hops -> hops != Hops.UNREACHED);
    }

    /** Refuses a network that is not connected, and names nodes on the smaller side of the gap. */
    void requireConnected(String source, Supplier<String> advice) {
        if (isConnected()) {
            return;
        }
        int[] hops = Hops.from(0, neighbours);
        boolean fewerReached =
                2 * Arrays.stream(hops).filter(count -> count != Hops.UNREACHED).count() < hops.length;
        List<String> fewer = IntStream.range(0, hops.length)
                .filter(node -> (hops[node] != Hops.UNREACHED) == fewerReached)
                .mapToObj(ids::get)
                .toList();
        throw new BadInputException(
                source + ": the network is disconnected: no path joins " + (fewer.size() == 1 ? "node " : "nodes ")
                        + ErrorMessages.some(fewer) + " to the rest; " + advice.get());
    }

    Network coloured(int[] colours) {
        var extent = new Extent(neighbours);
        double[][] chances = Links.tabulate(neighbours, delivery);
        int[] tree = Hops.tree(extent.centre, neighbours);
        var noSink = OptionalInt.empty();
        return new Network(
                ids, neighbours, chances, colours, tree, extent.diameter, positions, heard, propagation, null, noSink);
    }
}
