package sparrow.sim;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Queue;
import sparrow.energy.Framing;

/** What each radio has sent lately, through all of a run's solves. ETSI EN 300 220 limits that over any one hour. */
final class DutyCycle {
    static final long HOUR_NANOS = 3_600_000_000_000L;

    /** Airtime that counts against its radio until that time of the run. */
    private record Spent(long airtimeNanos, long untilNanos) {}

    private final double share;
    private final Map<Integer, Queue<Spent>> spent = new HashMap<>();
    private final Map<Integer, Long> totalNanos = new HashMap<>();

    DutyCycle(Framing framing) {
        share = framing.dutyCycle();
    }

    /** The first time from now at which the node may send for that long. */
    long allowedNanos(int node, long airtimeNanos, long nowNanos) {
        Queue<Spent> recent = spent.computeIfAbsent(node, unused -> new ArrayDeque<>());
        while (!recent.isEmpty() && recent.peek().untilNanos <= nowNanos) {
            totalNanos.merge(node, -recent.remove().airtimeNanos, Long::sum);
        }
        double excessNanos = totalNanos.getOrDefault(node, 0L) + airtimeNanos - share * HOUR_NANOS;
        long allowedNanos = nowNanos;
        for (Iterator<Spent> oldestFirst = recent.iterator(); excessNanos > 0 && oldestFirst.hasNext(); ) {
            Spent oldest = oldestFirst.next();
            excessNanos -= oldest.airtimeNanos;
            allowedNanos = Math.max(allowedNanos, oldest.untilNanos);
        }
        return allowedNanos;
    }

    /** A frame that is longer than an hour's whole share counts for as many hours as it takes. */
    void spend(int node, long airtimeNanos, long endNanos) {
        long untilNanos = endNanos + Math.max(HOUR_NANOS, (long) (airtimeNanos / share));
        spent.computeIfAbsent(node, unused -> new ArrayDeque<>()).add(new Spent(airtimeNanos, untilNanos));
        totalNanos.merge(node, airtimeNanos, Long::sum);
    }
}
