package sparrow.api;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Packs values into bytes, lowest bit first. Reusable: {@link #wrap} starts a new message, which may overwrite any of
 * the array.
 */
public final class BitWriter {
    static final VarHandle FLOAT64 = MethodHandles.byteArrayViewVarHandle(double[].class, ByteOrder.LITTLE_ENDIAN);

    static final VarHandle WORD = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private byte[] bytes = new byte[0];
    private int position;
    private long pending;
    private int pendingBits;

    public BitWriter wrap(byte[] target) {
        bytes = target;
        position = 0;
        pending = 0;
        pendingBits = 0;
        return this;
    }

    /** The low {@code count} bits of the value; count is 0 to 56. */
    public void bits(long value, int count) {
        pending |= (value & ((1L << count) - 1)) << pendingBits;
        pendingBits += count;
        if (pendingBits >= Byte.SIZE && bytes.length - position >= Long.BYTES) {
            WORD.set(bytes, position, pending);
            position += pendingBits >>> 3;
            pending >>>= pendingBits & -Byte.SIZE;
            pendingBits &= Byte.SIZE - 1;
        }
        while (pendingBits >= Byte.SIZE) {
            bytes[position++] = (byte) pending;
            pending >>>= Byte.SIZE;
            pendingBits -= Byte.SIZE;
        }
    }

    public void flag(boolean value) {
        bits(value ? 1 : 0, 1);
    }

    /** That many zeros, then a one. */
    public void unary(int value) {
        int left = value;
        for (; left >= Integer.SIZE; left -= Integer.SIZE) {
            bits(0, Integer.SIZE);
        }
        bits(1L << left, left + 1);
    }

    /** Rice code: the high part in unary, then {@code lowBits} plain bits. */
    public void rice(int value, int lowBits) {
        unary(value >>> lowBits);
        bits(value, lowBits);
    }

    /** Elias gamma code of a value from 1: its highest bit's place in unary, then the bits below. */
    public void gamma(int value) {
        int highestBit = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(value);
        unary(highestBit);
        bits(value, highestBit);
    }

    /** A value from 0 in groups of seven bits, lowest first; the eighth bit says that more follow. */
    public void varint(int value) {
        int left = value;
        for (; left >= 0x80; left >>>= 7) {
            bits(left | 0x80, Byte.SIZE);
        }
        bits(left, Byte.SIZE);
    }

    public void float64(double value) {
        long raw = Double.doubleToLongBits(value);
        bits(raw, Integer.SIZE);
        bits(raw >>> Integer.SIZE, Integer.SIZE);
    }

    /** A whole vector, from the next byte boundary. */
    public void float64s(double[] values) {
        int start = finish();
        for (int i = 0; i < values.length; i++) {
            FLOAT64.set(bytes, start + i * Double.BYTES, values[i]);
        }
        position = start + values.length * Double.BYTES;
    }

    /** The top {@code count} bits of a double, 12 to 56: its whole range at less precision, cut towards zero. */
    public void shortFloat(double value, int count) {
        bits(Double.doubleToLongBits(value) >>> (Long.SIZE - count), count);
    }

    /** What {@link #shortFloat} leaves of a value, so that a sender can use what its readers will. */
    public static double shortened(double value, int count) {
        return Double.longBitsToDouble(Double.doubleToLongBits(value) & (-1L << (Long.SIZE - count)));
    }

    /** How many bits the message has so far. */
    public long position() {
        return (long) position * Byte.SIZE + pendingBits;
    }

    /** Sets the reader to the start of the message so far, and returns it. Writing may go on afterwards. */
    public BitReader readBack(BitReader reader) {
        if (pendingBits == 0) {
            return reader.wrap(bytes, position);
        }
        bytes[position] = (byte) pending;
        return reader.wrap(bytes, position + 1);
    }

    /** Pads the last byte with zeros and returns the length in bytes. */
    public int finish() {
        bits(0, -pendingBits & (Byte.SIZE - 1));
        return position;
    }
}
