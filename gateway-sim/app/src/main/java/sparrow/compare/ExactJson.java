package sparrow.compare;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import com.google.gson.ToNumberPolicy;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads what {@link sparrow.result.Json#exact} wrote, so that it prints as it would have: a count stays whole, and an
 * infinity infinite. NaN comes back as null, which every file prints alike.
 */
final class ExactJson {
    private static final Gson GSON = new GsonBuilder()
            .setObjectToNumberStrategy(ToNumberPolicy.LONG_OR_DOUBLE)
            .create();

    private ExactJson() {}

    /** Throws {@link IllegalArgumentException} for anything but a whole object, as do the two casts below. */
    static Map<String, @Nullable Object> parse(String text) {
        try {
            return object(GSON.fromJson(text, Object.class));
        } catch (JsonParseException e) {
            throw new IllegalArgumentException(e);
        }
    }

    static Map<String, @Nullable Object> object(@Nullable Object value) {
        if (!(value instanceof Map<?, ?> map)) {
            throw new IllegalArgumentException("not an object: " + value);
        }
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        map.forEach((name, field) -> fields.put(name.toString(), field));
        return fields;
    }

    static Number number(@Nullable Object value) {
        if (!(value instanceof Number number)) {
            throw new IllegalArgumentException("not a number: " + value);
        }
        return number;
    }
}
