package sparrow.protocol;

import java.util.Arrays;

/** The last few numbered messages of one stream, kept in case they must be sent again. */
final class Outbox {
    private static final byte[] NOTHING = {};

    int written;

    private final byte[][] bodies;
    private final int[] lengths;
    private final long[] sentAtNanos;
    private int sent;

    /** Sets that many bytes aside for each slot. */
    Outbox(int window, int reservedBytes) {
        bodies = new byte[window][];
        Arrays.setAll(bodies, slot -> reservedBytes == 0 ? NOTHING : new byte[reservedBytes]);
        lengths = new int[window];
        sentAtNanos = new long[window];
    }

    void clear() {
        written = 0;
        sent = 0;
    }

    boolean hasUnsent() {
        return sent < written;
    }

    byte[] body(int sequence) {
        return bodies[sequence % bodies.length];
    }

    int length(int sequence) {
        return lengths[sequence % bodies.length];
    }

    /** Ends the message that was written into {@code body(written)}. */
    void commit(int length) {
        lengths[written++ % bodies.length] = length;
    }

    /** Takes a copy of a message, in a longer slot if too little was set aside. */
    void add(byte[] body, int length) {
        int slot = written % bodies.length;
        if (bodies[slot].length < length) {
            bodies[slot] = new byte[length];
        }
        System.arraycopy(body, 0, bodies[slot], 0, length);
        commit(length);
    }

    /** Returns the number of the next message to go out for the first time. */
    int markSent(long nowNanos) {
        sentAtNanos[sent % bodies.length] = nowNanos;
        return sent++;
    }

    /** Whether that message is still held, and first went out no later than the given time. */
    boolean canRepeat(int sequence, long sentByNanos) {
        return sequence < sent
                && sequence >= written - bodies.length
                && sentAtNanos[sequence % bodies.length] <= sentByNanos;
    }
}
