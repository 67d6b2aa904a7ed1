package sparrow.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.RandomAccessFile;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import sparrow.result.Csv;
import sparrow.result.Fields;

/** A table on the disk, which grows at its end. It holds no descriptor between calls, so users may move it away. */
record TableFile(Path path) {
    private static final int CHECKED_BYTES = 96;
    private static final int LONGEST_HEADER_BYTES = 8192;

    /**
     * Where the table will end once those rows are added: its length, and a checksum of the bytes just before that,
     * which tells whether the table is still the one that was marked.
     */
    List<Long> markAfter(String rows) throws IOException {
        return mark(size(), rows.getBytes(UTF_8));
    }

    private List<Long> mark(long length, byte[] added) throws IOException {
        int ofAdded = Math.min(added.length, CHECKED_BYTES);
        var checksum = new CRC32();
        checksum.update(read(Math.max(0, length - (CHECKED_BYTES - ofAdded)), length));
        checksum.update(added, added.length - ofAdded, ofAdded);
        return List.of(length + added.length, checksum.getValue());
    }

    boolean reaches(@Nullable List<Long> mark) throws IOException {
        return mark != null
                && mark.size() == 2
                && size() >= mark.get(0)
                && mark(mark.get(0), new byte[0]).equals(mark);
    }

    /** Does so if it reaches the mark, and tells whether it does. */
    boolean cutBackTo(@Nullable List<Long> mark) throws IOException {
        if (mark == null || !reaches(mark)) {
            return false;
        } else if (size() > mark.get(0)) {
            try (var file = new RandomAccessFile(path.toFile(), "rw")) {
                file.setLength(mark.get(0));
            }
        }
        return true;
    }

    /** Readies it for rows with that header. It gains the columns that it lacks, empty in its old rows. */
    void continueUnder(List<String> header) throws IOException {
        if (!header().equals(header)) {
            Disk.replace(path, new Csv(header, lines -> forEachRow(lines::copy)), true);
        } else if (read(size() - 1, size())[0] != '\n') {
            Disk.append(path, "\n"); // An editor may leave the last line without its end.
        }
    }

    /** The names of the columns; none if the file is empty or absent. */
    List<String> header() throws IOException {
        String start = new String(read(0, Math.min(size(), LONGEST_HEADER_BYTES)), UTF_8);
        return start.isEmpty() ? List.of() : List.of(start.split("[\r\n]", 2)[0].split(",", -1));
    }

    /** All the rows of a short table. */
    List<Fields> rows() throws IOException {
        List<Fields> rows = new ArrayList<>();
        forEachRow(rows::add);
        return rows;
    }

    /** Reads every row, one at a time. An absent table has none. */
    void forEachRow(Consumer<Fields> taker) throws IOException {
        if (size() > 0) {
            parse(new InputStreamReader(Files.newInputStream(path), UTF_8), taker);
        }
    }

    /** Reads the whole rows among the last bytes, up to the mark if it holds, and tells whether those were all. */
    boolean forLastRows(@Nullable List<Long> mark, int mostBytes, Consumer<Fields> taker) throws IOException {
        long end = mark != null && reaches(mark) ? mark.get(0) : size();
        String text = new String(read(Math.max(0, end - mostBytes), end), UTF_8);
        parse(new StringReader(String.join(",", header()) + "\n" + text.substring(text.indexOf('\n') + 1)), taker);
        return end <= mostBytes;
    }

    private void parse(Reader text, Consumer<Fields> taker) throws IOException {
        try (var rows = CsvReader.builder().ofNamedCsvRecord(text)) {
            rows.forEach(row -> taker.accept(Fields.of(row.getFieldsAsMap())));
        } catch (CsvParseException e) {
            throw new IOException(path.getFileName() + " is not as Sparrow wrote it", e);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    private long size() throws IOException {
        return Files.exists(path) ? Files.size(path) : 0;
    }

    private byte[] read(long from, long to) throws IOException {
        byte[] bytes = new byte[(int) (to - from)];
        if (to > from) {
            try (var file = new RandomAccessFile(path.toFile(), "r")) {
                file.seek(from);
                file.readFully(bytes);
            }
        }
        return bytes;
    }
}
