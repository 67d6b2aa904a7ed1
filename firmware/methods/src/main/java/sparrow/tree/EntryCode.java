package sparrow.tree;

import sparrow.api.BitReader;

/**
 * The code of one row's entries, which its node describes to the root once. An entry travels as a floating-point
 * number, leading bits first, so its relative error is known whatever the size of its row and column.
 */
final class EntryCode {
    private static final int EXPONENT_BITS = 11;
    private static final int RICE_BITS = 3;
    private static final int WIDTH_BITS = 6;
    static final int DESCRIPTION_BITS = EXPONENT_BITS + RICE_BITS + 1 + WIDTH_BITS;

    private int meanExponent;
    private int riceBits;
    private boolean hasZeros;

    /** The longest mantissa in the row. Whole numbers and single precision are exact long before 52 bits. */
    int width;

    static EntryCode of(double[] row) {
        var code = new EntryCode();
        long exponents = 0;
        long mantissas = 1L << Precision.EXACT_BITS;
        int nonzeros = 0;
        for (double entry : row) {
            exponents += exponent(entry);
            mantissas |= Double.doubleToRawLongBits(entry);
            nonzeros += entry == 0 ? 0 : 1;
        }
        code.hasZeros = nonzeros < row.length;
        code.width = Precision.EXACT_BITS - Long.numberOfTrailingZeros(mantissas);
        code.meanExponent = (int) Math.round((double) exponents / Math.max(1, nonzeros));
        long distances = 0;
        for (double entry : row) {
            distances += entry == 0 ? 0 : BitQueue.fold(code.meanExponent - exponent(entry));
        }
        int best = Math.getExponent(1 + (double) distances / Math.max(1, nonzeros));
        code.riceBits = Math.min(best, (1 << RICE_BITS) - 1);
        return code;
    }

    void describe(BitQueue out) {
        out.put(meanExponent, EXPONENT_BITS);
        out.put(riceBits, RICE_BITS);
        out.putFlag(hasZeros);
        out.put(width, WIDTH_BITS);
    }

    void readDescription(BitQueue in) {
        meanExponent = (int) in.take(EXPONENT_BITS);
        riceBits = (int) in.take(RICE_BITS);
        hasZeros = in.takeFlag();
        width = (int) in.take(WIDTH_BITS);
        BitReader.require(width <= Precision.EXACT_BITS);
    }

    /** Writes what takes an entry from one number of mantissa bits, or {@link Precision#NOTHING}, to another. */
    void write(BitQueue out, double entry, int from, int to) {
        if (from == Precision.NOTHING && hasZeros) {
            out.putFlag(entry != 0);
        }
        if (entry == 0) {
            return;
        }
        if (from == Precision.NOTHING) {
            out.putRice(BitQueue.fold(meanExponent - exponent(entry)), riceBits);
            out.putFlag(entry < 0);
        }
        out.put(Double.doubleToRawLongBits(entry) >>> unknownBits(to), unknownBits(from) - unknownBits(to));
    }

    /** Returns the entry, given what was known of it. It stands in the middle of what its bits leave open. */
    double read(BitQueue in, double known, int from, int to) {
        if (from == Precision.NOTHING ? hasZeros && !in.takeFlag() : known == 0) {
            return 0;
        }
        long raw = Double.doubleToRawLongBits(known) & ~BitQueue.mask(unknownBits(from));
        if (from == Precision.NOTHING) {
            long exponent = meanExponent - BitQueue.unfold(in.takeRice(riceBits));
            BitReader.require(exponent >= 0 && exponent <= 2 * Double.MAX_EXPONENT);
            raw = (exponent << Precision.EXACT_BITS) | (in.take(1) << (Long.SIZE - 1));
        }
        raw |= in.take(unknownBits(from) - unknownBits(to)) << unknownBits(to);
        return Double.longBitsToDouble(to < width ? raw | (1L << (unknownBits(to) - 1)) : raw);
    }

    /** The most by which an entry that was read to that many bits differs from the true one. */
    double error(double entry, int bits) {
        return bits >= width || entry == 0 ? 0 : Math.ulp(entry) * (1L << (unknownBits(bits) - 1));
    }

    private int unknownBits(int bits) {
        return Precision.EXACT_BITS - Math.min(width, Math.max(0, bits));
    }

    private static int exponent(double value) {
        return Math.getExponent(value) + Double.MAX_EXPONENT;
    }
}
