package sparrow.codec;

import sparrow.api.BitReader;
import sparrow.api.BitWriter;

/**
 * Codes some of the numbers 0 to size − 1: how many there are, then the Rice-coded gaps between them. Where they are
 * more than half, it codes the gaps between those left out.
 */
public final class Subsets {
    private Subsets() {}

    /** A bound on the length of a subset that has at most that many members. It is within 17·size/16 and the count. */
    public static int maxBits(int count, int size) {
        int longestList = 0;
        for (int listed = 1; listed <= Math.min(count, size / 2); listed++) {
            int lowBits = lowBits(listed, size);
            longestList = Math.max(longestList, listed * (lowBits + 1) + ((size - listed) >> lowBits));
        }
        return 2 * (Integer.SIZE - Integer.numberOfLeadingZeros(count + 1)) + longestList;
    }

    /** Writes the first {@code count} members, which rise. */
    public static void write(BitWriter out, int[] members, int count, int size) {
        if (size == 0) {
            return;
        }
        out.gamma(count + 1);
        if (2 * count <= size) {
            writeGaps(out, members, count, lowBits(count, size));
            return;
        }
        int previous = -1;
        int lowBits = lowBits(size - count, size);
        for (int i = 0, k = 0; i < size; i++) {
            if (k < count && members[k] == i) {
                k++;
            } else {
                out.rice(i - previous - 1, lowBits);
                previous = i;
            }
        }
    }

    /** Reads the members, and returns how many there are. More than the array holds are refused. */
    public static int read(BitReader in, int[] members, int size) {
        int count = size == 0 ? 0 : in.gamma() - 1;
        BitReader.require(count <= size && count <= members.length);
        int listed = Math.min(count, size - count);
        int lowBits = lowBits(listed, size);
        int previous = -1;
        if (listed == count) {
            for (int k = 0; k < count; k++) {
                previous = next(in, previous, lowBits, size);
                members[k] = previous;
            }
            return count;
        }
        for (int leftOut = 0, k = 0; leftOut <= listed; leftOut++) {
            int skipped = leftOut < listed ? next(in, previous, lowBits, size) : size;
            while (++previous < skipped) {
                members[k++] = previous;
            }
        }
        return count;
    }

    /** Writes the gaps before the first {@code count} members, which rise. Short codes go out several at a time. */
    static void writeGaps(BitWriter out, int[] members, int count, int lowBits) {
        if (lowBits == 0) {
            writeUnaryGaps(out, members, count);
            return;
        }
        int lowMask = (1 << lowBits) - 1;
        for (int k = 0, next = 0; k < count; ) {
            long codes = 0;
            int used = 0;
            do {
                int gap = members[k] - next;
                int highEnd = used + (gap >>> lowBits);
                if (highEnd + lowBits >= BitReader.WINDOW_BITS) {
                    break;
                }
                codes |= (2L * (gap & lowMask) + 1) << highEnd;
                used = highEnd + 1 + lowBits;
                next += gap + 1;
            } while (++k < count);
            out.bits(codes, used);
            if (used == 0) {
                out.rice(members[k] - next, lowBits);
                next = members[k++] + 1;
            }
        }
    }

    /** Gaps in unary are the set's own bits, up to its last member. */
    private static void writeUnaryGaps(BitWriter out, int[] members, int count) {
        for (int k = 0, first = 0; k < count; first += BitReader.WINDOW_BITS) {
            long bits = 0;
            for (; k < count && members[k] - first < BitReader.WINDOW_BITS; k++) {
                bits |= 1L << (members[k] - first);
            }
            out.bits(bits, k < count ? BitReader.WINDOW_BITS : members[k - 1] - first + 1);
        }
    }

    /** The Rice parameter that suits that many scattered members: log₂(0.75 · mean gap), rounded down. */
    static int lowBits(int count, int size) {
        int scaledGap = (int) (3L * size / (4L * Math.max(1, count)));
        return Math.max(0, Integer.SIZE - 1 - Integer.numberOfLeadingZeros(scaledGap));
    }

    private static int next(BitReader in, int previous, int lowBits, int size) {
        int gap = in.rice(lowBits);
        BitReader.require(gap < size - 1 - previous);
        return previous + 1 + gap;
    }
}
