package sparrow.protocol;

import java.util.Arrays;
import sparrow.api.BitReader;

/** Puts one neighbour's numbered messages back in order, in a fixed window of slots. */
final class Inbox {
    private static final int EMPTY = -1;
    private static final byte[] NOTHING = {};

    /** How many messages the algorithm has taken, and how many have arrived with none missing before them. */
    int taken;

    int received;

    private final boolean copies;
    private final int maxBodyBytes;
    private final byte[][] bodies;

    /** Each slot's start in the high half and its length in the low, or {@link #EMPTY}. */
    private final long[] spans;

    /** The window is a power of two. */
    Inbox(int window, int maxBodyBytes, Storage storage) {
        this.maxBodyBytes = maxBodyBytes;
        copies = storage == Storage.RESERVED;
        bodies = copies ? new byte[window][maxBodyBytes] : new byte[window][];
        spans = new long[window];
        clear();
    }

    void clear() {
        Arrays.fill(spans, EMPTY);
        taken = 0;
        received = 0;
    }

    boolean hasNext() {
        return received > taken;
    }

    /** Keeps a message; false if it is a duplicate. */
    boolean store(int sequence, byte[] bytes, int start, int length) {
        if (sequence < received) {
            return false;
        }
        int window = spans.length;
        int slot = sequence & (window - 1);
        BitReader.require(sequence < taken + window && length <= maxBodyBytes);
        if (spans[slot] != EMPTY) {
            return false;
        }
        if (copies) {
            System.arraycopy(bytes, start, bodies[slot], 0, length);
            spans[slot] = length;
        } else {
            bodies[slot] = bytes;
            spans[slot] = (long) start << Integer.SIZE | length;
        }
        while (received < taken + window && spans[received & (window - 1)] != EMPTY) {
            received++;
        }
        return true;
    }

    BitReader peek(BitReader reader) {
        if (!hasNext()) {
            throw new IllegalStateException("took a message that has not arrived");
        }
        int slot = taken & (spans.length - 1);
        return reader.wrap(bodies[slot], (int) (spans[slot] >>> Integer.SIZE), (int) spans[slot]);
    }

    /** Cuts the first bytes off the next message. */
    void skip(int bytes) {
        spans[taken & (spans.length - 1)] += ((long) bytes << Integer.SIZE) - bytes;
    }

    BitReader take(BitReader reader) {
        peek(reader);
        int slot = taken++ & (spans.length - 1);
        spans[slot] = EMPTY;
        if (!copies) {
            bodies[slot] = NOTHING;
        }
        return reader;
    }
}
