package sparrow.tree;

import sparrow.api.BitWriter;
import sparrow.numeric.Vectors;

/** The size of a row's entries over their weights, which the root needs in order to ask for sums. */
final class RowSize {
    /** A double's sign, exponent and four bits of mantissa. */
    private static final int FLOAT_BITS = 16;

    static final int DESCRIPTION_BITS = 2 * FLOAT_BITS;

    /** At least the largest |aⱼ|/wⱼ: how far a multiplier of 1 can move a sum. */
    double largest;

    /** About the root mean square of aⱼ/wⱼ. */
    double typical;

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
        largest = BitWriter.shortened(top + top / 15, FLOAT_BITS); // Shortening takes up to a sixteenth.
        typical = BitWriter.shortened(top * Math.sqrt(squares / row.length), FLOAT_BITS);
    }

    /** The change to this row's multiplier that moves no sum by more than {@code unit}, times a whole number. */
    double change(long count, double unit) {
        return count == 0 ? 0 : count * unit / largest;
    }

    void describe(BitQueue out) {
        out.put(Double.doubleToLongBits(largest) >>> (Long.SIZE - FLOAT_BITS), FLOAT_BITS);
        out.put(Double.doubleToLongBits(typical) >>> (Long.SIZE - FLOAT_BITS), FLOAT_BITS);
    }

    void readDescription(BitQueue in) {
        largest = Double.longBitsToDouble(in.take(FLOAT_BITS) << (Long.SIZE - FLOAT_BITS));
        typical = Double.longBitsToDouble(in.take(FLOAT_BITS) << (Long.SIZE - FLOAT_BITS));
    }
}
