package sparrow.result;

import com.fasterxml.jackson.core.io.NumberOutput;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sparrow.result.OutputFolder.Content;

/** A table for spreadsheets and scripts. Numbers read back exactly, and text is never taken for a formula. */
public record Csv(List<String> header, Rows rows) implements Content {
    private static final String FORMULA_STARTS = "=+-@\t\r";
    private static final int PIECE_CHARACTERS = 8192;

    /** A table's rows, which are made only as they are written. */
    @FunctionalInterface
    public interface Rows {
        void addTo(Lines lines) throws IOException;
    }

    /** Where rows go. A failure to write is an {@link UncheckedIOException}. */
    public record Lines(List<String> header, CsvWriter csv) {
        /** A cell that is null or NaN is left empty. */
        public void add(@Nullable Object... cells) {
            String[] texts = new String[cells.length];
            Arrays.setAll(texts, k -> cell(cells[k]));
            csv.writeRecord(texts);
        }

        /** Adds a row that comes from a table, and so is already safe, by the names of its columns. */
        public void copy(Fields stored) {
            csv.writeRecord(header.stream().map(stored::text).toList());
        }
    }

    /** The columns are named with commas between them. */
    public Csv(String header, Rows rows) {
        this(List.of(header.split(",")), rows);
    }

    /** A line for each item, under a header of the first one's keys, which all must share in the same order. */
    public static <T> Csv table(List<T> items, Function<T, Map<String, @Nullable Object>> columns) {
        return new Csv(
                List.copyOf(columns.apply(items.get(0)).keySet()),
                lines -> items.forEach(
                        item -> lines.add(columns.apply(item).values().toArray())));
    }

    @Override
    public void writeTo(Writer out) throws IOException {
        linesTo(out).add(header.toArray());
        writeRowsTo(out);
    }

    public void writeRowsTo(Writer out) throws IOException {
        rows.addTo(linesTo(out));
    }

    private Lines linesTo(Writer out) {
        return new Lines(
                header,
                CsvWriter.builder()
                        .lineDelimiter(LineDelimiter.LF)
                        .bufferSize(0)
                        .build(out));
    }

    /** One value a line, with no header. Lines go out in pieces, since a writer takes a lock for each call. */
    public static Content vector(double[] values) {
        return out -> {
            StringBuilder piece = new StringBuilder();
            for (double value : values) {
                // An answer of millions of entries is nearly all zeros, which need no formatting.
                piece.append(Double.doubleToRawLongBits(value) == 0 ? "0.0" : digits(value))
                        .append('\n');
                if (piece.length() >= PIECE_CHARACTERS) {
                    out.append(piece);
                    piece.setLength(0);
                }
            }
            out.append(piece);
        };
    }

    /** A value as a table holds it. */
    public static String cell(@Nullable Object value) {
        if (value instanceof Double real) {
            return real.isNaN() ? "" : digits(real);
        }
        String text = Objects.toString(value, "");
        boolean formula = !(value instanceof Number) && !text.isEmpty() && FORMULA_STARTS.indexOf(text.charAt(0)) >= 0;
        return formula ? "'" + text : text;
    }

    /** The fewest that read back exactly. Java 17's own way to them is much slower. */
    private static String digits(double value) {
        return NumberOutput.toString(value, true);
    }
}
