package sparrow.network;

import java.util.Arrays;
import java.util.List;

/** The air as a trace recorded it. On a channel that the trace did not measure, a link has its mean over the others. */
final class Trace implements Propagation {
    /** The pairs between which a frame ever passes, in either direction. */
    final int[][] heard;

    private final int[] channels;
    private final LinkHistory[][] histories;
    private final LinkHistory silent;

    Trace(List<String> ids, MeasuredLinks<LinkHistory> links, int[] channels) {
        this.channels = channels;
        silent = links.absent();
        heard = links.among(ids, (there, back) -> there.isEverHeard() || back.isEverHeard());
        histories = new LinkHistory[ids.size()][];
        Arrays.setAll(
                histories,
                node -> Arrays.stream(heard[node])
                        .mapToObj(other -> links.get(ids.get(node), ids.get(other)))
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
        return slot < 0 ? silent : histories[from][slot];
    }
}
