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
import java.util.zip.CRC32;
import sparrow.result.Cells;
import sparrow.result.Csv;

/** A table on the disk, which grows at its end. It holds no descriptor between calls, so users may move it away. */
record TableFile(Path path) {
    /** Fewer bytes than any row of {@code solves.csv} has. */
    private static final int CHECKED_BYTES = 96;

    private static final int LONGEST_HEADER_BYTES = 8192;

    /**
     * A place in a table at which a solve's rows end.
     *
     * @param checksum of the bytes just before it, which tells whether the table is still the one that was marked
     */
    record Mark(long bytes, long checksum) {
        /** Where a table that ends here will end once those rows are added. */
        Mark after(String rows) {
            byte[] added = rows.getBytes(UTF_8);
            return new Mark(bytes + added.length, checksumOfEnd(added));
        }
    }

    /** The table's end. */
    Mark end() throws IOException {
        return markAt(size());
    }

    boolean reaches(Mark mark) throws IOException {
        return size() >= mark.bytes() && markAt(mark.bytes()).equals(mark);
    }

    void cutBackTo(Mark mark) throws IOException {
        if (size() > mark.bytes()) {
            try (var file = new RandomAccessFile(path.toFile(), "rw")) {
                file.setLength(mark.bytes());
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

    /** Replaces the table with one that has that header, and the rows that {@code rows} gives as cells. */
    void replace(List<String> header, Rows rows) throws IOException {
        Disk.replace(
                path,
                out -> {
                    CsvWriter csv = Csv.verbatimWriter(out);
                    csv.writeRecord(header);
                    rows.giveTo(row ->
                            csv.writeRecord(header.stream().map(row::text).toList()));
                },
                true);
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

    /** Reads the whole rows among the last bytes before the mark, and tells whether those were all of them. */
    boolean forLastRows(Mark mark, int mostBytes, Consumer<Cells> taker) throws IOException {
        long from = Math.max(0, mark.bytes() - mostBytes);
        String text = new String(read(from, (int) (mark.bytes() - from)), UTF_8);
        parse(new StringReader(String.join(",", header()) + "\n" + text.substring(text.indexOf('\n') + 1)), taker);
        return from == 0;
    }

    private void parse(Reader text, Consumer<Cells> taker) throws IOException {
        try (CsvReader<NamedCsvRecord> rows = CsvReader.builder().ofNamedCsvRecord(text)) {
            rows.forEach(row -> taker.accept(new Cells(row.getFieldsAsMap())));
        } catch (CsvParseException e) {
            throw new IOException(path.getFileName() + " is not as Sparrow wrote it", e);
        } catch (UncheckedIOException e) {
            throw new IOException(
                    e.getCause() == null ? e.getMessage() : e.getCause().getMessage(), e);
        }
    }

    private long size() throws IOException {
        return Files.exists(path) ? Files.size(path) : 0;
    }

    private Mark markAt(long bytes) throws IOException {
        int checked = (int) Math.min(bytes, CHECKED_BYTES);
        return new Mark(bytes, checksumOfEnd(read(bytes - checked, checked)));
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
