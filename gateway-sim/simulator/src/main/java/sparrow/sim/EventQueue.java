package sparrow.sim;

import java.util.PriorityQueue;

/** Events in order of time, then of when they were added. */
final class EventQueue<E> {
    private record Entry<E>(long timeNanos, long order, E event) implements Comparable<Entry<E>> {
        @Override
        public int compareTo(Entry<E> other) {
            return timeNanos == other.timeNanos
                    ? Long.compare(order, other.order)
                    : Long.compare(timeNanos, other.timeNanos);
        }
    }

    private final PriorityQueue<Entry<E>> entries = new PriorityQueue<>();
    private long added;

    /** The time of the first event, or {@code Long.MAX_VALUE} if there is none. */
    long nextNanos() {
        return entries.isEmpty() ? Long.MAX_VALUE : entries.peek().timeNanos;
    }

    void add(long timeNanos, E event) {
        entries.add(new Entry<>(timeNanos, added++, event));
    }

    E remove() {
        return entries.remove().event;
    }
}
