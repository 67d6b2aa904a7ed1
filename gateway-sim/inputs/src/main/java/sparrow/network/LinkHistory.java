package sparrow.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * One direction of a link through a trace.
 *
 * @param channels its delivery on each measured channel, or a single one if they are all alike
 * @param mean its delivery over the channels and the whole trace
 * @param rssiDbm its mean strength, or NaN
 */
record LinkHistory(Steps[] channels, double mean, double rssiDbm) {
    /** A row of the trace. The strength is NaN where it gives none. */
    record Change(long atNanos, int channel, double delivery, double rssiDbm) {
        static final Comparator<Change> BY_TIME = Comparator.comparingLong(Change::atNanos);
    }

    /** Nothing arrives before the first step, and the last one holds for ever. */
    record Steps(long[] fromNanos, double[] deliveries) {
        double at(long nanos) {
            int found = Arrays.binarySearch(fromNanos, nanos);
            int step = found < 0 ? -found - 2 : found;
            return step < 0 ? 0 : deliveries[step];
        }

        /** As the first value and what departs from it, so that a steady link keeps its exact figure. */
        double meanUntil(long endNanos) {
            double first = at(0);
            double departure = 0;
            for (int k = 0; k < fromNanos.length && endNanos > 0; k++) {
                long until = k + 1 < fromNanos.length ? fromNanos[k + 1] : endNanos;
                departure += (deliveries[k] - first) * (Math.max(0, until) - Math.max(0, fromNanos[k])) / endNanos;
            }
            return Math.max(0, first + departure);
        }
    }

    /**
     * Sorts a link's rows into channels.
     *
     * @param measured the channels that any row of the trace names; on these, a link with no row delivers nothing
     * @param openingEndNanos a first row before this time holds from the start
     */
    static LinkHistory of(List<Change> rows, int[] measured, long openingEndNanos, long endNanos) {
        List<Change> changes = rows.stream().sorted(Change.BY_TIME).toList();
        boolean alike = changes.stream().allMatch(change -> change.channel == Propagation.ANY_CHANNEL);
        List<Steps> channels = new ArrayList<>();
        for (int channel : alike ? new int[] {Propagation.ANY_CHANNEL} : measured) {
            Map<Long, Double> steps = new LinkedHashMap<>();
            for (Change change : changes) {
                if (change.channel == channel || change.channel == Propagation.ANY_CHANNEL) {
                    boolean opens = steps.isEmpty() && change.atNanos < openingEndNanos;
                    steps.put(opens ? Math.min(0, change.atNanos) : change.atNanos, change.delivery);
                }
            }
            channels.add(new Steps(
                    steps.keySet().stream().mapToLong(Long::longValue).toArray(),
                    steps.values().stream().mapToDouble(Double::doubleValue).toArray()));
        }
        double sum = channels.stream()
                .mapToDouble(steps -> steps.meanUntil(endNanos))
                .reduce(0, Double::sum);
        var rssiDbm = changes.stream()
                .mapToDouble(Change::rssiDbm)
                .filter(Double::isFinite)
                .average();
        return new LinkHistory(
                channels.toArray(Steps[]::new), Math.min(1, sum / channels.size()), rssiDbm.orElse(Double.NaN));
    }

    boolean isEverHeard() {
        return Stream.of(channels)
                .anyMatch(steps -> Arrays.stream(steps.deliveries).anyMatch(share -> share > 0));
    }

    /** On the channel at that place in the trace's list, or for a negative place the mean of them all. */
    double delivery(int slot, long atNanos) {
        if (slot >= 0 && channels.length > 1) {
            return channels[slot].at(atNanos);
        }
        double sum = 0;
        for (Steps steps : channels) {
            sum += steps.at(atNanos);
        }
        return sum / channels.length;
    }
}
