package sparrow.network;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sparrow.failure.BadInputException;
import sparrow.input.ErrorMessages;
import sparrow.input.time.Timestamp;

/** The line of JSON that begins a k7 trace. Any of its keys may be left out. */
final class TraceHeader {
    static final String NOT_A_TIME = "is not a time such as 2018-01-11T16:32:22.0";

    @Nullable
    Timestamp start;

    @Nullable
    Timestamp stop;

    /** Or 0 where the header does not say. */
    int nodeCount;

    final Set<Integer> channels = new HashSet<>();
    private final String place;

    TraceHeader(String place, String line) {
        this.place = place;
        if (!line.startsWith("{")) {
            throw error("a k7 trace begins with a line of JSON, such as {\"node_count\": 50, ...}");
        }
        try (JsonParser json = new JsonFactory().createParser(line)) {
            json.nextToken();
            for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
                if (json.nextToken() != JsonToken.VALUE_NULL) {
                    read(key, json);
                }
            }
        } catch (IOException e) {
            throw new BadInputException(place + ": the trace's header is not valid JSON", e);
        }
        if (start != null && stop != null && stop.since(start).isNegative()) {
            throw error("stop_date is before start_date");
        }
    }

    private void read(String key, JsonParser json) throws IOException {
        switch (key) {
            case "start_date" -> start = time(key, json.getText());
            case "stop_date" -> stop = time(key, json.getText());
            case "node_count" -> nodeCount = count(key, json);
            case "channels" -> {
                if (!json.isExpectedStartArrayToken()) {
                    throw error("channels must be a list, such as [11, 26]");
                }
                while (json.nextToken() != JsonToken.END_ARRAY) {
                    channels.add(count("a channel", json));
                }
            }
            default -> json.skipChildren();
        }
    }

    private int count(String what, JsonParser json) throws IOException {
        if (!json.getText().matches("\\d{1,9}")) {
            throw error(what + " must be a whole number, not " + ErrorMessages.quote(json.getText()));
        }
        return Integer.parseInt(json.getText());
    }

    private Timestamp time(String key, String text) {
        return Timestamp.parse(text).orElseThrow(() -> error(key + " " + ErrorMessages.quote(text) + " " + NOT_A_TIME));
    }

    private BadInputException error(String cause) {
        return new BadInputException(place + ": " + cause);
    }
}
