package sparrow.control;

import java.util.concurrent.TimeUnit;

/**
 * Judges whether a node's silence can be held against it. An open socket proves nothing, since a broker may freeze or a
 * cable be cut. But the gateway calls at a steady rate, so the broker is in reach just while messages keep coming.
 */
public final class BrokerLiveness {
    /** The silence that counts as a death on a broker, unless the gateway is told otherwise. */
    public static final long USUAL_DEAD_AFTER_NANOS = TimeUnit.SECONDS.toNanos(60);

    private static final long LONGEST_HEARTBEAT_NANOS = TimeUnit.SECONDS.toNanos(2);

    /** Time for the others to reconnect too. */
    private static final long SETTLING_NANOS = TimeUnit.SECONDS.toNanos(2);

    /** How things stand with the broker. */
    public enum State {
        LOST,
        /** It is back, or this process has just woken: silence means nothing yet. */
        SETTLING,
        STEADY
    }

    private final long longestGapNanos;
    private long heardNanos;
    private long lookedNanos;
    private long settledNanos;

    public BrokerLiveness(long deadAfterNanos, long nowNanos) {
        longestGapNanos = deadAfterNanos / 3;
        heardNanos = nowNanos;
        lookedNanos = nowNanos;
        settledNanos = nowNanos;
    }

    /** The time between the gateway's calls, which is also how long a node waits before it asks for a repeat. */
    public static long heartbeatNanos(long deadAfterNanos) {
        return Math.min(deadAfterNanos / 8, LONGEST_HEARTBEAT_NANOS);
    }

    public void heard(long arrivedNanos) {
        if (arrivedNanos - heardNanos > 0) {
            heardNanos = arrivedNanos;
        }
    }

    public void reconnected(long nowNanos) {
        settledNanos = nowNanos + SETTLING_NANOS;
    }

    public long silentNanos(long nowNanos) {
        return nowNanos - heardNanos;
    }

    public State state(long nowNanos) {
        boolean lost = silentNanos(nowNanos) > longestGapNanos;
        if (lost || nowNanos - lookedNanos > longestGapNanos) {
            reconnected(nowNanos);
        }
        lookedNanos = nowNanos;
        if (lost) {
            return State.LOST;
        }
        return nowNanos - settledNanos < 0 ? State.SETTLING : State.STEADY;
    }
}
