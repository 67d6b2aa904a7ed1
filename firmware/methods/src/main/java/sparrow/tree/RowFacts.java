package sparrow.tree;

import sparrow.api.BitReader;
import sparrow.api.BitWriter;
import sparrow.numeric.Vectors;
import sparrow.tree.Order.Kind;

/**
 * What a node tells the root about one row: the code of its entries, and their size over their weights, which the root
 * needs in order to ask for sums. An entry travels as a floating-point number, leading bits first, so its relative
 * error is known whatever the size of its row and column.
 */
final class RowFacts {
    private static final int EXPONENT_BITS = 11;
    private static final int RICE_BITS = 3;
    private static final int WIDTH_BITS = 6;

    /** A double's sign, exponent and four bits of mantissa. */
    private static final int SIZE_BITS = 16;

    /** What the first reply of a search says of a row. The length is fixed, so a node can count those it relays. */
    static final int INTRODUCTION_BITS = EXPONENT_BITS + RICE_BITS + 1 + WIDTH_BITS + 2 * SIZE_BITS + Double.SIZE;

    /** At least the largest |aⱼ|/wⱼ: how far a multiplier of 1 can move a sum. */
    double largest;

    /** About the root mean square of aⱼ/wⱼ. */
    double typical;

    private int meanExponent;
    private int riceBits;
    private boolean hasZeros;

    /** The longest mantissa in the row. Whole numbers and single precision are exact long before 52 bits. */
    private int width;

    static RowFacts of(double[] row) {
        var facts = new RowFacts();
        long exponents = 0;
        long mantissas = 1L << Precision.EXACT_BITS;
        int nonzeros = 0;
        for (double entry : row) {
            exponents += exponent(entry);
            mantissas |= Double.doubleToRawLongBits(entry);
            nonzeros += entry == 0 ? 0 : 1;
        }
        facts.hasZeros = nonzeros < row.length;
        facts.width = Precision.EXACT_BITS - Long.numberOfTrailingZeros(mantissas);
        facts.meanExponent = (int) Math.round((double) exponents / Math.max(1, nonzeros));
        long distances = 0;
        for (double entry : row) {
            distances += entry == 0 ? 0 : Coder.fold(facts.meanExponent - exponent(entry));
        }
        int best = Math.getExponent(1 + (double) distances / Math.max(1, nonzeros));
        facts.riceBits = Math.min(best, (1 << RICE_BITS) - 1);
        return facts;
    }

    /** Measures the entries in the columns that are summed. */
    void measure(double[] row, double[] weights, boolean[] summed) {
        double top = 0;
        for (int j = 0; j < row.length; j++) {
            top = summed[j] ? Math.max(top, Math.abs(row[j]) / weights[j]) : top;
        }
        double squares = 0;
        for (int j = 0; j < row.length && top > 0; j++) {
            squares += summed[j] ? Vectors.square(row[j] / weights[j] / top) : 0;
        }
        largest = BitWriter.shortened(top + top / 15, SIZE_BITS); // Shortening takes up to a sixteenth.
        typical = BitWriter.shortened(top * Math.sqrt(squares / row.length), SIZE_BITS);
    }

    /** The change to this row's multiplier that moves no sum by more than {@code unit}, times a whole number. */
    double change(long count, double unit) {
        return count == 0 ? 0 : count * unit / largest;
    }

    /** Codes what comes before the row's entries in the reply to that order, and returns the reading. */
    double codeHead(Coder coder, Order order, boolean introduced, double reading) {
        boolean introduces = order.kind == Kind.READINGS && !introduced;
        if (introduces) {
            meanExponent = coder.field(meanExponent, EXPONENT_BITS);
            riceBits = coder.field(riceBits, RICE_BITS);
            hasZeros = coder.flag(hasZeros);
            width = coder.field(width, WIDTH_BITS);
            BitReader.require(width <= Precision.EXACT_BITS);
        }
        if (order.kind == Kind.RESCALE || (introduces && order.isEmpty())) {
            largest = coder.shortFloat(largest, SIZE_BITS);
            typical = coder.shortFloat(typical, SIZE_BITS);
        }
        return order.kind == Kind.READINGS ? coder.shortFloat(reading, Double.SIZE) : reading;
    }

    /**
     * Takes an entry from one number of mantissa bits, or {@link Precision#NOTHING}, to another. The root passes what
     * it knew of the entry, and gets the middle of what the bits leave open.
     */
    double codeEntry(Coder coder, double entry, int from, int to) {
        if (from == Precision.NOTHING ? hasZeros && !coder.flag(entry != 0) : entry == 0) {
            return 0;
        }
        long whole = Double.doubleToRawLongBits(entry);
        long raw = whole & ~BitQueue.mask(unknownBits(from));
        if (from == Precision.NOTHING) {
            long exponent =
                    meanExponent - Coder.unfold(coder.rice(Coder.fold(meanExponent - exponent(entry)), riceBits));
            BitReader.require(exponent >= 0 && exponent <= 2 * Double.MAX_EXPONENT);
            raw = (exponent << Precision.EXACT_BITS) | (coder.flag(entry < 0) ? Long.MIN_VALUE : 0);
        }
        raw |= coder.bits(whole >>> unknownBits(to), unknownBits(from) - unknownBits(to)) << unknownBits(to);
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
