package sparrow.result;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparrow.api.Status;
import sparrow.input.ErrorMessages;

/**
 * A stored row, by the names of its columns. One that it lacks reads as empty. A cell that is not of
 * its type throws {@link IllegalArgumentException}.
 */
public record Cells(Map<String, String> byName) {
    public static final Cells NONE = new Cells(Map.of());

    /** Those values as a table holds them. */
    public static Cells of(Map<String, @Nullable Object> values) {
        Map<String, String> cells = new LinkedHashMap<>();
        values.forEach((name, value) -> cells.put(name, Csv.cell(value)));
        return new Cells(cells);
    }

    public Cells with(String name, Object value) {
        return with(new Cells(Map.of(name, value.toString())));
    }

    public Cells with(Cells others) {
        Map<String, String> cells = new LinkedHashMap<>(byName);
        cells.putAll(others.byName);
        return new Cells(cells);
    }

    public String text(String name) {
        return byName.getOrDefault(name, "");
    }

    /** NaN if the cell is empty. */
    public double number(String name) {
        return text(name).isEmpty() ? Double.NaN : Double.parseDouble(text(name));
    }

    /** A sum, which is 0 if the cell is empty. */
    double amount(String name) {
        return text(name).isEmpty() ? 0 : number(name);
    }

    /** 0 if the cell is empty. */
    public long count(String name) {
        return text(name).isEmpty() ? 0 : Long.parseLong(text(name));
    }

    long nanos(String secondsName) {
        return Math.round(1e9 * amount(secondsName));
    }

    boolean flag(String name) {
        return Boolean.parseBoolean(text(name));
    }

    /** The one of those values that the cell names. */
    public <T extends Enum<T>> Optional<T> choice(String name, T[] values) {
        return Stream.of(values)
                .filter(value -> ErrorMessages.label(value).equals(text(name)))
                .findFirst();
    }

    public Status status() {
        return choice("status", Status.values())
                .orElseThrow(() -> new IllegalArgumentException("unknown status '" + text("status") + "'"));
    }

    /** What the row with each of those ids holds, or {@code absent} where there is none. */
    public static <T> List<T> byId(List<Cells> rows, List<String> ids, Function<Cells, T> reader, T absent) {
        Map<String, T> read = new HashMap<>();
        rows.forEach(row -> read.put(row.text("id"), reader.apply(row)));
        return ids.stream().map(id -> read.getOrDefault(id, absent)).toList();
    }
}
