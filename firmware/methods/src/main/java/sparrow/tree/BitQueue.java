package sparrow.tree;

import sparrow.api.BitReader;

/** Bits waiting in line, so that an item may straddle two messages. Taking more than it holds refuses the message. */
public final class BitQueue {
    /** No item, which is what is written or read in one go, is longer. */
    static final int MAX_ITEM_BITS = 512;

    /** The shifts and masks that move one field, with its coder's share. */
    private static final int FLOPS_PER_FIELD = 8;

    final Coder writer = new Coder(this, false);
    final Coder reader = new Coder(this, true);

    /** The work of coding into and out of this queue that has yet to be charged. */
    long flops;

    private final long[] words;
    private int head;
    private int size;

    BitQueue(int capacityBits) {
        // A power of two, so that going round the ring takes no division.
        words = new long[2 * Integer.highestOneBit(capacityBits / Long.SIZE + 2)];
    }

    void clear() {
        head = 0;
        size = 0;
    }

    int size() {
        return size;
    }

    /** The low {@code count} bits of the value; count is 0 to 64. */
    void put(long value, int count) {
        long bits = value & mask(count);
        int word = ((head + size) >>> 6) & (words.length - 1);
        int offset = (head + size) & (Long.SIZE - 1);
        words[word] = (words[word] & mask(offset)) | (bits << offset);
        if (offset + count > Long.SIZE) {
            words[(word + 1) & (words.length - 1)] = bits >>> (Long.SIZE - offset);
        }
        size += count;
        flops += FLOPS_PER_FIELD;
    }

    long take(int count) {
        BitReader.require(count <= size);
        long bits = peek() & mask(count);
        head = (head + count) & (words.length * Long.SIZE - 1);
        size -= count;
        flops += FLOPS_PER_FIELD;
        return bits;
    }

    long takeFlops() {
        long taken = flops;
        flops = 0;
        return taken;
    }

    static long mask(int count) {
        return count == 0 ? 0 : -1L >>> (Long.SIZE - count);
    }

    /** The next 64 bits, of which those past the end mean nothing. */
    long peek() {
        int word = head >>> 6;
        int offset = head & (Long.SIZE - 1);
        long next = offset == 0 ? 0 : words[(word + 1) & (words.length - 1)] << (Long.SIZE - offset);
        return (words[word] >>> offset) | next;
    }
}
