package sparrow.history;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import sparrow.result.Cells;
import sparrow.result.Warnings;

/** An object of a stored JSON file. A part that it lacks reads as empty. */
record StoredJson(JsonObject json) {
    /** Throws {@link IllegalArgumentException} if the file holds no object. */
    static StoredJson read(Path file) throws IOException {
        try {
            return new StoredJson(JsonParser.parseString(Files.readString(file)).getAsJsonObject());
        } catch (JsonParseException | IllegalStateException e) {
            throw new IllegalArgumentException(file.getFileName() + " is damaged", e);
        }
    }

    Set<String> names() {
        return json.keySet();
    }

    StoredJson object(String name) {
        return new StoredJson(json.get(name) instanceof JsonObject object ? object : new JsonObject());
    }

    /** Its plain values, as text. */
    Cells cells() {
        Map<String, String> cells = new LinkedHashMap<>();
        json.asMap().forEach((name, value) -> cells.put(name, value.isJsonPrimitive() ? value.getAsString() : ""));
        return new Cells(cells);
    }

    List<String> texts(String name) {
        return items(name)
                .filter(JsonElement::isJsonPrimitive)
                .map(JsonElement::getAsString)
                .toList();
    }

    List<Cells> objects(String name) {
        return items(name)
                .filter(JsonElement::isJsonObject)
                .map(item -> new StoredJson(item.getAsJsonObject()).cells())
                .toList();
    }

    Warnings warnings() {
        return new Warnings(texts("warnings"), cells().count("warnings_omitted"));
    }

    private Stream<JsonElement> items(String name) {
        return json.get(name) instanceof JsonArray items ? items.asList().stream() : Stream.empty();
    }
}
