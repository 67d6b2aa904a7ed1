package sparrow.control;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.zip.CRC32C;

/** Reads what a {@link MessageWriter} wrote. Whatever is amiss throws an {@link IllegalArgumentException}. */
final class MessageReader {
    private static final int MOST_REALS = 1 << 25;

    private final byte[] bytes;
    private final int end;
    private int position = 1;

    private MessageReader(byte[] bytes) {
        this.bytes = bytes;
        end = bytes.length - Integer.BYTES;
    }

    /** What the parser makes of the kind and the fields, unless anything at all is wrong with them. */
    static <T> Optional<T> parse(byte[] bytes, int version, Function<MessageReader, T> parser) {
        if (versionOf(bytes) != version) {
            return Optional.empty();
        }
        var in = new MessageReader(bytes);
        try {
            return Optional.of(parser.apply(in)).filter(message -> in.position == in.end);
        } catch (IllegalArgumentException malformed) {
            return Optional.empty();
        }
    }

    /** 0 unless the bytes are as some Sparrow sent them. */
    static int versionOf(byte[] bytes) {
        int end = bytes.length - Integer.BYTES;
        return end >= 2 && ByteBuffer.wrap(bytes).getInt(end) == check(bytes, end) ? Byte.toUnsignedInt(bytes[0]) : 0;
    }

    static int check(byte[] bytes, int length) {
        var crc = new CRC32C();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }

    static void require(boolean holds) {
        if (!holds) {
            throw new IllegalArgumentException("malformed control message");
        }
    }

    /** Never negative, and small enough that a sum of a few cannot overflow. */
    long whole() {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            long next = fixed(1);
            require(shift < 56 || next < 0x10);
            value |= (next & 0x7F) << shift;
            if (next < 0x80) {
                return value;
            }
        }
    }

    int below(int limit) {
        long value = whole();
        require(value < limit);
        return (int) value;
    }

    int small() {
        return below(Integer.MAX_VALUE);
    }

    /** How many items follow. */
    int count() {
        return below(end - position);
    }

    boolean flag() {
        return below(2) == 1;
    }

    <E> E oneOf(E[] choices) {
        return choices[below(choices.length)];
    }

    long fixed(int byteCount) {
        require(byteCount <= end - position);
        long bits = 0;
        for (int k = 0; k < byteCount; k++) {
            bits = bits << Byte.SIZE | Byte.toUnsignedLong(bytes[position++]);
        }
        return bits;
    }

    double real() {
        return Double.longBitsToDouble(fixed(Double.BYTES));
    }

    byte[] bytes() {
        int length = count();
        require(length <= end - position);
        position += length;
        return Arrays.copyOfRange(bytes, position - length, position);
    }

    String text() {
        return new String(bytes(), StandardCharsets.UTF_8);
    }

    /** It comes from another machine, and must not steer a terminal here. */
    String note() {
        return text().replaceAll("\\p{Cc}+", " ");
    }

    int[] wholes(int limit) {
        int[] values = new int[count()];
        Arrays.setAll(values, k -> below(limit));
        return values;
    }

    double[] reals() {
        double[] values = new double[below(MOST_REALS)];
        int next = 0;
        for (int step = below(values.length + 1); step > 0; step = below(values.length - next + 1)) {
            next += step;
            values[next - 1] = real();
        }
        return values;
    }
}
