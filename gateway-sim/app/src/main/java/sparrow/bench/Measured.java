package sparrow.bench;

import java.util.Map;
import sparrow.result.Json;

/** What a benchmark found, for a script and for a person. */
public record Measured(Map<String, Object> fields, String text) {
    public String printed(boolean asJson) {
        return asJson ? Json.of(fields) : text;
    }
}
