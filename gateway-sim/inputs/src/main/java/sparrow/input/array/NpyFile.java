package sparrow.input.array;

import static sparrow.input.ErrorMessages.quote;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sparrow.input.ErrorMessages;
import sparrow.input.InputFile;
import sparrow.input.Limits;
import sparrow.input.Numerals;

/** Reads NumPy's .npy format, versions 1 to 3: floats, integers and booleans, in either order and byte order. */
final class NpyFile {
    private static final String MAGIC = "\223NUMPY";
    private static final int VERSION_AT = 6;
    private static final int HEADER_LENGTH_AT = 8;
    private static final int LONGEST_HEADER = 1 << 16;
    private static final Pattern TYPE = entry("descr", "(?:['\"]([^'\"]*+)['\"]|\\[)");
    private static final Pattern ORDER = entry("fortran_order", "(True|False)");
    private static final Pattern SHAPE = entry("shape", "\\(([\\d, L]*+)\\)");
    private static final Pattern SIDE = Pattern.compile("\\d++");

    private final InputFile file;
    private final ByteBuffer data;
    private final String header;

    /** How one entry is stored. */
    private record Element(int bytes, ToDoubleFunction<ByteBuffer> reader) {}

    private NpyFile(InputFile file) {
        this.file = file;
        data = ByteBuffer.wrap(file.bytes()).order(ByteOrder.LITTLE_ENDIAN);
        if (data.remaining() < HEADER_LENGTH_AT + Integer.BYTES) {
            throw file.error("the .npy header is cut short");
        }
        int version = data.get(VERSION_AT);
        if (version < 1 || version > 3) {
            throw file.error("is .npy version " + version + ", and only 1 to 3 are known");
        }
        data.position(HEADER_LENGTH_AT);
        int length = version == 1 ? Short.toUnsignedInt(data.getShort()) : data.getInt();
        if (length < 0 || length > Math.min(LONGEST_HEADER, data.remaining())) {
            throw file.error("the .npy header is damaged or cut short");
        }
        header = new String(file.bytes(), data.position(), length, StandardCharsets.ISO_8859_1);
        data.position(data.position() + length);
    }

    static boolean recognises(InputFile file) {
        return file.startsWith(MAGIC);
    }

    /** An array of one dimension is read as one row. */
    static NumberArray read(InputFile file) {
        return NumberArray.of(file.name(), new NpyFile(file).matrix());
    }

    private double[][] matrix() {
        Element element = element();
        long[] shape = SIDE.matcher(find(SHAPE, "shape").group(1))
                .results()
                .mapToLong(side -> (long) Double.parseDouble(side.group()))
                .toArray();
        if (shape.length > 2) {
            throw file.error(ErrorMessages.tooManyDimensions(shape.length));
        }
        long rows = shape.length == 2 ? shape[0] : 1;
        long columns = shape.length == 0 ? 1 : shape[shape.length - 1];
        Limits.checkMatrix(file.name(), rows, columns);
        long bytes = rows * columns * element.bytes;
        if (bytes != data.remaining()) {
            throw file.error("the shape " + Arrays.toString(shape) + " calls for " + bytes + " bytes, but "
                    + data.remaining() + " follow the header");
        }
        boolean byColumns = find(ORDER, "fortran_order").group(1).equals("True");
        long rowStride = byColumns ? 1 : columns;
        long columnStride = byColumns ? rows : 1;
        int start = data.position();
        double[][] matrix = new double[(int) rows][(int) columns];
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                data.position(start + (int) (i * rowStride + j * columnStride) * element.bytes);
                matrix[i][j] = element.reader.applyAsDouble(data);
            }
        }
        return matrix;
    }

    private Element element() {
        String type = find(TYPE, "descr").group(1);
        if (type == null) {
            throw file.error("holds records, not plain numbers; save a plain array of floats instead");
        }
        data.order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        return switch (type.replaceFirst("^[<>|=]", "")) {
            case "f8" -> new Element(8, ByteBuffer::getDouble);
            case "f4" -> new Element(4, ByteBuffer::getFloat);
            case "f2" -> new Element(2, in -> half(in.getShort()));
            case "i8" -> new Element(8, in -> (double) in.getLong());
            case "i4" -> new Element(4, ByteBuffer::getInt);
            case "i2" -> new Element(2, ByteBuffer::getShort);
            case "i1" -> new Element(1, ByteBuffer::get);
            case "u8" -> new Element(8, in -> Numerals.unsigned(in.getLong()));
            case "u4" -> new Element(4, in -> (double) Integer.toUnsignedLong(in.getInt()));
            case "u2" -> new Element(2, in -> Short.toUnsignedInt(in.getShort()));
            case "u1", "b1" -> new Element(1, in -> Byte.toUnsignedInt(in.get()));
            case "c8", "c16", "c32" -> throw file.error(ErrorMessages.COMPLEX);
            default -> throw file.error("holds the type " + quote(type) + "; save array.astype(float) instead");
        };
    }

    /** IEEE 754 binary16: a sign, 5 bits of exponent biased by 15, and 10 of fraction. */
    private static double half(short bits) {
        int exponent = (bits >> 10) & 0x1f;
        double fraction = (bits & 0x3ff) * 0x1p-10;
        double size = switch (exponent) {
            case 0 -> Math.scalb(fraction, -14);
            case 0x1f -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
            default -> Math.scalb(1 + fraction, exponent - 15);
        };
        return bits < 0 ? -size : size;
    }

    private Matcher find(Pattern entry, String key) {
        Matcher found = entry.matcher(header);
        if (!found.find()) {
            throw file.error("the .npy header is damaged: it gives no " + key);
        }
        return found;
    }

    private static Pattern entry(String key, String value) {
        return Pattern.compile("['\"]" + key + "['\"] *+: *+" + value);
    }
}
