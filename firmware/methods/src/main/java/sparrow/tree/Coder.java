package sparrow.tree;

/**
 * One end of a {@link BitQueue}. Each method writes its value or, at the reading end, ignores it. Either way it returns
 * what the queue carries, so a format is written down once and serves both ends.
 */
public record Coder(BitQueue queue, boolean reads) {
    private static final int LENGTH_BITS = 6;

    /** A Rice code with a high part this long gives way to the value in full. */
    private static final int ESCAPE = 16;

    /** The low {@code count} bits of the value; count is 0 to 64. */
    public long bits(long value, int count) {
        if (reads) {
            return queue.take(count);
        }
        queue.put(value, count);
        return value & BitQueue.mask(count);
    }

    public int field(int value, int count) {
        return (int) bits(value, count);
    }

    public boolean flag(boolean value) {
        return bits(value ? 1 : 0, 1) != 0;
    }

    /** The top {@code count} bits of a double. */
    public double shortFloat(double value, int count) {
        int cut = Double.SIZE - count;
        return Double.longBitsToDouble(bits(Double.doubleToLongBits(value) >>> cut, count) << cut);
    }

    /** A value from 0, after its length. */
    long sized(long value) {
        int width = field(width(value), LENGTH_BITS);
        return width == 0 ? 0 : (1L << (width - 1)) | bits(value, width - 1);
    }

    /** Rice code of a value from 0: the high part in unary, then {@code lowBits} plain bits. */
    public long rice(long value, int lowBits) {
        int high = (int) Math.min(ESCAPE, reads ? Long.numberOfTrailingZeros(queue.peek()) : value >>> lowBits);
        bits(1L << high, Math.min(ESCAPE, high + 1));
        return high == ESCAPE ? sized(value) : ((long) high << lowBits) | bits(value, lowBits);
    }

    /** The bits needed to write a value from 0. */
    public static int width(long value) {
        return Long.SIZE - Long.numberOfLeadingZeros(value);
    }

    /** Maps 0, −1, 1, −2, … to 0, 1, 2, 3, …. */
    public static long fold(long value) {
        return (value << 1) ^ (value >> (Long.SIZE - 1));
    }

    public static long unfold(long folded) {
        return (folded >>> 1) ^ -(folded & 1);
    }
}
