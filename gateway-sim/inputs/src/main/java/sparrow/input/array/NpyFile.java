package sparrow.input.array;

import static sparrow.input.ErrorMessages.quote;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sparrow.input.ErrorMessages;
import sparrow.input.InputFile;
import sparrow.input.Limits;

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
        return element.matrix(
                data,
                (int) rows,
                (int) columns,
                find(ORDER, "fortran_order").group(1).equals("True"));
    }

    private Element element() {
        String type = find(TYPE, "descr").group(1);
        if (type == null) {
            throw file.error("holds records, not plain numbers; save a plain array of floats instead");
        }
        data.order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        String name = type.replaceFirst("^[<>|=]", "");
        return Element.ofNumPy(name)
                .orElseThrow(() -> file.error(
                        name.matches("c\\d+")
                                ? ErrorMessages.COMPLEX
                                : "holds the type " + quote(type) + "; save array.astype(float) instead"));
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
