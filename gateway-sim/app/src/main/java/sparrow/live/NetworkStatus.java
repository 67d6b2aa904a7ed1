package sparrow.live;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import sparrow.control.Topics;
import sparrow.failure.EnvironmentException;
import sparrow.mqtt.Broker;
import sparrow.mqtt.RetainedTopics;
import sparrow.result.Fields;
import sparrow.result.Units;
import sparrow.screening.Quality;

/** What a {@link LiveView} has left on a broker, as a table or as one JSON object. */
public final class NetworkStatus {
    private static final Duration QUIET = Duration.ofSeconds(2);
    private static final int MISSED_HEARTBEATS = 6;
    private static final String NONE = "-";
    private static final List<String> RUNNING = List.of("waiting", "solving", "idle");

    private final JsonObject gateway;
    private final JsonObject result;
    private final List<JsonObject> nodes;

    /** From the retained texts by topic. Nodes that an earlier network of that name left behind are passed over. */
    NetworkStatus(Topics topics, Map<String, String> texts, Instant now) {
        gateway = parse(texts.getOrDefault(topics.liveGateway(), ""));
        result = parse(texts.getOrDefault(topics.liveResult(), ""));
        nodes = texts.entrySet().stream()
                .filter(entry -> entry.getKey().startsWith(topics.liveNode("")))
                .map(entry -> parse(entry.getValue()))
                .filter(node -> text(node, "network").equals(text(gateway, "network")))
                .sorted(Comparator.comparing(node -> number(node, "number").orElse(0.0)))
                .toList();
        boolean stale = isOverdue(text(gateway, "updated"), now);
        if (stale && isRunning()) {
            gateway.addProperty("state", "silent");
        }
        if (stale) {
            nodes.forEach(node -> node.addProperty("state", "unknown")); // Only a gateway hears from them.
        }
    }

    /** Reads the broker, or throws an {@link EnvironmentException} if no gateway has written there. */
    public static NetworkStatus read(Broker broker, Topics topics) throws InterruptedException {
        Map<String, String> texts =
                RetainedTopics.read(broker, topics.everyLive(), sofar -> isComplete(topics, sofar), QUIET);
        if (!texts.containsKey(topics.liveGateway())) {
            throw new EnvironmentException("the broker at " + broker + " holds no live view of the network '"
                    + topics.name() + "'; start its gateway. If that is running, the broker's access list lacks "
                    + topics.everyLive() + ": run 'sparrow provision' again, and restart Mosquitto");
        }
        return new NetworkStatus(topics, texts, Instant.now());
    }

    /** A line for each thing that needs an operator; none if all is well. */
    public List<String> troubles() {
        if (!isRunning()) {
            return List.of("gateway: " + gatewayState());
        }
        List<String> troubles = new ArrayList<>();
        if (text(gateway, "state").equals("waiting")) {
            troubles.add("gateway: waiting for nodes");
        }
        if (!result.isEmpty() && !text(result, "status").equals("converged")) {
            troubles.add("solve " + text(result, "solve") + ": " + text(result, "status"));
        }
        for (JsonObject node : nodes) {
            String trouble = text(node, "state").equals("alive")
                    ? fault(node)
                    : text(node, "state") + (fault(node).equals(NONE) ? "" : "; " + fault(node));
            if (!trouble.equals(NONE)) {
                troubles.add("node " + text(node, "id") + ": " + trouble);
            }
        }
        return troubles;
    }

    public String json() {
        Fields all = new Fields()
                .and("gateway", gateway)
                .and("result", result.isEmpty() ? null : result)
                .and("nodes", nodes);
        var gson = new GsonBuilder().setPrettyPrinting().serializeNulls().disableHtmlEscaping();
        return gson.create().toJson(all) + "\n";
    }

