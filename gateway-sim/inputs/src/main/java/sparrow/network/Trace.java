package sparrow.network;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/** The air as a trace recorded it. On a channel that the trace did not measure, a link has its mean over the others. */
final class Trace implements Propagation {
    /** The pairs between which a frame ever passes, in either direction. */
    final int[][] heard;

    private final int[] channels;
    private final LinkHistory[][] histories;

    /** Takes the histories, by sender and then by receiver, of the links between these nodes. */
    Trace(List<String> ids, Map<String, Map<String, LinkHistory>> byId, int[] channels) {
        this.channels = channels;
        BiFunction<String, String, LinkHistory> history =
                (from, to) -> byId.getOrDefault(from, Map.of()).getOrDefault(to, LinkHistory.SILENT);
        Map<String, Integer> numbers = Topology.index(ids);
        var links = new Links(ids.size());
        numbers.forEach((id, node) -> byId.getOrDefault(id, Map.of()).forEach((to, there) -> {
            Integer other = numbers.get(to);
            if (other != null
                    && there.isEverHeard()
                    && (node < other || !history.apply(to, id).isEverHeard())) {
                links.add(node, other);
            }
        }));
        heard = links.neighbours();
        histories = new LinkHistory[ids.size()][];
        Arrays.setAll(
                histories,
                node -> Arrays.stream(heard[node])
                        .mapToObj(other -> history.apply(ids.get(node), ids.get(other)))
                        .toArray(LinkHistory[]::new));
    }

    @Override
    public double delivery(int from, int to, int channel, long atNanos) {
        return history(from, to).delivery(Arrays.binarySearch(channels, channel), atNanos);
    }

    @Override
    public double rssiDbm(int from, int to) {
        return history(from, to).rssiDbm();
    }

    private LinkHistory history(int from, int to) {
        int slot = Arrays.binarySearch(heard[from], to);
        return slot < 0 ? LinkHistory.SILENT : histories[from][slot];
    }
}
