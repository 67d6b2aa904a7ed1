package sparrow.network;

import java.util.Arrays;
import java.util.List;

/** One direction of a link through a trace: on each measured channel, its delivery as steps in time. */
final class LinkHistory {
    static final int MOST_CHANNELS = 256;

    /** A row of the trace. The strength is NaN where it gives none. */
    record Change(long atNanos, int channel, double delivery, double rssiDbm) {}

    private final long[][] fromNanos;
    private final double[][] deliveries;
    private final double mean;
    private final double rssiDbm;

    /**
     * Sorts a link's rows into channels.
     *
     * @param changes in the order of time
     * @param openingEndNanos a first row before this time holds from the start
     * @param channels those that any row of the trace names; on these, a link with no row delivers nothing
     */
    LinkHistory(List<Change> changes, List<Integer> channels, long openingEndNanos, long endNanos) {
        boolean alike = changes.stream().allMatch(change -> change.channel == Propagation.ANY_CHANNEL);
        int slots = alike ? 1 : channels.size();
        fromNanos = new long[slots][];
        deliveries = new double[slots][];
        double sum = 0;
        for (int slot = 0; slot < slots; slot++) {
            int channel = alike ? Propagation.ANY_CHANNEL : channels.get(slot);
            List<Change> own = changes.stream()
                    .filter(change -> change.channel == channel || change.channel == Propagation.ANY_CHANNEL)
                    .toList();
            fromNanos[slot] = own.stream().mapToLong(Change::atNanos).toArray();
            if (!own.isEmpty() && fromNanos[slot][0] < openingEndNanos) {
                fromNanos[slot][0] = Math.min(0, fromNanos[slot][0]);
            }
            deliveries[slot] = own.stream().mapToDouble(Change::delivery).toArray();
            sum += meanOverTime(slot, endNanos);
        }
        mean = Math.min(1, sum / slots);
        rssiDbm = changes.stream()
                .mapToDouble(Change::rssiDbm)
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }

    /** Over the channels and the whole trace. */
    double mean() {
        return mean;
    }

    double rssiDbm() {
        return rssiDbm;
    }

    boolean isEverHeard() {
        return Arrays.stream(deliveries).flatMapToDouble(Arrays::stream).anyMatch(delivery -> delivery > 0);
    }

    /** On the channel at that place in the trace's list, or for a negative place the mean of them all. */
    double delivery(int slot, long atNanos) {
        if (slot >= 0 && deliveries.length > 1) {
            return onChannel(slot, atNanos);
        }
        double sum = 0;
        for (int each = 0; each < deliveries.length; each++) {
            sum += onChannel(each, atNanos);
        }
        return sum / deliveries.length;
    }

    /** Nothing arrives before the first row, and the last one holds for ever. */
    private double onChannel(int slot, long atNanos) {
        long[] from = fromNanos[slot];
        int low = 0;
        int high = from.length - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (from[middle] <= atNanos) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return from.length == 0 || from[low] > atNanos ? 0 : deliveries[slot][low];
    }

    /** As the first value and what departs from it, so that a steady link keeps its exact figure. */
    private double meanOverTime(int slot, long endNanos) {
        long[] from = fromNanos[slot];
        double first = onChannel(slot, 0);
        double departure = 0;
        for (int k = 0; k < from.length && endNanos > 0; k++) {
            long until = k + 1 < from.length ? from[k + 1] : endNanos;
            departure += (deliveries[slot][k] - first) * (Math.max(0, until) - Math.max(0, from[k])) / endNanos;
        }
        return Math.max(0, first + departure);
    }
}
