package sparrow.control;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Lays out a version, a kind, fields, and a CRC-32C of all those. Every control version has that frame. */
final class MessageWriter {
    private static final int LONGEST_NOTE = 300;

    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    MessageWriter(int version, int kind) {
        bytes.write(version);
        bytes.write(kind);
    }

    /** Seven bits to a byte, the lowest first, so that small numbers are short. */
    MessageWriter whole(long value) {
        long left = value;
        for (; (left & ~0x7FL) != 0; left >>>= 7) {
            bytes.write((int) (left | 0x80));
        }
        bytes.write((int) left);
        return this;
    }

    /** By its place, so the order of such constants is part of the format. */
    @SuppressWarnings("EnumOrdinal")
    MessageWriter choice(Enum<?> constant) {
        return whole(constant.ordinal());
    }

    MessageWriter flag(boolean value) {
        return whole(value ? 1 : 0);
    }

    /** The lowest bytes of the bits, the highest of them first. */
    MessageWriter fixed(long bits, int byteCount) {
        for (int k = byteCount - 1; k >= 0; k--) {
            bytes.write((int) (bits >>> (Byte.SIZE * k)));
        }
        return this;
    }

    MessageWriter real(double value) {
        return fixed(Double.doubleToRawLongBits(value), Double.BYTES);
    }

    MessageWriter bytes(byte[] value) {
        whole(value.length);
        bytes.writeBytes(value);
        return this;
    }

    MessageWriter text(String value) {
        return bytes(value.getBytes(StandardCharsets.UTF_8));
    }

    /** A text for people, which may be cut short. */
    MessageWriter note(String value) {
        return text(value.substring(0, Math.min(value.length(), LONGEST_NOTE)));
    }

    MessageWriter wholes(int[] values) {
        whole(values.length);
        Arrays.stream(values).forEach(this::whole);
        return this;
    }

    /** Every bit of each value, at a cost that grows only with the nonzeros. */
    MessageWriter reals(double[] values) {
        whole(values.length);
        int next = 0;
        for (int k = 0; k < values.length; k++) {
            if (Double.doubleToRawLongBits(values[k]) != 0) {
                whole(k - next + 1).real(values[k]);
                next = k + 1;
            }
        }
        return whole(0);
    }

    byte[] seal() {
        return fixed(MessageReader.check(bytes.toByteArray(), bytes.size()), Integer.BYTES)
                .bytes
                .toByteArray();
    }
}
