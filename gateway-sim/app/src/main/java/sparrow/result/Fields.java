package sparrow.result;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparrow.input.ErrorMessages;

/**
 * Values under their names in a file, in order: a JSON object's fields, or a table's row. One that is absent reads as
 * empty, and one that is not of the type that is asked for throws {@link IllegalArgumentException}.
 */
public final class Fields extends LinkedHashMap<String, @Nullable Object> {
    private static final long serialVersionUID = 1;

    /** A copy of a map; empty for null. */
    public static Fields of(@Nullable Object object) {
        var fields = new Fields();
        if (object instanceof Map<?, ?> map) {
            map.forEach((name, value) -> fields.put(name.toString(), value));
        } else if (object != null) {
            throw new IllegalArgumentException("an object is damaged");
        }
        return fields;
    }

    /** Adds a value to these fields. */
    public Fields and(String name, @Nullable Object value) {
        put(name, value);
        return this;
    }

    public Fields and(Map<String, ? extends @Nullable Object> more) {
        putAll(more);
        return this;
    }

    /** These values as the text that a table holds. */
    public Fields cells() {
        var cells = new Fields();
        forEach((name, value) -> cells.put(name, Csv.cell(value)));
        return cells;
    }

    public String text(String name) {
        return Objects.toString(get(name), "");
    }

    /** NaN if it is empty. */
    public double number(String name) {
        if (get(name) instanceof Number number) {
            return number.doubleValue();
        }
        return text(name).isEmpty() ? Double.NaN : Double.parseDouble(text(name));
    }

    /** A sum, which is 0 if it is empty. */
    public double amount(String name) {
        return text(name).isEmpty() ? 0 : number(name);
    }

    /** 0 if it is empty. */
    public long count(String name) {
        return text(name).isEmpty() ? 0 : Long.parseLong(text(name));
    }

    /** The one of those constants whose label it is. */
    public <T extends Enum<T>> T choice(String name, T[] constants) {
        return Stream.of(constants)
                .filter(constant -> ErrorMessages.label(constant).equals(text(name)))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("unknown " + name + " '" + text(name) + "'"));
    }

    public Fields object(String name) {
        return of(get(name));
    }

    public List<Fields> objects(String name) {
        return list(name).stream().map(Fields::of).toList();
    }

    public List<String> texts(String name) {
        return list(name).stream().map(String::valueOf).toList();
    }

    private List<?> list(String name) {
        if (Objects.requireNonNullElse(get(name), List.of()) instanceof List<?> items) {
            return items;
        }
        throw new IllegalArgumentException("the list '" + name + "' is damaged");
    }

    /** For each of those ids, the row that has it, or else that one. */
    public static List<Fields> byId(List<Fields> rows, List<String> ids, Fields absent) {
        Map<String, Fields> found = new HashMap<>();
        rows.forEach(row -> found.put(row.text("id"), row));
        return ids.stream().map(id -> found.getOrDefault(id, absent)).toList();
    }
}