    public String table() {
        var out = new StringBuilder("Gateway: " + gatewayState() + ", version " + version(gateway) + "\n");
        if (result.isEmpty()) {
            out.append("No solve yet.\n");
        } else {
            JsonObject energy = result.get("energy") instanceof JsonObject found ? found : new JsonObject();
            out.append("Solve " + text(result, "solve") + " at " + text(result, "updated") + ": "
                    + text(result, "status") + " after "
                    + Units.count(number(result, "rounds").orElse(0.0).intValue(), "round") + " of "
                    + text(result, "algorithm") + ", traffic " + joules(energy, "traffic_j") + "\n");
        }
        if (result.get("warnings") instanceof JsonArray warnings) {
            warnings.forEach(warning -> out.append("Warning: " + text(warning) + "\n"));
        }
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("node", "state", "version", "reading", "traffic", "board", "measured", "fault"));
        nodes.forEach(node -> rows.add(row(node)));
        return out + "\n" + String.join("\n", Units.aligned(rows, rows.get(0).size())) + "\n";
    }

    private static boolean isComplete(Topics topics, Map<String, String> texts) {
        double size = number(parse(texts.getOrDefault(topics.liveGateway(), "")), "nodes")
                .orElse(Double.POSITIVE_INFINITY);
        return texts.size() >= size + 2
                && texts.containsKey(topics.liveResult())
                && new NetworkStatus(topics, texts, Instant.now()).nodes.size() >= size;
    }

    private static List<String> row(JsonObject node) {
        return List.of(
                text(node, "id"),
                text(node, "state"),
                version(node),
                number(node, "reading")
                        .map(value -> String.format(Locale.ROOT, "%.5g", value))
                        .orElse(NONE),
                joules(node, "traffic_j"),
                joules(node, "board_j"),
                joules(node, "measured_j"),
                fault(node));
    }

    /** A last will has no time, since it is written beforehand. */
    private String gatewayState() {
        String updated = text(gateway, "updated");
        return text(gateway, "state") + (updated.equals(NONE) ? "" : " as of " + updated);
    }

    private boolean isRunning() {
        return RUNNING.contains(text(gateway, "state"));
    }

    /** Why it is refused, why its hardware failed, or why its reading was not believed. */
    private static String fault(JsonObject node) {
        String quality = text(node, "quality");
        boolean screened = Stream.of(Quality.values())
                .anyMatch(each -> each.isScreened() && each.label().equals(quality));
        return Stream.of(text(node, "reason"), text(node, "fault"))
                .filter(text -> !text.equals(NONE))
                .findFirst()
                .orElse(screened ? "reading left out: " + quality : NONE);
    }

    private static boolean isOverdue(String updated, Instant now) {
        try {
            return Instant.parse(updated)
                    .plus(LiveView.HEARTBEAT.multipliedBy(MISSED_HEARTBEATS))
                    .isBefore(now);
        } catch (DateTimeParseException e) {
            return true;
        }
    }

    private static String version(JsonObject fields) {
        return number(fields, "protocol").isEmpty()
                ? NONE
                : text(fields, "version") + " (control " + text(fields, "protocol") + ")";
    }

    private static String joules(JsonObject fields, String name) {
        return number(fields, name).map(value -> Units.scaled(value, "J")).orElse(NONE);
    }

    private static Optional<Double> number(JsonObject fields, String name) {
        return fields.get(name) instanceof JsonPrimitive value && value.isNumber()
                ? Optional.of(value.getAsDouble())
                : Optional.empty();
    }

    private static String text(JsonObject fields, String name) {
        return fields.has(name) ? text(fields.get(name)) : NONE;
    }

    /** It comes from another machine, and must not steer the terminal. */
    private static String text(JsonElement value) {
        String text = value.isJsonPrimitive() ? value.getAsString().replaceAll("\\p{Cc}+", " ") : "";
        return text.isEmpty() ? NONE : text;
    }

    /** What is not an object, as when someone has cleared a topic, has no fields. */
    private static JsonObject parse(String text) {
        try {
            return JsonParser.parseString(text) instanceof JsonObject fields ? fields : new JsonObject();
        } catch (JsonParseException e) {
            return new JsonObject();
        }
    }
}
