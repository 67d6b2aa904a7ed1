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
    private static final int CHANCE_BITS = 10;
    private static final int EVEN = 1 << (CHANCE_BITS - 1);
    private static final int MEMORY = 256;

    /** A power of two, so that dividing by it is a product. */
    private static final int MEAN_MEMORY = 64;

    private static final long WORD = 0xFFFF_FFFFL;
    private static final int TOP_BYTE = 24;
    private static final int FLOPS_PER_DECISION = 12;

    // For each place in the unary part, and for an odd and an even number of low bits.
    private final int[] ones = new int[2 * ESCAPE];
    private final int[] totals = new int[2 * ESCAPE];

    /** Of a 1, worked out ahead so that a decision need not wait for the division. */
    private final int[] chances = new int[2 * ESCAPE];

    private boolean reading;
    private long low;
    private long high;
    private long window;
    private double mean;
    private int count;

    void reset() {
        Arrays.fill(ones, 0);
        Arrays.fill(totals, 0);
        Arrays.fill(chances, EVEN);
        low = 0;
        high = WORD;
        mean = 0;
        count = 0;
    }

    void put(BitQueue out, long value) {
        reading = false;
        code(out, value);
    }

    /** Ends a stream that was written. Its reader supplies zeros past the end. */
    void finish(BitQueue out) {
        out.put((low >>> TOP_BYTE) + 1, Byte.SIZE);
    }

    long take(BitQueue in) {
        reading = true;
        for (int k = 0; count == 0 && k < Integer.BYTES; k++) {
            shiftIn(in);
        }
        return code(in, 0);
    }

    /** Writes the value or, when reading, ignores it; either way returns what the stream holds. */
    private long code(BitQueue bits, long value) {
        int lowBits = lowBits(mean);
        long wanted = Math.abs(value);
        int place = 0;
        while (place < ESCAPE && learnt(bits, 2 * place + lowBits % 2, wanted >>> lowBits > place ? 1 : 0) == 1) {
            place++;
        }
        long size = place < ESCAPE
                ? ((long) place << lowBits) | plain(bits, wanted, lowBits)
                : plain(bits, wanted, (int) plain(bits, BitQueue.width(wanted), WIDTH_BITS));
        count = Math.min(count + 1, MEAN_MEMORY);
        double surprise = Math.abs((double) size) - mean;
        mean += count == MEAN_MEMORY ? surprise * (1.0 / MEAN_MEMORY) : surprise / count;
        return size == 0 ? 0 : size * (1 - 2 * decide(bits, EVEN, value >>> 63));
    }

    /** log₂(mean / 1.5), rounded down and at least 0. A mantissa under 1.5 borrows from the exponent. */
    static int lowBits(double mean) {
        return Math.max(0, (int) ((Double.doubleToRawLongBits(mean) - (1L << 51)) >> 52) - Double.MAX_EXPONENT);
    }

    private long learnt(BitQueue bits, int context, long bit) {
        long coded = decide(bits, chances[context], bit);
        ones[context] += (int) coded;
        if (++totals[context] == MEMORY) {
            totals[context] /= 2;
            ones[context] /= 2;
        }
        chances[context] = ((2 * ones[context] + 1) << CHANCE_BITS) / (2 * totals[context] + 2);
        return coded;
    }

    private long plain(BitQueue bits, long value, int width) {
        long coded = 0;
        for (int k = 0; k < width; k++) {
            coded |= decide(bits, EVEN, (value >>> k) & 1) << k;
        }
        return coded;
    }

    /** Narrows the interval to the side of a 0 or a 1, with no branch for the processor to guess. */
    private long decide(BitQueue bits, int chanceOfOne, long bit) {
        bits.flops += FLOPS_PER_DECISION;
        long middle = low + (((high - low) * chanceOfOne) >>> CHANCE_BITS);
        long coded = reading ? (window - middle - 1) >>> 63 : bit;
        high += (middle - high) & -coded;
        low += (middle + 1 - low) & (coded - 1);
        if ((low ^ high) >>> TOP_BYTE == 0) {
            passOn(bits);
        }
        return coded;
    }

    /** Passes on each leading byte that the interval's two ends have come to share. */
    private void passOn(BitQueue bits) {
        while ((low ^ high) >>> TOP_BYTE == 0) {
            if (reading) {
                shiftIn(bits);
            } else {
                bits.put(low >>> TOP_BYTE, Byte.SIZE);
            }
            low = (low << Byte.SIZE) & WORD;
            high = ((high << Byte.SIZE) | 0xFF) & WORD;
        }
    }

    private void shiftIn(BitQueue in) {
        window = ((window << Byte.SIZE) | in.take(Math.min(in.size(), Byte.SIZE))) & WORD;
    }
}
