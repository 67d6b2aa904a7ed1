package sparrow.input.array;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparrow.failure.BadInputException;
import sparrow.input.Limits;
import sparrow.input.Samples;
import sparrow.input.TableHints;
import sparrow.testing.Needs;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;

/** Matrix Market, .npy and .mat. */
class MatrixFormatsTest {
    private static final Map<String, double[][]> WRITTEN = Map.of(
            "reals", new double[][] {{0.1, 0, -2.5e-300}, {1.0 / 3, 7e22, 0}},
            "wholes", new double[][] {{1, 0, -3}, {100, 5, 0}},
            "pattern", new double[][] {{1, 0, 1}, {1, 1, 0}},
            "symmetric", new double[][] {{2, 0.5, 0}, {0.5, 0, -1}, {0, -1, 4}},
            "skew", new double[][] {{0, -0.5, 0}, {0.5, 0, 1}, {0, -1, 0}},
            "unsigned", new double[][] {{0x1p64, 0x1p63 + 2048, 3}},
            "zeros", new double[2][3]);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = ':', textBlock = """
            reals: reals-c.npy reals-fortran-big.npy reals-v3.npy reals.txt reals-array.mtx reals-coordinate.mtx
            reals: reals-alone.mat plain.mat/dense plain.mat/sparse compressed.mat/dense compressed.mat/sparse
            wholes: wholes-i2-big.npy wholes-f2.npy wholes.mtx plain.mat/int8 compressed.mat/single
            pattern: pattern.npy pattern.mtx plain.mat/logical compressed.mat/sparse_logical
            symmetric: symmetric-array.mtx symmetric-coordinate.mtx
            skew: skew-array.mtx skew-coordinate.mtx
            unsigned: unsigned.npy plain.mat/unsigned
            zeros: plain.mat/zeros compressed.mat/zeros
            """)
    void readsWhatNumPyAndSciPyWrite(String expected, String files) {
        for (String file : files.replace('/', ':').split(" ")) {
            assertArrayEquals(WRITTEN.get(expected), Matrices.read(Samples.written(file)), file);
        }
    }

    @Test
    void matlabTagsTheBytesOfASparseLogicalMatrixAsDoubles() throws IOException {
        byte[] header = Arrays.copyOf(Files.readAllBytes(Path.of(Samples.written("plain.mat"))), 128);
        int[] words = {14, 96, 6, 8, 0x0205, 2, 5, 8, 2, 2, 0x10001, 'A', 5, 8, 1, 0, 5, 12, 0, 1, 2, 0, 9, 2, 0x0101, 0
        };
        ByteBuffer file = ByteBuffer.allocate(128 + 4 * words.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(header);
        file.asIntBuffer().put(words);
        assertArrayEquals(new double[][] {{0, 1}, {1, 0}}, Matrices.read(Samples.save(folder, "A.mat", file.array())));
    }

    @Test
    void readsThePublicProblemThatOctaveWrote() {
        Path file = Needs.data("sparco11/problem.mat");
        var reader = new ArrayReader(TableHints.NONE, note -> {});
        ArrayReader.Equations equations = reader.equations(file + ":A", file + ":b");
        double[] x = reader.vector(file + ":x", 1024);
        assertThat(equations.rows()).hasDimensions(256, 1024);
        assertEquals(32, Arrays.stream(x).filter(value -> value != 0).count());
        for (int i = 0; i < 256; i++) {
            double[] row = equations.rows()[i];
            double product =
                    IntStream.range(0, x.length).mapToDouble(j -> row[j] * x[j]).sum();
            assertEquals(equations.measurements()[i], product, 1e-12);
        }
    }

    @Test
    void anyFiniteBitsSurviveEachFormat() throws IOException {
        var random = new Random(1);
        for (int trial = 0; trial < 30; trial++) {
            double[][] matrix = new double[1 + random.nextInt(6)][1 + random.nextInt(6)];
            for (double[] row : matrix) {
                Arrays.setAll(row, j -> Double.longBitsToDouble(random.nextLong() & ~(1L << 52 + random.nextInt(11))));
            }
            ByteOrder order = random.nextBoolean() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
            assertArrayEquals(matrix, Matrices.read(asNpy(matrix, order, random.nextBoolean())), "npy " + trial);
            assertArrayEquals(matrix, Matrices.read(asMatrixMarket(matrix, random.nextBoolean())), "mtx " + trial);
            assertArrayEquals(matrix, Matrices.read(asMat(matrix, order, random.nextInt(2))), "mat " + trial);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', textBlock = """
            complex.npy > is complex
            complex.mtx > is complex
            compressed.mat:complex > is complex
            plain.mat:cube > has 3 dimensions
            plain.mat:settings > not a matrix
            plain.mat:Dense > did you mean 'dense'?
            plain.mat > name one
            v4.mat > '-v7'
            reals-c.npz > no such file; did you mean 'reals-c.npy'?
            """)
    void refusesAndSaysWhatToDo(String file, String cause) {
        assertRefused(Samples.written(file), cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', textBlock = """
            coordinate real general|1000000 1000000 1|1 1 1 > past the limit
            array real general|99999999999999999999 2 > past the limit
            array real general|5000 5000|1 > line 2: the size calls for 25000000 entries, but 1 follow
            coordinate real general|2 2 1|0 1 1 > line 3: row 0 is outside 1 to 2
            coordinate real general|2 2 1|1 1 1|2 2 1 > 1 entries, but 2 follow
            coordinate real general|2 2 1|1 1 nan > line 3: 'nan' is not a number
            coordinate real symmetric|2 2 2|2 1 1|1 2 1 > this has both
            coordinate real symetric|2 2 0 > did you mean 'symmetric'?
            array real symmetric|2 3 > must be square
            """)
    void refusesBadMatrixMarket(String rest, String cause) {
        assertRefused(Samples.save(folder, "A.mtx", "%%MatrixMarket matrix " + rest), cause);
    }

    @Test
    void refusesBinaryFilesByTheirHeaders() throws IOException {
        assertRefused(Samples.save(folder, "A.mat", "MATLAB 7.3 MAT-file, Platform: GLNXA64"), "v7.3");
        assertRefused(Samples.save(folder, "A.xlsx", "PK\3\4"), "damaged workbook");
        assertRefused(Samples.save(folder, "A.npy", npyHeader("<f8", false, 1 << 20, 1 << 20)), "past the limit");
        assertRefused(Samples.save(folder, "A.npy", npyHeader("<f8", false, 5000, 5000)), "but 0 follow");
        assertRefused(asNpy(new double[][] {{1, Double.NaN}}, ByteOrder.BIG_ENDIAN, false), "row 1, column 2");

        byte[] mat = Files.readAllBytes(asMat(new double[2][2], ByteOrder.BIG_ENDIAN, 0));
        ByteBuffer.wrap(mat).putInt(160, 1 << 20).putInt(164, 1 << 20);
        assertRefused(Samples.save(folder, "A.mat", mat), "1048576 x 1048576 matrix is past the limit");
    }

    @Test
    void refusesAHugeFileUnread() throws IOException {
        Path file = folder.resolve("A.csv");
        try (var hollow = new RandomAccessFile(file.toFile(), "rw")) {
            hollow.setLength(Limits.FILE_BYTES + 1);
        }
        assertRefused(file, "past the limit of 1024 MiB");
    }

    private static void assertRefused(Object source, String cause) {
        assertThatThrownBy(() -> Matrices.read(source))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(source.toString().replaceFirst("(?<=mat):.*", ""))
                .hasMessageContaining(cause);
    }

    private Path asNpy(double[][] matrix, ByteOrder order, boolean byColumns) {
        int rows = matrix.length;
        int columns = matrix[0].length;
        byte[] header = npyHeader(order == ByteOrder.BIG_ENDIAN ? ">f8" : "<f8", byColumns, rows, columns);
        ByteBuffer file = ByteBuffer.allocate(header.length + 8 * rows * columns)
                .order(order)
                .put(header);
        for (int k = 0; k < rows * columns; k++) {
            file.putDouble(byColumns ? matrix[k % rows][k / rows] : matrix[k / columns][k % columns]);
        }
        return Samples.save(folder, "A.npy", file.array());
    }

    private static byte[] npyHeader(String type, boolean byColumns, int rows, int columns) {
        String header = "{'descr': '" + type + "', 'fortran_order': " + (byColumns ? "True" : "False") + ", 'shape': ("
                + rows + ", " + columns + "), }\n";
        return ("\223NUMPY\1\0" + (char) header.length() + "\0" + header).getBytes(StandardCharsets.ISO_8859_1);
    }

    private Path asMatrixMarket(double[][] matrix, boolean coordinate) {
        int rows = matrix.length;
        int entries = rows * matrix[0].length;
        var text =
                new StringBuilder("%%MatrixMarket matrix " + (coordinate ? "coordinate" : "array") + " real general|");
        text.append(rows + " " + matrix[0].length + (coordinate ? " " + entries : ""));
        for (int k = 0; k < entries; k++) {
            text.append(coordinate ? "|" + (k % rows + 1) + " " + (k / rows + 1) + " " : "|");
            text.append(matrix[k % rows][k / rows]);
        }
        return Samples.save(folder, "A.mtx", text.toString());
    }

    private Path asMat(double[][] matrix, ByteOrder order, int deflateLevel) throws IOException {
        Matrix stored = Mat5.newMatrix(matrix.length, matrix[0].length);
        for (int k = 0; k < stored.getNumElements(); k++) {
            stored.setDouble(k, matrix[k % matrix.length][k / matrix.length]);
        }
        ByteBuffer file = ByteBuffer.allocate(4096);
        try (Sink sink = Sinks.wrap(file).order(order)) {
            Mat5.newWriter(sink)
                    .setDeflateLevel(deflateLevel)
                    .writeMat(Mat5.newMatFile().addArray("A", stored));
        }
        return Samples.save(folder, "A.mat", Arrays.copyOf(file.array(), file.position()));
    }
}
