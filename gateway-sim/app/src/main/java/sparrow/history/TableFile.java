package sparrow.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.RandomAccessFile;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import sparrow.result.Cells;
import sparrow.result.Csv;
import sparrow.result.OutputFolder;
import sparrow.result.OutputFolder.Content;

/** A table on the disk, which grows at its end. It holds no descriptor between calls, so users may move it away. */
record TableFile(Path path) {
    /** Fewer bytes than any row of {@code solves.csv} has. */
    private static final int CHECKED_BYTES = 96;

    private static final int LONGEST_HEADER_BYTES = 8192;

    /**
     * Where the table will end once those rows are added: its length, and a checksum of the bytes just before that,
     * which tells whether the table is still the one that was marked.
     */
    List<Long> mark(String rows) throws IOException {
        byte[] added = rows.getBytes(UTF_8);
        return rows.isEmpty() ? markAt(size()) : List.of(size() + added.length, checksumOfEnd(added));
    }

    boolean reaches(@Nullable List<Long> mark) throws IOException {
        return mark != null
                && mark.size() == 2
                && size() >= mark.get(0)
                && markAt(mark.get(0)).equals(mark);
    }

    void cutBackTo(List<Long> mark) throws IOException {
        if (size() > mark.get(0)) {
            try (var file = new RandomAccessFile(path.toFile(), "rw")) {
                file.setLength(mark.get(0));
            }
        }
    }

    /** An editor may leave the last line without its end. */
    void endLastLine() throws IOException {
        if (size() > 0 && read(size() - 1, 1)[0] != '\n') {
            Disk.append(path, "\n");
        }
    }

    /** The names of the columns; none if the file is empty or absent. */
    List<String> header() throws IOException {
        String start = new String(read(0, (int) Math.min(size(), LONGEST_HEADER_BYTES)), UTF_8);
        return start.lines()
                .findFirst()
                .map(line -> List.of(line.split(",", -1)))
                .orElse(List.of());
    }

    /** Replaces the table with one that has that header, and those rows once they are amended. */
    void replace(List<String> header, Rows rows, UnaryOperator<Cells> amended) throws IOException {
        Content table = out -> {
            CsvWriter csv = Csv.verbatimWriter(out);
            csv.writeRecord(header);
            rows.giveTo(row -> csv.writeRecord(
                    header.stream().map(amended.apply(row)::text).toList()));
        };
        Disk.replace(path, table, true);
    }

    /** A source of rows. */
    @FunctionalInterface
    interface Rows {
        void giveTo(Consumer<Cells> taker) throws IOException;
    }

    /** All the rows of a short table. */
    List<Cells> rows() throws IOException {
        List<Cells> rows = new ArrayList<>();
        forEachRow(rows::add);
        return rows;
    }

    /** Reads every row, one at a time. An absent table has none. */
    void forEachRow(Consumer<Cells> taker) throws IOException {
        if (size() > 0) {
            parse(new InputStreamReader(Files.newInputStream(path), UTF_8), taker);
        }
    }

    /** Reads the whole rows among the last bytes, up to the mark if it holds, and tells whether those were all. */
    boolean forLastRows(@Nullable List<Long> mark, int mostBytes, Consumer<Cells> taker) throws IOException {
        long end = mark != null && reaches(mark) ? mark.get(0) : size();
        long from = Math.max(0, end - mostBytes);
        String text = new String(read(from, (int) (end - from)), UTF_8);
        parse(new StringReader(String.join(",", header()) + "\n" + text.substring(text.indexOf('\n') + 1)), taker);
        return from == 0;
    }

    private void parse(Reader text, Consumer<Cells> taker) throws IOException {
        try (CsvReader<NamedCsvRecord> rows = CsvReader.builder().ofNamedCsvRecord(text)) {
            rows.forEach(row -> taker.accept(new Cells(row.getFieldsAsMap())));
        } catch (CsvParseException e) {
            throw new IOException(path.getFileName() + " is not as Sparrow wrote it", e);
        } catch (UncheckedIOException e) {
            throw new IOException(OutputFolder.reason(e), e);
        }
    }

    private long size() throws IOException {
        return Files.exists(path) ? Files.size(path) : 0;
    }

    private List<Long> markAt(long bytes) throws IOException {
        int checked = (int) Math.min(bytes, CHECKED_BYTES);
        return List.of(bytes, checksumOfEnd(read(bytes - checked, checked)));
    }

    private byte[] read(long from, int length) throws IOException {
        byte[] bytes = new byte[length];
        if (length > 0) {
            try (var file = new RandomAccessFile(path.toFile(), "r")) {
                file.seek(from);
                file.readFully(bytes);
            }
        }
        return bytes;
    }

    private static long checksumOfEnd(byte[] bytes) {
        CRC32 checksum = new CRC32();
        checksum.update(Arrays.copyOfRange(bytes, Math.max(0, bytes.length - CHECKED_BYTES), bytes.length));
        return checksum.getValue();
    }
}
