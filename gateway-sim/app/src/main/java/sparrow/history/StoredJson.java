package sparrow.history;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonDeserializer;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonSerializer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import sparrow.result.Cells;
import sparrow.result.OutputFolder.Content;

/** Stored JSON as objects with the same fields. A field that the file lacks keeps its first value. */
final class StoredJson {
    private static final Gson GSON = new GsonBuilder()
            .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
            .setPrettyPrinting()
            .disableHtmlEscaping()
            .registerTypeAdapter(Cells.class, (JsonSerializer<Cells>) (row, type, to) -> to.serialize(row.byName()))
            .registerTypeAdapter(Cells.class, (JsonDeserializer<Cells>) (json, type, from) -> cells(json))
            .create();

    private StoredJson() {}

    static Content of(Object stored) {
        return out -> out.write(GSON.toJson(stored) + "\n");
    }

    /** Throws {@link IllegalArgumentException} if the file holds no such object. */
    static <T> T read(Path file, Class<T> type) throws IOException {
        try {
            JsonObject json = JsonParser.parseString(Files.readString(file)).getAsJsonObject();
            json.entrySet().removeIf(field -> field.getValue().isJsonNull());
            return GSON.fromJson(json, type);
        } catch (JsonParseException | IllegalStateException e) {
            throw new IllegalArgumentException(file.getFileName() + " is damaged", e);
        }
    }

    /** An object's plain values, as text. */
    private static Cells cells(JsonElement json) {
        Map<String, String> cells = new LinkedHashMap<>();
        json.getAsJsonObject()
                .asMap()
                .forEach((name, value) -> cells.put(name, value.isJsonPrimitive() ? value.getAsString() : ""));
        return new Cells(cells);
    }
}
