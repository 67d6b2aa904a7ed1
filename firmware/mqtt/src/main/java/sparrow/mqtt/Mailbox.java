package sparrow.mqtt;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The bounded queue from Paho's thread to a link's owner. It refuses rather than waits, since nodes ask again. */
final class Mailbox {
    /** About what a queued message takes beside its payload and topic. */
    static final int OVERHEAD_BYTES = 128;

    /** A message from the broker, and its {@link System#nanoTime} before any wait in the queue. */
    record Incoming(String topic, byte[] payload, long arrivedNanos) {
        private long weight() {
            return (long) payload.length + topic.length() + OVERHEAD_BYTES;
        }
    }

    volatile long capacityBytes;

    /** No call, report or neighbour's message is retained, so to their readers one that the broker kept is stale. */
    volatile boolean takesRetained;

    private final Queue<Incoming> queue = new ArrayDeque<>();
    private long heldBytes;
    private long refused;

    synchronized void offer(Incoming message, boolean retained) {
        if ((retained && !takesRetained) || heldBytes + message.weight() > capacityBytes) {
            refused++;
        } else {
            queue.add(message);
            heldBytes += message.weight();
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
        heldBytes -= next == null ? 0 : next.weight();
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
}
