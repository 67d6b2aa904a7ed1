package sparrow.bundle;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import sparrow.api.LocalData;
import sparrow.failure.BadInputException;
import sparrow.platform.WholeFile;

/** {@code assignment.bin}: an {@link Assignment} bit for bit, high byte first, closed by a CRC-32. */
final class AssignmentFile {
    private static final int MAGIC = 0x53505257; // "SPRW"

    private AssignmentFile() {}

    static byte[] encode(Assignment assignment) {
        var bytes = new ByteArrayOutputStream();
        var check = new CRC32();
        try (var out = new DataOutputStream(new CheckedOutputStream(bytes, check))) {
            out.writeInt(MAGIC);
            out.writeInt(Bundle.FORMAT);
            out.writeUTF(assignment.id());
            out.writeInt(assignment.neighbourIds().size());
            for (String id : assignment.neighbourIds()) {
                out.writeUTF(id);
            }
            write(out, assignment.share().weights());
            write(out, assignment.share().rows());
            write(out, assignment.replay());
            out.writeInt(assignment.firstAt());
            out.writeInt((int) check.getValue());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** In two passes, so that no damaged length is believed and the file is never in memory beside its rows. */
    static Assignment read(Path file) {
        try (var in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
            verify(file);
            in.skipNBytes(Integer.BYTES);
            boolean first = in.readInt() == 1;
            String id = in.readUTF();
            List<String> neighbourIds = first ? linksOfFormat1(in) : readIds(in, in.readInt());
            double[] weights = readDoubles(in);
            var share = new LocalData(readTable(in), weights);
            in.skipNBytes(first ? Integer.BYTES : 0); // The whole matrix's rows.
            var plugin = Optional.of(file.resolveSibling(Bundle.PLUGIN_FILE)).filter(Files::exists);
            return new Assignment(id, neighbourIds, plugin, share, readTable(in), in.readInt());
        } catch (IOException e) {
            throw WholeFile.unreadable(file, e);
        }
    }

    private static void verify(Path file) throws IOException {
        long bodyBytes = Files.size(file) - 3 * Integer.BYTES;
        var check = new CRC32();
        try (var in = new DataInputStream(new CheckedInputStream(Files.newInputStream(file), check))) {
            if (bodyBytes > 0 && in.readInt() == MAGIC) {
                int format = in.readInt();
                in.skipNBytes(bodyBytes);
                if ((int) check.getValue() == in.readInt()) {
                    Bundle.requireFormat(file, String.valueOf(format));
                    return;
                }
            }
        }
        throw new BadInputException(file + " is damaged; copy the bundle to this board again");
    }

    /** Format 1 has a place in the network and a method around the ids, both of which the gateway now gives. */
    private static List<String> linksOfFormat1(DataInputStream in) throws IOException {
        in.skipNBytes(Long.BYTES + 2 * Integer.BYTES); // Fingerprint, number and colour.
        int neighbours = in.readInt();
        in.skipNBytes((2L * neighbours + 5) * Integer.BYTES); // Their numbers and colours, and the tree's shape.
        in.skipNBytes((long) in.readInt() * Integer.BYTES); // Children.
        List<String> ids = readIds(in, neighbours);
        boolean tree = in.readUTF().equals("tree");
        in.readDouble(); // Beta.
        in.readUTF(); // Solver.
        in.readUTF(); // Codec.
        // Rho, tolerance, most rounds, the stop and, for the tree, most columns.
        in.skipNBytes(2 * Double.BYTES + Integer.BYTES + 1 + (tree ? Integer.BYTES : 0));
        return ids;
    }

    private static List<String> readIds(DataInputStream in, int count) throws IOException {
        List<String> ids = new ArrayList<>();
        while (ids.size() < count) {
            ids.add(in.readUTF());
        }
        return List.copyOf(ids);
    }

    private static void write(DataOutputStream out, double[] values) throws IOException {
        out.writeInt(values.length);
        for (double value : values) {
            out.writeDouble(value);
        }
    }

    private static double[] readDoubles(DataInputStream in) throws IOException {
        double[] values = new double[in.readInt()];
        for (int i = 0; i < values.length; i++) {
            values[i] = in.readDouble();
        }
        return values;
    }

    private static void write(DataOutputStream out, double[][] table) throws IOException {
        out.writeInt(table.length);
        for (double[] line : table) {
            write(out, line);
        }
    }

    private static double[][] readTable(DataInputStream in) throws IOException {
        double[][] table = new double[in.readInt()][];
        for (int i = 0; i < table.length; i++) {
            table[i] = readDoubles(in);
        }
        return table;
    }
}
