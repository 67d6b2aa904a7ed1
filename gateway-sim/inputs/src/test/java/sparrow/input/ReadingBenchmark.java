package sparrow.input;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import sparrow.input.array.ArrayReader;
import sparrow.input.field.ColumnChoice;
import sparrow.input.field.ReadingsFile;
import sparrow.input.field.ReadingsTable;
import sparrow.input.table.Attribute;
import sparrow.input.table.Grid;
import sparrow.input.table.Line;
import sparrow.input.table.RecordFile;

/**
 * Prints the time and the memory that reading takes at two sizes, ten times apart. docs/reference/inputs.md has the
 * command.
 */
final class ReadingBenchmark {
    private static final int COLUMNS = 1000;
    private static final int REPEATS = 5;
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final Random RANDOM = new Random(1);

    private ReadingBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createTempDirectory("sparrow-reading");
        System.out.println("file             cells    CPU ms  MB allocated");
        for (String name : List.of("A.csv", "A.mtx", "A.npy", "readings.csv", "long.csv", "links.csv")) {
            for (int rows : new int[] {300, 3000}) {
                Path file = folder.resolve(name);
                Path b = writeLines(folder.resolve("b.csv"), "", rows, i -> number());
                write(file, rows);
                measure(name, rows * COLUMNS, () -> read(file, b));
                Files.delete(file);
                Files.delete(b);
            }
        }
        Files.delete(folder);
    }

    private static void measure(String name, int cells, Runnable reading) {
        long leastNanos = Long.MAX_VALUE;
        long leastBytes = Long.MAX_VALUE;
        for (int repeat = 0; repeat < REPEATS; repeat++) {
            long nanos = THREADS.getCurrentThreadCpuTime();
            long bytes = THREADS.getCurrentThreadAllocatedBytes();
            reading.run();
            leastNanos = Math.min(leastNanos, THREADS.getCurrentThreadCpuTime() - nanos);
            leastBytes = Math.min(leastBytes, THREADS.getCurrentThreadAllocatedBytes() - bytes);
        }
        System.out.printf(Locale.ROOT, "%-12s %9d %9.1f %13.1f%n", name, cells, leastNanos / 1e6, leastBytes / 1e6);
    }

    private static void read(Path file, Path b) {
        if (file.endsWith("links.csv")) {
            var columns = List.of(
                    Attribute.id("from"),
                    Attribute.id("to"),
                    new Attribute("p", List.of("p"), true, Attribute.Need.OPTIONAL));
            RecordFile table = RecordFile.read(file, columns, TableHints.NONE, note -> {});
            for (Line line : table.lines()) {
                table.column(0).id(line);
                table.column(1).id(line);
                table.column(2).number(line);
            }
        } else if (file.endsWith("readings.csv") || file.endsWith("long.csv")) {
            ReadingsTable table = new ReadingsFile(Grid.read(file, TableHints.NONE, note -> {}), ColumnChoice.NONE)
                    .of(ids(), List.of());
            IntStream.rangeClosed(1, table.times()).forEach(table::at);
        } else {
            new ArrayReader(TableHints.NONE, note -> {}).equations(file.toString(), b.toString());
        }
    }

    private static void write(Path file, int rows) throws IOException {
        IntFunction<String> row =
                i -> IntStream.range(0, COLUMNS).mapToObj(j -> number()).collect(Collectors.joining(","));
        String banner = "%%MatrixMarket matrix array real general\n" + rows + " " + COLUMNS;
        switch (file.getFileName().toString()) {
            case "A.csv" -> writeLines(file, "", rows, row);
            case "A.mtx" -> writeLines(file, banner, rows * COLUMNS, i -> number());
            case "A.npy" -> writeNpy(file, rows);
            case "readings.csv" -> writeLines(file, String.join(",", ids()), rows, row);
            case "long.csv" ->
                writeLines(
                        file,
                        "date,station,value",
                        rows * COLUMNS / 3,
                        i -> LocalDate.EPOCH.plusDays(i / COLUMNS) + ",s" + i % COLUMNS + "," + number());
            default -> writeLines(file, "from,to,p", rows * COLUMNS / 3, i -> i / 10 + "," + i + ",0.75");
        }
    }

    private static Path writeLines(Path file, String header, int count, IntFunction<String> line) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(header);
            for (int i = 0; i < count; i++) {
                out.write("\n" + line.apply(i));
            }
        }
        return file;
    }

    private static void writeNpy(Path file, int rows) throws IOException {
        String header = "{'descr': '>f8', 'fortran_order': False, 'shape': (" + rows + ", " + COLUMNS + ")}";
        byte[] start = ("\223NUMPY\1\0" + (char) header.length() + "\0" + header).getBytes(StandardCharsets.ISO_8859_1);
        ByteBuffer bytes = ByteBuffer.allocate(start.length + Double.BYTES * rows * COLUMNS)
                .put(start);
        RANDOM.doubles((long) rows * COLUMNS).forEach(bytes::putDouble);
        Files.write(file, bytes.array());
    }

    private static List<String> ids() {
        return IntStream.range(0, COLUMNS).mapToObj(j -> "s" + j).toList();
    }

    /** With all the digits that a double needs, which is the slowest case. */
    private static String number() {
        return String.valueOf(RANDOM.nextGaussian());
    }
}
