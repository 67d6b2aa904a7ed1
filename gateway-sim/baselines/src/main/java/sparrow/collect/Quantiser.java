package sparrow.collect;

import sparrow.tree.Coder;

/**
 * How precisely the collectors send, and the code of a reading. Level 0 suits the tolerance on a well-conditioned
 * problem, each further level is one more bit, and {@link #EXACT} loses nothing.
 */
final class Quantiser {
    static final int EXACT = 63;

    /** The step of a row's entries over the tolerance, beside their root mean square. */
    private static final double ROW_STEP = 4;

    private static final double FINEST_STEP = 0x1p-44;
    private static final int MANTISSA_BITS = 52;
    private static final int GAP = 0;
    private static final int ZERO = 1;

    private final double firstStep;
    private final int firstReadingBits;

    Quantiser(double tolerance) {
        firstStep = Math.min(ROW_STEP * tolerance, 1 / 32.0);
        // Two bits to spare in a reading cost far less than a round that asks for more.
        firstReadingBits = 2 - Math.getExponent(firstStep);
    }

    /** That level, or {@link #EXACT} if it is nearly so. */
    int clamp(int level) {
        return level >= EXACT || Math.scalb(firstStep, -level) < FINEST_STEP ? EXACT : level;
    }

    /** The step of the entries of a row of that size; 0 if they are exact. */
    double rowStep(double size, int level) {
        return level == EXACT ? 0 : Math.scalb(size * firstStep, -level);
    }

    /** The width of the interval that a reading stands in the middle of. */
    double readingStep(double reading, int level) {
        int bits = readingBits(level);
        return bits == MANTISSA_BITS || reading == 0 ? 0 : Math.scalb(1.0, Math.getExponent(reading) - bits);
    }

    /** Returns the reading as the root has it. */
    double codeReading(Coder coder, double reading, int level) {
        long wanted = Double.isNaN(reading) ? GAP : reading == 0 ? ZERO : 2 + Coder.fold(Math.getExponent(reading));
        long symbol = coder.rice(wanted, 2);
        if (symbol == GAP || symbol == ZERO) {
            return symbol == ZERO ? 0 : Double.NaN;
        }
        int lost = MANTISSA_BITS - readingBits(level);
        long raw = (Coder.unfold(symbol - 2) + Double.MAX_EXPONENT) << MANTISSA_BITS;
        raw |= coder.flag(reading < 0) ? Long.MIN_VALUE : 0;
        raw |= coder.bits(Double.doubleToLongBits(reading) >>> lost, readingBits(level)) << lost;
        return Double.longBitsToDouble(raw | ((1L << lost) >>> 1));
    }

    private int readingBits(int level) {
        return Math.min(MANTISSA_BITS, firstReadingBits + level);
    }
}
