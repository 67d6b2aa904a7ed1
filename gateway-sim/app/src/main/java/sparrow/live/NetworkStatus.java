package sparrow.live;

import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparrow.control.Topics;
import sparrow.failure.EnvironmentException;
import sparrow.mqtt.Broker;
import sparrow.mqtt.RetainedTopics;
import sparrow.result.Fields;
import sparrow.result.Json;
import sparrow.result.Units;
import sparrow.screening.Quality;

/** What a {@link LiveView} has left on a broker, as a table or as one JSON object. */
public final class NetworkStatus {
    private static final Duration QUIET = Duration.ofSeconds(2);
    private static final Duration SILENCE = LiveView.HEARTBEAT.multipliedBy(6);
    private static final String NONE = "-";
    private static final List<String> RUNNING = List.of("waiting", "solving", "idle");

    private final Fields gateway;
    private final Fields result;
    private final List<Fields> nodes;

    /** From the retained texts by topic. Nodes that an earlier network of that name left behind are passed over. */
    NetworkStatus(Topics topics, Map<String, String> texts, Instant now) {
        gateway = parse(texts, topics.liveGateway());
        result = parse(texts, topics.liveResult());
        nodes = texts.keySet().stream()
                .filter(topic -> topic.startsWith(topics.liveNode("")))
                .map(topic -> parse(texts, topic))
                .filter(node -> node.text("network").equals(gateway.text("network")))
                .sorted(Comparator.comparing(node -> number(node, "number").orElse(0.0)))
                .toList();
        if (isOverdue(gateway.text("updated"), now)) {
            if (RUNNING.contains(gateway.text("state"))) {
                gateway.put("state", "silent");
            }
            nodes.forEach(node -> node.put("state", "unknown")); // Only a gateway hears from them.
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

    private static boolean isComplete(Topics topics, Map<String, String> texts) {
        double size = number(parse(texts, topics.liveGateway()), "nodes").orElse(Double.POSITIVE_INFINITY);
        return texts.size() >= size + 2
                && texts.containsKey(topics.liveResult())
                && new NetworkStatus(topics, texts, Instant.now()).nodes.size() >= size;
    }

    /** A line for each thing that needs an operator; none if all is well. */
    public List<String> troubles() {
        if (!RUNNING.contains(gateway.text("state"))) {
            return List.of("gateway: " + gatewayState());
        }
        List<String> troubles = new ArrayList<>();
        if (gateway.text("state").equals("waiting")) {
            troubles.add("gateway: waiting for nodes");
        }
        if (!result.isEmpty() && !result.text("status").equals("converged")) {
            troubles.add("solve " + shown(result, "solve") + ": " + shown(result, "status"));
        }
        for (Fields node : nodes) {
            List<String> signs =
                    new ArrayList<>(node.text("state").equals("alive") ? List.of() : List.of(shown(node, "state")));
            fault(node).ifPresent(signs::add);
            if (!signs.isEmpty()) {
                troubles.add("node " + shown(node, "id") + ": " + String.join("; ", signs));
            }
        }
        return troubles;
    }

    public String json() {
        return Json.of(new Fields()
                .and("gateway", gateway)
                .and("result", result.isEmpty() ? null : result)
                .and("nodes", nodes));
    }

    public String table() {
        List<String> lines = new ArrayList<>();
        lines.add("Gateway: " + gatewayState() + ", version " + version(gateway));
        lines.add(result.isEmpty() ? "No solve yet." : lastSolve());
        if (result.get("warnings") instanceof List<?> warnings) {
            warnings.forEach(warning -> lines.add("Warning: " + shown(warning)));
        }
        lines.add("");
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("node", "state", "version", "reading", "traffic", "board", "measured", "fault"));
        nodes.forEach(node -> rows.add(row(node)));
        lines.addAll(Units.aligned(rows, rows.get(0).size()));
        return String.join("\n", lines) + "\n";
    }

    private String lastSolve() {
        Fields energy = result.get("energy") instanceof Map<?, ?> found ? Fields.of(found) : new Fields();
        return "Solve " + shown(result, "solve") + " at " + shown(result, "updated") + ": " + shown(result, "status")
                + " after " + Units.count(number(result, "rounds").orElse(0.0).intValue(), "round") + " of "
                + shown(result, "algorithm") + ", traffic " + joules(energy, "traffic_j");
    }

    private static List<String> row(Fields node) {
        return List.of(
                shown(node, "id"),
                shown(node, "state"),
                version(node),
                number(node, "reading")
                        .map(value -> Units.format("%.5g", value))
                        .orElse(NONE),
                joules(node, "traffic_j"),
                joules(node, "board_j"),
                joules(node, "measured_j"),
                fault(node).orElse(NONE));
    }

    /** A last will has no time, since it is written beforehand. */
    private String gatewayState() {
        return shown(gateway, "state")
                + (gateway.text("updated").isEmpty() ? "" : " as of " + shown(gateway, "updated"));
    }

    /** Why it is refused, why its hardware failed, or why its reading was not believed. */
    private static Optional<String> fault(Fields node) {
        Stream<String> screened = Stream.of(Quality.values())
                .filter(quality -> quality.isScreened() && quality.label().equals(node.text("quality")))
                .map(quality -> "reading left out: " + quality.label());
        return Stream.concat(Stream.of(shown(node, "reason"), shown(node, "fault")), screened)
                .filter(text -> !text.equals(NONE))
                .findFirst();
    }

    private static boolean isOverdue(String updated, Instant now) {
        try {
            return Instant.parse(updated).plus(SILENCE).isBefore(now);
        } catch (DateTimeParseException e) {
            return true;
        }
    }

    private static String version(Fields fields) {
        String both = shown(fields, "version") + " (control " + shown(fields, "protocol") + ")";
        return number(fields, "protocol").isEmpty() ? NONE : both;
    }

    private static String joules(Fields fields, String name) {
        return number(fields, name).map(value -> Units.scaled(value, "J")).orElse(NONE);
    }

    private static Optional<Double> number(Fields fields, String name) {
        return fields.get(name) instanceof Number value ? Optional.of(value.doubleValue()) : Optional.empty();
    }

    private static String shown(Fields fields, String name) {
        return shown(fields.get(name));
    }

    /** It comes from another machine, and must not steer the terminal. */
    private static String shown(@Nullable Object value) {
        return value == null || value.equals("") ? NONE : value.toString().replaceAll("\\p{Cc}+", " ");
    }

    /** What is not an object, as when someone has cleared a topic, has no fields. */
    private static Fields parse(Map<String, String> texts, String topic) {
        return Json.parse(texts.getOrDefault(topic, "")).orElseGet(Fields::new);
    }
}
