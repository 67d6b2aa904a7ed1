package sparrow.sim;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What a virtual node has yet to act on, oldest first: packets, and with none a look at its deadlines. */
final class Inputs {
    /** The room is taken at once, so that it lies beside the node in memory. */
    private static final int USUAL_COUNT = 4;

    private long[] timesNanos = new long[USUAL_COUNT];
    private @Nullable Packet[] packets = new Packet[USUAL_COUNT];
    private int size;

    int size() {
        return size;
    }

    long timeNanos(int k) {
        return timesNanos[k];
    }

    @Nullable
    Packet packet(int k) {
        return packets[k];
    }

    void add(long timeNanos, @Nullable Packet packet) {
        if (size == packets.length) {
            timesNanos = Arrays.copyOf(timesNanos, 2 * size);
            packets = Arrays.copyOf(packets, 2 * size);
        }
        timesNanos[size] = timeNanos;
        packets[size++] = packet;
    }

    void removeFirst(int count) {
        for (int k = 0; k < size; k++) {
            boolean kept = k + count < size;
            timesNanos[k] = kept ? timesNanos[k + count] : 0;
            packets[k] = kept ? packets[k + count] : null;
        }
        size -= count;
    }

    void clear() {
        removeFirst(size);
    }
}
