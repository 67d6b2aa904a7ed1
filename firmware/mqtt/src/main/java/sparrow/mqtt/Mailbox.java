package sparrow.mqtt;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The bounded queue from Paho's thread to a link's owner. It refuses rather than waits, since nodes ask again. */
final class Mailbox {
    /** About what a queued message takes beside its payload and topic. */
    static final int OVERHEAD_BYTES = 128;

    private final Queue<Incoming> queue = new ArrayDeque<>();

    private volatile long capacityBytes;
    private boolean takesRetained;
    private long heldBytes;
    private long refused;

    void resize(long mostBytes) {
        capacityBytes = mostBytes;
    }

    long capacityBytes() {
        return capacityBytes;
    }

    synchronized void acceptRetained() {
        takesRetained = true;
    }

    /** No call, report or neighbour's message is retained, so one that the broker kept is stale. */
    synchronized void offer(Incoming message, boolean retained) {
        if ((retained && !takesRetained) || heldBytes + weight(message) > capacityBytes) {

            refused++;
        } else {
            queue.add(message);
            heldBytes += weight(message);
            notifyAll();
        }
    }

    /** The oldest message, or null if none comes in time or the wait is cut short. */
    @SuppressWarnings("WaitNotInLoop") // Callers loop.
    synchronized @Nullable Incoming poll(long timeoutNanos) throws InterruptedException {
        if (queue.isEmpty()) {
            TimeUnit.NANOSECONDS.timedWait(this, timeoutNanos);
        }
        Incoming next = queue.poll();
        heldBytes -= next == null ? 0 : weight(next);
        return next;
    }

    synchronized void wake() {
        notifyAll();
    }

    synchronized long takeRefused() {
        long count = refused;
        refused = 0;
        return count;
    }

    private static long weight(Incoming message) {
        return (long) message.payload().length + message.topic().length() + OVERHEAD_BYTES;
    }
}
