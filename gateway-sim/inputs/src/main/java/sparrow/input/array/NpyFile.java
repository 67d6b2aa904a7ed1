package sparrow.input.array;

import static sparrow.input.ErrorMessages.quote;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sparrow.input.ErrorMessages;
import sparrow.input.InputFile;
import sparrow.input.Limits;

/** Reads NumPy's .npy format, versions 1 to 3: floats, integers and booleans, in either order and byte order. */
record NpyFile(InputFile file, String header) {
    static final String MAGIC = "\223NUMPY";

    private static final int VERSION_AT = 6;
    private static final int HEADER_LENGTH_AT = 8;
    private static final int LONGEST_HEADER = 1 << 16;

    /** An array of one dimension is read as one row. */
    static NumberArray read(InputFile file) {
        ByteBuffer data = ByteBuffer.wrap(file.bytes()).order(ByteOrder.LITTLE_ENDIAN);
        if (data.remaining() < HEADER_LENGTH_AT + Integer.BYTES) {
            throw file.error("the .npy header is cut short");
        }
        int version = data.position(HEADER_LENGTH_AT).get(VERSION_AT);
        if (version < 1 || version > 3) {
            throw file.error("is .npy version " + version + ", and only 1 to 3 are known");
        }
        int length = version == 1 ? data.getChar() : data.getInt();
        if (length < 0 || length > Math.min(LONGEST_HEADER, data.remaining())) {
            throw file.error("the .npy header is damaged or cut short");
        }
        String header = new String(file.bytes(), data.position(), length, StandardCharsets.ISO_8859_1);
        return NumberArray.of(file.name(), new NpyFile(file, header).matrix(data.position(data.position() + length)));
    }

    private double[][] matrix(ByteBuffer data) {
        String type = entry("descr", "(?:['\"]([^'\"]*+)['\"]|\\[)");
        if (type == null) {
            throw file.error("holds records, not plain numbers; save a plain array of floats instead");
        }
        String name = type.replaceFirst("^[<>|=]", "");
        String unknown = "holds the type " + quote(type) + "; save array.astype(float) instead";
        Element element = Element.ofNumPy(name)
                .orElseThrow(() -> file.error(name.matches("c\\d+") ? ErrorMessages.COMPLEX : unknown));
        long[] shape = Stream.of(entry("shape", "\\(([\\d, L]*+)\\)").split("\\D"))
                .filter(side -> !side.isEmpty())
                .mapToLong(side -> (long) Double.parseDouble(side))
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
        data.order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        return element.matrix(
                data,
                (int) rows,
                (int) columns,
                entry("fortran_order", "(True|False)").equals("True"));
    }

    /** The group that a key's value has in the header, which is a Python dictionary. */
    private String entry(String key, String value) {
        Matcher found = Pattern.compile("['\"]" + key + "['\"] *+: *+" + value).matcher(header);
        if (!found.find()) {
            throw file.error("the .npy header is damaged: it gives no " + key);
        }
        return found.group(1);
    }
}
