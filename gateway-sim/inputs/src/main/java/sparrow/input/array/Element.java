package sparrow.input.array;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** How a binary file stores one number, with NumPy's name for that and MATLAB's code. */
@SuppressWarnings("ImmutableEnumChecker") // The readers keep no state.
enum Element {
    F8(9, ByteBuffer::getDouble),
    F4(7, ByteBuffer::getFloat),
    F2(-1, in -> half(in.getShort())),
    I8(12, in -> (double) in.getLong()),
    I4(5, ByteBuffer::getInt),
    I2(3, ByteBuffer::getShort),
    I1(1, ByteBuffer::get),
    U8(13, in -> Double.parseDouble(Long.toUnsignedString(in.getLong()))),
    U4(6, in -> (double) Integer.toUnsignedLong(in.getInt())),
    U2(4, in -> Short.toUnsignedInt(in.getShort())),
    U1(2, in -> Byte.toUnsignedInt(in.get()));

    final int bytes = name().charAt(1) - '0';
    private final int matlabType;
    private final ToDoubleFunction<ByteBuffer> reader;

    Element(int matlabType, ToDoubleFunction<ByteBuffer> reader) {
        this.matlabType = matlabType;
        this.reader = reader;
    }

    static Optional<Element> ofNumPy(String type) {
        return Stream.of(values())
                .filter(each -> each.name().equalsIgnoreCase(type.equals("b1") ? "u1" : type))
                .findFirst();
    }

    static Element ofMatlab(int type) {
        return Stream.of(values())
                .filter(each -> each.matlabType == type)
                .findFirst()
                .orElseThrow();
    }

    double read(ByteBuffer in) {
        return reader.applyAsDouble(in);
    }

    /** The buffer's next entries, which stand column after column or row after row. */
    double[][] matrix(ByteBuffer in, int rows, int columns, boolean byColumns) {
        double[][] matrix = new double[rows][columns];
        for (int outer = 0; outer < (byColumns ? columns : rows); outer++) {
            for (int inner = 0; inner < (byColumns ? rows : columns); inner++) {
                matrix[byColumns ? inner : outer][byColumns ? outer : inner] = read(in);
            }
        }
        return matrix;
    }

    /** IEEE 754 binary16: a sign, 5 bits of exponent biased by 15, and 10 of fraction. */
    private static double half(short bits) {
        int exponent = (bits >> 10) & 0x1f;
        double fraction = (bits & 0x3ff) * 0x1p-10;
        double size = exponent == 0 ? Math.scalb(fraction, -14) : Math.scalb(1 + fraction, exponent - 15);
        return exponent == 0x1f ? Double.NaN : bits < 0 ? -size : size;
    }
}
