package sparrow.result;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Values under their names in a file, in order: a JSON object's fields, or a table's columns. */
public final class Fields extends LinkedHashMap<String, @Nullable Object> {
    private static final long serialVersionUID = 1;

    /** Adds a value to these fields. */
    public Fields and(String name, @Nullable Object value) {
        put(name, value);
        return this;
    }

    public Fields and(Map<String, ? extends @Nullable Object> more) {
        putAll(more);
        return this;
    }
}
