package sparrow.result;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparrow.result.OutputFolder.Content;

/** Tables for spreadsheets and scripts. Numbers read back exactly, and text is never taken for a formula. */
public final class Csv {
    private static final String FORMULA_STARTS = "=+-@\t\r";
    private static final int PIECE_CHARACTERS = 8192;

    private Csv() {}

    /** A line for each item, under a header of the first one's keys, which all must share in the same order. */
    public static <T> Content table(List<T> items, Function<T, Map<String, @Nullable Object>> columns) {
        return lines(
                List.copyOf(columns.apply(items.get(0)).keySet()),
                () -> items.stream().map(item -> columns.apply(item).values()));
    }

    /** A header, then lines of cells. A cell that is null or NaN is left empty. */
    static Content lines(List<String> header, Supplier<Stream<? extends Collection<?>>> lines) {
        return out -> {
            Consumer<Collection<?>> csv = lineWriter(out);
            csv.accept(header);
            lines.get().forEachOrdered(csv);
        };
    }

    /** Writes each line of cells that it is given, or throws an {@link java.io.UncheckedIOException}. */
    public static Consumer<Collection<?>> lineWriter(Writer out) {
        CsvWriter csv = verbatimWriter(out);
        return cells -> {
            List<String> texts = new ArrayList<>(cells.size());
            cells.forEach(value -> texts.add(cell(value)));
            csv.writeRecord(texts);
        };
    }

    /** For cells that come from a table, and so are already safe. */
    public static CsvWriter verbatimWriter(Writer out) {
        return CsvWriter.builder().lineDelimiter(LineDelimiter.LF).bufferSize(0).build(out);
    }

    /** One value a line, with no header. Lines go out in pieces, since a writer takes a lock for each call. */
    public static Content vector(double[] values) {
        return out -> {
            StringBuilder piece = new StringBuilder();
            for (double value : values) {
                // An answer of millions of entries is nearly all zeros, which need no formatting.
                piece.append(Double.doubleToRawLongBits(value) == 0 ? "0.0" : Double.toString(value))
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
        if (value == null || (value instanceof Double number && number.isNaN())) {
            return "";
        }
        String text = value.toString();
        boolean formula = !(value instanceof Number) && !text.isEmpty() && FORMULA_STARTS.indexOf(text.charAt(0)) >= 0;
        return formula ? "'" + text : text;
    }
}
