package sparrow.tree;

import java.util.Arrays;

/**
 * Codes a whole stream of whole numbers by adaptive binary arithmetic coding. Coarse sums are mostly zeros, for which
 * a Rice code would pay a bit each. A number is its high part in unary, with a learnt chance for each place, then its
 * low bits and sign plainly. One instance writes or reads one stream at a time.
 */
final class RangeCode {
    private static final int ESCAPE = 12;
    private static final int WIDTH_BITS = 6;
    private static final int CHANCE_BITS = 16;
    private static final int EVEN = 1 << (CHANCE_BITS - 1);

    /** A power of two, so that dividing by it is a product. */
    private static final int MEAN_MEMORY = 64;

    private static final long WORD = 0xFFFF_FFFFL;
    private static final int TOP_BYTE = 24;
    private static final int FLOPS_PER_DECISION = 12;

    // For each place in the unary part: the chance of a 1, and the decisions that it rests on.
    private final int[] chances = new int[ESCAPE];
    private final int[] decisions = new int[ESCAPE];

    private long low;
    private long high;
    private long window;
    private double mean;
    private int count;

    void reset() {
        Arrays.fill(decisions, 1);
        Arrays.fill(chances, EVEN);
        low = 0;
        high = WORD;
        mean = 0;
        count = 0;
    }

    /** Ends a stream that was written. Its reader supplies zeros past the end. */
    void finish(Coder out) {
        out.bits((low >>> TOP_BYTE) + 1, Byte.SIZE);
    }

    long code(Coder coder, long value) {
        for (int k = 0; count == 0 && coder.reads() && k < Integer.BYTES; k++) {
            passByte(coder);
        }
        int lowBits = lowBits(mean);
        long wanted = Math.abs(value);
        int place = 0;
        while (place < ESCAPE && learnt(coder, place, wanted >>> lowBits > place ? 1 : 0) == 1) {
            place++;
        }
        long size = place < ESCAPE
                ? ((long) place << lowBits) | plain(coder, wanted, lowBits)
                : plain(coder, wanted, (int) plain(coder, Coder.width(wanted), WIDTH_BITS));
        count = Math.min(count + 1, MEAN_MEMORY);
        double surprise = Math.abs((double) size) - mean;
        mean += count == MEAN_MEMORY ? surprise * (1.0 / MEAN_MEMORY) : surprise / count;
        return size == 0 ? 0 : size * (1 - 2 * decide(coder, EVEN, value >>> 63));
    }

    /** log₂(mean / 1.5), rounded down and at least 0. A mantissa under 1.5 borrows from the exponent. */
    private static int lowBits(double mean) {
        return Math.max(0, (int) ((Double.doubleToRawLongBits(mean) - (1L << 51)) >> 52) - Double.MAX_EXPONENT);
    }

    private long learnt(Coder coder, int place, long bit) {
        long coded = decide(coder, chances[place], bit);
        chances[place] += (((int) coded << CHANCE_BITS) - chances[place]) / ++decisions[place];
        return coded;
    }

    private long plain(Coder coder, long value, int width) {
        long coded = 0;
        for (int k = 0; k < width; k++) {
            coded |= decide(coder, EVEN, (value >>> k) & 1) << k;
        }
        return coded;
    }

    /** Narrows the interval to the side of a 0 or a 1, with no branch for the processor to guess. */
    private long decide(Coder coder, int chanceOfOne, long bit) {
        coder.queue().flops += FLOPS_PER_DECISION;
        long middle = low + (((high - low) * chanceOfOne) >>> CHANCE_BITS);
        long coded = coder.reads() ? (window - middle - 1) >>> 63 : bit;
        high += (middle - high) & -coded;
        low += (middle + 1 - low) & (coded - 1);
        while ((low ^ high) >>> TOP_BYTE == 0) {
            passByte(coder);
            low = (low << Byte.SIZE) & WORD;
            high = ((high << Byte.SIZE) | 0xFF) & WORD;
        }
        return coded;
    }

    /** Passes on a leading byte that the interval's two ends have come to share. */
    private void passByte(Coder coder) {
        int length = coder.reads() ? Math.min(coder.queue().size(), Byte.SIZE) : Byte.SIZE;
        window = ((window << Byte.SIZE) | coder.bits(low >>> TOP_BYTE, length)) & WORD;
    }
}
