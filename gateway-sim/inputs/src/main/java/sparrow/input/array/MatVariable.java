package sparrow.input.array;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.InflaterInputStream;
import sparrow.input.Limits;

/**
 * One variable of a level 5 MAT-file, known by its header alone. mfl-core allocates whatever sizes a file claims, so
 * they are all checked here before it sees them.
 */
final class MatVariable {
    static final int FILE_HEADER_BYTES = 128;

    private static final int TAG_BYTES = 8;
    private static final int MATRIX = 14;
    private static final int COMPRESSED = 15;
    private static final int SPARSE_CLASS = 5;
    private static final int LAST_NUMERIC_CLASS = 15;
    private static final int OPAQUE_CLASS = 17;
    private static final int UINT8 = 2;
    private static final int LOGICAL_FLAG = 0x200;
    private static final int COMPLEX_FLAG = 0x800;
    private static final int NONZERO_CAPACITY_AT = 20;
    private static final int ENOUGH_FOR_HEADER = 1024;
    private static final int MOST_PARTS = 7; // Flags, sizes, name, row indices, column starts, real and imaginary.

    final String name;
    final List<Integer> sizes = new ArrayList<>();
    private final ByteBuffer stored;
    private final boolean compressed;
    private final int flags;
    private final long unpackedBytes;

    private MatVariable(ByteBuffer stored) throws IOException {
        this.stored = stored;
        compressed = stored.getInt(0) == COMPRESSED;
        ByteBuffer head;
        try (InputStream in = open()) {
            head = ByteBuffer.wrap(in.readNBytes(ENOUGH_FOR_HEADER)).order(stored.order());
        }
        if (head.getInt(0) != MATRIX) {
            throw new IOException("not a variable");
        }
        unpackedBytes = TAG_BYTES + Integer.toUnsignedLong(head.getInt(Integer.BYTES));
        head.position(TAG_BYTES);
        flags = nextPart(head).getInt();
        if (arrayClass() != OPAQUE_CLASS) {
            for (ByteBuffer part = nextPart(head); part.hasRemaining(); ) {
                sizes.add(part.getInt());
            }
        }
        name = StandardCharsets.UTF_8.decode(nextPart(head)).toString();
    }

    /** Lists a file's variables. A damaged file may end in any unchecked exception of {@link ByteBuffer}'s. */
    static List<MatVariable> list(byte[] file, ByteOrder order) throws IOException {
        List<MatVariable> variables = new ArrayList<>();
        ByteBuffer all = ByteBuffer.wrap(file).order(order);
        for (int at = FILE_HEADER_BYTES; file.length - at >= TAG_BYTES; ) {
            int length = Math.addExact(TAG_BYTES, all.getInt(at + Integer.BYTES));
            var variable = new MatVariable(all.slice(at, length).order(order));
            if (!variable.name.isEmpty()) { // MATLAB keeps its objects' innards in a variable with no name.
                variables.add(variable);
            }
            at += length;
        }
        return variables;
    }

    boolean isNumeric() {
        return arrayClass() >= SPARSE_CLASS && arrayClass() <= LAST_NUMERIC_CLASS;
    }

    boolean isComplex() {
        return (flags & COMPLEX_FLAG) != 0;
    }

    /** A MAT-file of this variable alone, unpacked, in which no part claims more bytes than there are. */
    byte[] asFile(String source) throws IOException {
        Limits.checkFile(source, unpackedBytes);
        Limits.checkHeap(source, 2 * unpackedBytes);
        byte[] unpacked;
        try (InputStream in = open()) {
            unpacked = in.readNBytes((int) unpackedBytes);
            // Reading on to the end has the checksum tested.
            if (unpacked.length < unpackedBytes || in.read() >= 0) {
                throw new IOException("not of the stated length");
            }
        }
        ByteBuffer variable = ByteBuffer.wrap(unpacked).order(stored.order()).position(TAG_BYTES);
        int nonzeros = 0;
        for (int index = 0; index < MOST_PARTS && variable.hasRemaining(); index++) {
            int start = variable.position();
            int bytes = nextPart(variable).remaining();
            if (index == 3 && arrayClass() == SPARSE_CLASS) {
                // Writers state the room that the matrix had in memory; mfl-core wants the number of row indices.
                nonzeros = bytes / Integer.BYTES;
                variable.putInt(NONZERO_CAPACITY_AT, nonzeros);
            } else if (index == 5 && (flags & LOGICAL_FLAG) != 0 && bytes <= nonzeros) {
                // MATLAB stores a sparse logical matrix's values as bytes, but tags them as doubles.
                variable.putInt(start, (variable.getInt(start) & 0xffff0000) | UINT8);
            }
        }
        return ByteBuffer.allocate(FILE_HEADER_BYTES + unpacked.length)
                .put(stored.array(), 0, FILE_HEADER_BYTES)
                .put(unpacked)
                .array();
    }

    private int arrayClass() {
        return flags & 0xff;
    }

    private InputStream open() {
        int skip = compressed ? TAG_BYTES : 0;
        var in = new ByteArrayInputStream(stored.array(), stored.arrayOffset() + skip, stored.limit() - skip);
        return compressed ? new InflaterInputStream(in) : in;
    }

    /** A part is a type, a length and its bytes, padded to 8; one of up to 4 bytes shares a word with its type. */
    private static ByteBuffer nextPart(ByteBuffer in) {
        int start = in.position();
        int shortLength = in.getInt() >>> 16;
        int length = shortLength > 0 ? shortLength : in.getInt();
        ByteBuffer part = in.slice(in.position(), length).order(in.order());
        int padded = (in.position() + length - start + TAG_BYTES - 1) / TAG_BYTES * TAG_BYTES;
        in.position(Math.min(start + padded, in.limit()));
        return part;
    }
}
