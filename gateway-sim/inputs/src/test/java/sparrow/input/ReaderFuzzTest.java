package sparrow.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparrow.failure.BadInputException;
import sparrow.input.array.ArrayReader;
import sparrow.input.array.Matrices;
import sparrow.input.field.ColumnChoice;
import sparrow.input.table.Attribute;
import sparrow.input.table.Line;
import sparrow.input.table.RecordFile;
import sparrow.network.NetworkPlan;
import sparrow.network.PathLossPlan;
import sparrow.problem.FieldPlan;
import sparrow.problem.Problem;

/** A damaged file is read, or refused in one line, and takes little memory. For a longer search: -Dtrials=10000. */
class ReaderFuzzTest {
    private static final int TRIALS = Integer.getInteger("trials", 150);
    private static final long SEED = Long.getLong("seed", 1);
    private static final long LITTLE_BYTES = 16 << 20;
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final List<String> SPLINTERS = List.of(
            "\n",
            "\r",
            ",",
            ";",
            "\t",
            " ",
            "\"",
            "#",
            "%",
            "-",
            ".",
            "e",
            "0",
            "1",
            "NaN",
            "#N/A",
            "99999999999",
            "\377\377\377\177",
            "\0\0\0\100",
            "\0");

    @TempDir
    Path folder;

    /** A changed size can leave a sparse matrix valid, and large. */
    @ParameterizedTest
    @CsvSource({
        "reals-c.npy, '', false",
        "reals-v3.npy, '', false",
        "reals-array.mtx, '', false",
        "symmetric-coordinate.mtx, '', true",
        "reals-alone.mat, '', false",
        "plain.mat, :sparse, true",
        "compressed.mat, :dense, false",
        "reals.txt, '', false"
    })
    void matrixFormats(String name, String variable, boolean sparse) throws IOException {
        fuzz(name, Files.readAllBytes(Path.of(Samples.written(name))), sparse, file -> Matrices.read(file + variable));
    }

    @Test
    void tables() {
        var arrays = new ArrayReader(TableHints.NONE, ReaderFuzzTest::assertOneLine);
        fuzz("Title\n,0,1\n0,1.5,\"2\"\n# note\n1,3e2,4\n", Matrices::read);
        fuzz("b\n1,5\n-2\n3,25\n", file -> arrays.vector(file.toString(), 3));
        fuzz(
                "from to p\na b 0,5\nb c\nc 1 1\n",
                file -> readAll(
                        file,
                        List.of(
                                Attribute.id("from"),
                                Attribute.id("to"),
                                new Attribute("p", List.of("p"), true, Attribute.Need.OPTIONAL))));
        fuzz(
                "id;x;y;name\n0;1,5;2;\"A b\"\n1;3;4;c\n2;5;6\n",
                file -> FieldPlan.field(file, 1, TableHints.NONE, ReaderFuzzTest::assertOneLine));
        fuzz("# log\ntime,1,2\nnoon,1.5,\ndusk,NA,2\n", file -> {
            var table = Samples.readings(file, List.of("1", "2"), ReaderFuzzTest::assertOneLine);
            table.choose(String.valueOf(table.times()));
        });
    }

    @Test
    void fieldsAndTraces() throws IOException {
        String table =
                "date,id,lat,lon,t\n2014-01-01,A,51d30'N,1.5,3\n2014-01-02,A,51.5,1.5,-999\n2014-01-01,B,2,3,M\n";
        fuzz(table, file -> field(file, null, "t"));
        fuzz(table, file -> field(file, file, null));
        Path stations = Samples.save(folder, "stations.csv", "id,x,y|A,0,0|B,1,1");
        fuzz("year month day site t\n2014 1 1 A 1\n2014 1 1 B 2\n2014 1 2 A 3\n", file -> field(stations, file, null));
        fuzz("id,2014-01-01,2014-01-02\nA,1,2\nB,3,4\n", file -> field(stations, file, null));
        byte[] book = Files.readAllBytes(Path.of(Samples.written("field.xlsx")));
        fuzz("field.xlsx", book, false, file -> TextFile.read(file, ReaderFuzzTest::assertOneLine));
        String trace = "{\"node_count\": 2, \"start_date\": \"2018-01-11\"}\ndatetime,src,dst,channel,mean_rssi,pdr\n"
                + "2018-01-11T16:05:00.0,0,1,11,-70,1.0\n2018-01-12T16:05:00.0,1,0,,,0.5\n";
        fuzz(
                trace,
                file -> new NetworkPlan(file.toString(), null, 0, null, TableHints.NONE, 1, PathLossPlan.USUAL)
                        .place(Problem.of(new double[][] {{1}}, new double[1]), ReaderFuzzTest::assertOneLine));
    }

    private static void field(Path stations, Path readings, String value) {
        new FieldPlan(stations, readings, "all", 1, ColumnChoice.parse(null, value), List.of(), TableHints.NONE)
                .load(ReaderFuzzTest::assertOneLine);
    }

    private static void readAll(Path file, List<Attribute> columns) {
        RecordFile table = RecordFile.read(file, columns, TableHints.NONE, ReaderFuzzTest::assertOneLine);
        for (Line line : table.lines()) {
            assertOneLine(table.column(0).id(line)
                    + table.column(1).id(line)
                    + table.column(2).number(line));
        }
    }

    private void fuzz(String sound, Consumer<Path> reader) {
        fuzz("table.csv", sound.getBytes(StandardCharsets.UTF_8), false, reader);
    }

    private void fuzz(String name, byte[] sound, boolean sparse, Consumer<Path> reader) {
        var random = new Random(SEED);
        int refused = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            byte[] bytes = sound;
            for (int changes = 1 + random.nextInt(4); changes > 0 && bytes.length > 0; changes--) {
                bytes = damaged(bytes, random);
            }
            Path file = Samples.save(folder, name, bytes);
            String which = "seed " + SEED + ", trial " + trial + ": " + new String(bytes, StandardCharsets.ISO_8859_1);
            long before = THREADS.getCurrentThreadAllocatedBytes();
            boolean read = false;
            try {
                reader.accept(file);
                read = true;
            } catch (BadInputException e) {
                assertOneLine(e.getMessage());
                assertThat(e.getMessage()).as(which).contains(name);
                refused++;
            } catch (RuntimeException | OutOfMemoryError e) {
                fail(which, e);
            }
            if (!(read && sparse)) {
                assertThat(THREADS.getCurrentThreadAllocatedBytes() - before)
                        .as(which)
                        .isLessThan(LITTLE_BYTES);
            }
        }
        assertThat(refused).as("refusals of " + name).isBetween(1, TRIALS - 1);
    }

    private static byte[] damaged(byte[] bytes, Random random) {
        int at = random.nextInt(bytes.length);
        byte[] splinter = random.nextInt(3) == 0
                ? new byte[] {(byte) random.nextInt()}
                : SPLINTERS.get(random.nextInt(SPLINTERS.size())).getBytes(StandardCharsets.ISO_8859_1);
        int removed = switch (random.nextInt(8)) {
            case 0 -> bytes.length;
            case 1, 2 -> 0;
            case 3 -> random.nextInt(12);
            default -> splinter.length;
        };
        byte[] rest = Arrays.copyOfRange(bytes, Math.min(at + removed, bytes.length), bytes.length);
        return ByteBuffer.allocate(at + splinter.length + rest.length)
                .put(bytes, 0, at)
                .put(splinter)
                .put(rest)
                .array();
    }

    private static void assertOneLine(String message) {
        assertThat(message).doesNotContainPattern("\\p{Cc}");
    }
}
