package sparrow.result;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import com.google.gson.ToNumberPolicy;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Maps, lists, numbers, booleans and strings as strict JSON. A number that is not finite becomes null. */
public final class Json {
    private static final Pattern PLAIN_NUMBER = Pattern.compile("0|[1-9]\\d{0,14}");

    private Json() {}

    /** The fields as an indented object, ending with a new line. */
    public static String of(Map<String, ? extends @Nullable Object> fields) {
        return text(fields, "  ");
    }

    /** On one line, with nothing that could end a page's script element. */
    public static String inPage(Object value) {
        return text(value, "").replace("<", "\\u003c");
    }

    /** A node's id: a number where every reader gets the same digits back, and otherwise a string. */
    public static Object id(String id) {
        return PLAIN_NUMBER.matcher(id).matches() ? Long.valueOf(id) : id;
    }

    /** The fields of the object that the text is, if it is one. Numbers keep their digits. */
    public static Optional<Fields> parse(String text) {
        var gson = new GsonBuilder().setObjectToNumberStrategy(ToNumberPolicy.LAZILY_PARSED_NUMBER);
        try {
            return Optional.ofNullable(gson.create().fromJson(text, Object.class))
                    .filter(Map.class::isInstance)
                    .map(Fields::of);
        } catch (JsonParseException e) {
            return Optional.empty();
        }
    }

    private static String text(Object value, String indent) {
        StringWriter text = new StringWriter();
        // Gson's streaming writer alone: its object mapper takes long to start.
        try (JsonWriter json = new JsonWriter(text)) {
            json.setIndent(indent);
            write(value, json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text + "\n";
    }

    private static void write(@Nullable Object value, JsonWriter json) throws IOException {
        if (value == null || (value instanceof Double real && !Double.isFinite(real))) {
            json.nullValue();
        } else if (value instanceof Number || value instanceof Boolean) {
            json.jsonValue(Csv.cell(value));
        } else if (value instanceof Map<?, ?> fields) {
            json.beginObject();
            for (Map.Entry<?, ?> field : fields.entrySet()) {
                write(field.getValue(), json.name(field.getKey().toString()));
            }
            json.endObject();
        } else if (value instanceof List<?> items) {
            json.beginArray();
            for (Object item : items) {
                write(item, json);
            }
            json.endArray();
        } else {
            json.value(value.toString());
        }
    }
}
