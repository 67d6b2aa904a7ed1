package sparrow.live;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sparrow.control.Versions;
import sparrow.deploy.Deployment;
import sparrow.gateway.Site;
import sparrow.gateway.Standing;
import sparrow.mqtt.RetainedTopics;
import sparrow.mqtt.Topics;
import sparrow.result.Json;
import sparrow.result.NodeResult;
import sparrow.result.SolveResult;
import sparrow.screening.Quality;

/** Publishes the gateway's state, each node's and the last result, as docs/reference/live.md lists them. */
public final class LiveView implements AutoCloseable {
    /** The gateway's state is published at least this often, so that a reader can tell when it has died. */
    static final Duration HEARTBEAT = Duration.ofSeconds(10);

    private static final int FORMAT = 1;

    /** A provisioned Mosquitto hangs up on a packet that is 64 kB longer than a report. */
    private static final int MOST_BYTES = 60_000;

    private static final int MOST_ITEMS = 1000;

    private final Deployment deployment;
    private final Topics topics;
    private final String network;
    private final RetainedTopics retained;
    private final Optional<LiveMap> map;
    private volatile String state = "";
    private volatile long toldNanos;
    private @Nullable SolveResult last;
    private int lastNumber;

    public LiveView(Site site) {
        deployment = site.deployment();
        topics = site.topics();
        map = Optional.ofNullable(deployment.problem().field()).map(field -> new LiveMap(deployment.problem(), field));
        network = HexFormat.of().toHexDigits(deployment.network().ids().hashCode());
        Map<String, @Nullable Object> lastWill = gatewayFields("silent");
        lastWill.put("updated", null);
        retained = new RetainedTopics(site.broker(), this::heartbeat, topics.liveGateway(), Json.of(lastWill));
    }

    /** The gateway waits for nodes, which stand so. */
    public void waiting(List<Standing> standings) {
        publishNodes(standings);
        tell("waiting");
    }

    public void solving() {
        tell("solving");
    }

    /** Publishes a solve with that number and those fields of {@code result.json}, the result last. */
    public void solved(int number, SolveResult solve, Map<String, @Nullable Object> fields, List<Standing> standings) {
        last = solve;
        lastNumber = number;
        publishNodes(standings);
        map.ifPresent(drawn -> put(topics.liveMap(), drawn.addTo(header(), number, solve)));
        Map<String, @Nullable Object> result = new LinkedHashMap<>(fields);
        result.put("solve", number);
        result.put("updated", now());
        put(topics.liveResult(), result);
        tell("idle");
    }

    @Override
    public void close() {
        if (!state.isEmpty()) {
            tell("stopped");
        }
        retained.close();
    }

    private void heartbeat() {
        if (!state.isEmpty() && System.nanoTime() - toldNanos > HEARTBEAT.toNanos()) {
            synchronized (this) {
                tell(state);
            }
        }
    }

    private synchronized void tell(String newState) {
        state = newState;
        toldNanos = System.nanoTime();
        put(topics.liveGateway(), gatewayFields(state));
    }

    private Map<String, @Nullable Object> gatewayFields(String gatewayState) {
        Map<String, @Nullable Object> fields = header();
        fields.put("state", gatewayState);
        fields.put("nodes", deployment.network().size());
        fields.put("protocol", Versions.PROTOCOL);
        fields.put("version", Versions.RELEASE);
        return fields;
    }

    private void publishNodes(List<Standing> standings) {
        for (int node = 0; node < standings.size(); node++) {
            String id = deployment.network().ids().get(node);
            Standing standing = standings.get(node);
            Map<String, @Nullable Object> fields = header();
            fields.put("id", Json.id(id));
            fields.put("number", node);
            fields.put("state", stateOf(node, standing));
            fields.put("reason", standing.present() ? "" : standing.obstacle());
            fields.put("protocol", standing.protocol() == 0 ? null : standing.protocol());
            fields.put("version", standing.release().isEmpty() ? null : standing.release());
            if (last != null) {
                addSolve(fields, node, last);
            }
            put(topics.liveNode(id), fields);
        }
    }

    private String stateOf(int node, Standing standing) {
        if (!standing.present()) {
            return standing.obstacle().isEmpty() ? "missing" : "refused";
        }
        boolean diedInTheSolve = last != null
                && state.equals("solving")
                && !last.nodes().get(node).alive();
        return diedInTheSolve ? "missing" : "alive";
    }

    private void addSolve(Map<String, @Nullable Object> fields, int node, SolveResult solve) {
        NodeResult own = solve.nodes().get(node);
        List<Double> readings = Arrays.stream(deployment.dealtRows()[node])
                .mapToObj(row -> solve.readings()[row])
                .toList();
        fields.put("solve", lastNumber);
        fields.put("status", own.status().label());
        fields.put("rounds", own.rounds());
        fields.put("reading", readings.isEmpty() ? null : readings.get(0));
        fields.put("readings", readings);
        fields.put(
                "quality",
                Arrays.stream(deployment.dealtRows()[node])
                        .mapToObj(solve.solved().qualities()::get)
                        .max(Comparator.naturalOrder())
                        .map(Quality::label)
                        .orElse(null));
        fields.put("fault", own.fault());
        fields.put("traffic_j", own.cost().joules().traffic());
        fields.put("radio_j", own.cost().joules().radio());
        fields.put("board_j", own.cost().joules().board());
        fields.put("measured_j", own.cost().measuredJoules());
    }

    private Map<String, @Nullable Object> header() {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("format", FORMAT);
        fields.put("network", network);
        fields.put("updated", now());
        return fields;
    }

    /** Cuts the lists ever shorter, until the text fits. */
    private void put(String topic, Map<String, @Nullable Object> fields) {
        String text = Json.inPage(fields);
        for (int most = MOST_ITEMS;
                most > 0 && text.getBytes(StandardCharsets.UTF_8).length > MOST_BYTES;
                most = most * 3 / 4) {
            for (var field : fields.entrySet()) {
                field.setValue(shortened(field.getValue(), most));
            }
            fields.put("shortened", true);
            text = Json.inPage(fields);
        }
        retained.put(topic, text);
    }

    private static @Nullable Object shortened(@Nullable Object value, int most) {
        if (value instanceof Map<?, ?> entries) {
            Map<Object, Object> first = new LinkedHashMap<>();
            entries.entrySet().stream().limit(most).forEach(entry -> first.put(entry.getKey(), entry.getValue()));
            return first;
        }
        return value instanceof List<?> items ? items.stream().limit(most).toList() : value;
    }

    private static String now() {
        return Instant.now().truncatedTo(ChronoUnit.MILLIS).toString();
    }
}
