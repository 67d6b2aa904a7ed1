package sparrow.sim;

import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.Queue;

/** What one radio has sent lately, by the run's clock. ETSI EN 300 220 limits that to a share of any one hour. */
final class DutyCycle {
    static final long HOUR_NANOS = 3_600_000_000_000L;

    /** Airtime that counts against the radio until that time. */
    private record Spent(long airtimeNanos, long untilNanos) {}

    private final double share;
    private final Queue<Spent> recent = new ArrayDeque<>();
    private long totalNanos;

    DutyCycle(double share) {
        this.share = share;
    }

    /** The first time from now at which it may send for that long. */
    long allowedNanos(long airtimeNanos, long nowNanos) {
        while (!recent.isEmpty() && recent.peek().untilNanos <= nowNanos) {
            totalNanos -= recent.remove().airtimeNanos;
        }
        double excessNanos = totalNanos + airtimeNanos - share * HOUR_NANOS;
        long allowedNanos = nowNanos;
        for (Iterator<Spent> oldestFirst = recent.iterator(); excessNanos > 0 && oldestFirst.hasNext(); ) {
            Spent oldest = oldestFirst.next();
            excessNanos -= oldest.airtimeNanos;
            allowedNanos = Math.max(allowedNanos, oldest.untilNanos);
        }
        return allowedNanos;
    }

    /** A frame that is longer than an hour's whole share counts for as many hours as it takes. */
    void spend(long airtimeNanos, long endNanos) {
        recent.add(new Spent(airtimeNanos, endNanos + Math.max(HOUR_NANOS, (long) (airtimeNanos / share))));
        totalNanos += airtimeNanos;
    }
}
