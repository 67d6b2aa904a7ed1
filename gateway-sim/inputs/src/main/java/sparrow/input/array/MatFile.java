package sparrow.input.array;

import static sparrow.input.ErrorMessages.quote;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.zip.InflaterInputStream;
import sparrow.failure.BadInputException;
import sparrow.failure.Spelling;
import sparrow.input.ErrorMessages;
import sparrow.input.InputFile;
import sparrow.input.Limits;

/** Reads one variable of a MATLAB file (v6 or v7): dense or sparse, of any real type, compressed or not. */
final class MatFile {
    static final String SAVE_AGAIN = "save it again with save('file.mat', '-v7')";

    private static final int HEADER_BYTES = 128;
    private static final int TAG_BYTES = 8;
    private static final int ENOUGH_FOR_NAME = 1024;
    private static final int COMPRESSED = 15;
    private static final int SPARSE_CLASS = 5;
    private static final int LAST_NUMERIC_CLASS = 15;
    private static final int OPAQUE_CLASS = 17;
    private static final int LOGICAL_FLAG = 0x200;
    private static final int COMPLEX_FLAG = 0x800;

    /** The file is a series of these, and so is each variable in it. */
    private record Part(int type, ByteBuffer bytes) {
        /** A part is a type, a length and its bytes, padded to 8; one of up to 4 bytes shares a word with its type. */
        static Part next(ByteBuffer in) {
            int start = in.position();
            int tag = in.getInt();
            int length = tag >>> 16 > 0 ? tag >>> 16 : in.getInt();
            var part = new Part(tag & 0xffff, in.slice(in.position(), length).order(in.order()));
            int end = in.position() + length;
            in.position(Math.min(tag == COMPRESSED ? end : end + Math.floorMod(start - end, TAG_BYTES), in.limit()));
            return part;
        }
    }

    /** A variable's flags, sizes and name, and the parts that follow them. */
    private record Variable(Part stored, int flags, IntBuffer sizes, String name, ByteBuffer rest) {
        static Variable of(Part stored, ByteBuffer in) {
            int flags = Part.next(in).bytes.getInt();
            IntBuffer sizes = (flags & 0xff) == OPAQUE_CLASS
                    ? IntBuffer.allocate(0)
                    : Part.next(in).bytes.asIntBuffer();
            String name = StandardCharsets.UTF_8.decode(Part.next(in).bytes).toString();
            return new Variable(stored, flags, sizes, ErrorMessages.printable(name), in);
        }

        boolean isNumeric() {
            return (flags & 0xff) >= SPARSE_CLASS && (flags & 0xff) <= LAST_NUMERIC_CLASS;
        }
    }

    private MatFile() {}

    static boolean recognises(InputFile file) {
        return file.startsWith("MATLAB 5.0 MAT-file") || file.startsWith("MATLAB 7.3 MAT-file");
    }

    /** With an empty name, reads the file's only matrix. */
    static NumberArray read(InputFile file, String name) {
        if (file.startsWith("MATLAB 7.3")) {
            throw file.error("is a MATLAB v7.3 (HDF5) file; " + SAVE_AGAIN);
        }
        try {
            ByteBuffer all = ByteBuffer.wrap(file.bytes()).position(HEADER_BYTES);
            all.order(all.get(HEADER_BYTES - 2) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
            List<Variable> variables = new ArrayList<>();
            while (all.remaining() >= TAG_BYTES) {
                Part stored = Part.next(all);
                variables.add(Variable.of(stored, unpacked(file, stored, false)));
            }
            Variable chosen = choose(file, variables, name);
            String source = file.name() + ":" + chosen.name;
            check(source, chosen);
            return NumberArray.of(source, matrix(Variable.of(chosen.stored, unpacked(file, chosen.stored, true))));
        } catch (BadInputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // Any length or index that is out of range ends here.
            throw new BadInputException(file.name() + ": the MAT-file is damaged or cut short", e);
        }
    }

    /** A variable's parts: all of them, or enough for its name. */
    private static ByteBuffer unpacked(InputFile file, Part stored, boolean whole) throws IOException {
        ByteBuffer bytes = stored.bytes.duplicate().order(stored.bytes.order());
        if (stored.type != COMPRESSED) {
            return bytes;
        }
        Supplier<InputStream> unpacking = () ->
                new InflaterInputStream(new ByteArrayInputStream(bytes.array(), bytes.arrayOffset(), bytes.limit()));
        try (InputStream counted = unpacking.get();
                InputStream kept = unpacking.get()) {
            long length = whole ? file.count(counted, 0) : ENOUGH_FOR_NAME;
            Limits.checkHeap(file.name(), 2 * length);
            return ByteBuffer.wrap(kept.readNBytes((int) length))
                    .order(bytes.order())
                    .position(TAG_BYTES);
        }
    }

    private static Variable choose(InputFile file, List<Variable> variables, String name) {
        // MATLAB keeps its objects' innards in a variable with no name.
        List<String> names = variables.stream()
                .filter(Variable::isNumeric)
                .map(Variable::name)
                .filter(each -> !each.isEmpty())
                .toList();
        if (name.isEmpty() && names.size() != 1) {
            throw file.error(
                    names.isEmpty()
                            ? "holds no matrix; take it out of any struct, cell or table, and save it by itself"
                            : "holds " + ErrorMessages.list(names) + "; name one, as in " + file.name() + ":"
                                    + names.get(0));
        }
        return variables.stream()
                .filter(variable -> variable.name.equals(name.isEmpty() ? names.get(0) : name))
                .findFirst()
                .orElseThrow(() -> file.error("has no variable " + quote(name) + "; " + Spelling.suggest(name, names)));
    }

    private static void check(String source, Variable variable) {
        if (!variable.isNumeric()) {
            throw new BadInputException(source
                    + ": is text, a struct, a cell or an object, not a matrix; save the numbers as a"
                    + " variable of their own");
        }
        if ((variable.flags & COMPLEX_FLAG) != 0) {
            throw new BadInputException(source + ": " + ErrorMessages.COMPLEX);
        }
        if (variable.sizes.limit() > 2) {
            throw new BadInputException(source + ": " + ErrorMessages.tooManyDimensions(variable.sizes.limit()));
        }
        Limits.checkMatrix(source, variable.sizes.get(0), variable.sizes.get(1));
    }

    private static double[][] matrix(Variable variable) throws IOException {
        int rows = variable.sizes.get(0);
        int columns = variable.sizes.get(1);
        Part first = Part.next(variable.rest);
        if ((variable.flags & 0xff) != SPARSE_CLASS) {
            Element element = Element.ofMatlab(first.type);
            if (first.bytes.limit() != (long) rows * columns * element.bytes) {
                throw new IOException("not of the stated size");
            }
            return element.matrix(first.bytes, rows, columns, true);
        }
        // The row of each nonzero, where each column's begin, and the values. MATLAB mislabels those of a logical.
        IntBuffer starts = Part.next(variable.rest).bytes.asIntBuffer();
        Part values = Part.next(variable.rest);
        int nonzeros = starts.get(columns);
        boolean inBytes =
                (variable.flags & LOGICAL_FLAG) != 0 && values.bytes.limit() <= first.bytes.limit() / Integer.BYTES;
        Element element = inBytes ? Element.U1 : Element.ofMatlab(values.type);
        double[][] matrix = new double[rows][columns];
        for (int k = 0, column = 0; k < nonzeros; k++) {
            while (starts.get(column + 1) <= k) {
                column++;
            }
            matrix[first.bytes.getInt()][column] = element.read(values.bytes);
        }
        return matrix;
    }
}
