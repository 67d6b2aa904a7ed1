package sparrow.control;

import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;

/**
 * Learns from the calls how far the gateway's clock is ahead of a node's steady one. A call that was held up makes the
 * gateway seem behind, so one call is not believed: it takes two, with an answer from the node between them.
 */
final class GatewayClock {
    private static final long NONE = Long.MIN_VALUE;

    private long earlierMillis = NONE;
    private long latestMillis = NONE;
    private long step = NONE;

    /** The offset, if this call settles it. Calls with the same step may have been sent with no answer between. */
    OptionalLong heard(Call call, long callStep, long arrivedNanos) {
        if (callStep != step) {
            step = callStep;
            earlierMillis = latestMillis;
            latestMillis = NONE;
        }
        latestMillis = Math.max(latestMillis, call.utcMillis() - TimeUnit.NANOSECONDS.toMillis(arrivedNanos));
        boolean agree = earlierMillis != NONE && Math.abs(latestMillis - earlierMillis) <= Sampler.JITTER_MILLIS;
        if (call.kind() == Call.Kind.SOLVE) {
            return OptionalLong.of(Math.max(latestMillis, earlierMillis)); // Its roll call came just before.
        }
        return agree ? OptionalLong.of(latestMillis) : OptionalLong.empty();
    }
}
