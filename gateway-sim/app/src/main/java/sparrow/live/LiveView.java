package sparrow.live;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparrow.control.Topics;
import sparrow.control.Versions;
import sparrow.deploy.Deployment;
import sparrow.gateway.Site;
import sparrow.gateway.Standing;
import sparrow.mqtt.RetainedTopics;
import sparrow.result.Cost;
import sparrow.result.Fields;
import sparrow.result.Json;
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
        String lastWill = Json.of(gatewayFields("silent").and("updated", null));
        retained = new RetainedTopics(site.broker(), this::heartbeat, topics.liveGateway(), lastWill);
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
    public void solved(int number, SolveResult solve, Fields fields, List<Standing> standings) {
        last = solve;
        lastNumber = number;
        publishNodes(standings);
        map.ifPresent(
                drawn -> put(topics.liveMap(), header().and("solve", number).and(drawn.of(solve))));
        put(topics.liveResult(), fields.and("solve", number).and("updated", now()));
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

    private Fields gatewayFields(String gatewayState) {
        return header().and("state", gatewayState)
                .and("nodes", deployment.network().size())
                .and("protocol", Versions.PROTOCOL)
                .and("version", Versions.RELEASE);
    }

    private void publishNodes(List<Standing> standings) {
        for (int node = 0; node < standings.size(); node++) {
            String id = deployment.network().ids().get(node);
            Standing standing = standings.get(node);
            Fields fields = header().and("id", Json.id(id))
                    .and("number", node)
                    .and("state", stateOf(node, standing))
                    .and("reason", standing.present() ? "" : standing.obstacle())
                    .and("protocol", standing.protocol() == 0 ? null : standing.protocol())
                    .and("version", standing.release().isEmpty() ? null : standing.release());
            put(topics.liveNode(id), last == null ? fields : fields.and(part(node, last)));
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

    /** A node's part in a solve. */
    private Fields part(int node, SolveResult solve) {
        SolveResult.Node own = solve.nodes().get(node);
        Cost cost = solve.totals().ledgers().get(node);
        int[] rows = deployment.dealtRows()[node];
        List<Double> readings =
                IntStream.of(rows).mapToObj(row -> solve.solved().values()[row]).toList();
        Optional<Quality> worst =
                IntStream.of(rows).mapToObj(solve.solved().qualities()::get).max(Comparator.naturalOrder());
        return new Fields()
                .and("solve", lastNumber)
                .and("status", own.status().label())
                .and("rounds", own.rounds())
                .and("reading", readings.isEmpty() ? null : readings.get(0))
                .and("readings", readings)
                .and("quality", worst.map(Quality::label).orElse(null))
                .and("fault", own.fault())
                .and("traffic_j", cost.joules().traffic())
                .and("radio_j", cost.joules().radio())
                .and("board_j", cost.joules().board())
                .and("measured_j", cost.measuredJoules());
    }

    private Fields header() {
        return new Fields().and("format", FORMAT).and("network", network).and("updated", now());
    }

    /** Cuts the lists ever shorter, until the text fits. */
    private void put(String topic, Fields fields) {
        String text = Json.inPage(fields);
        for (int most = MOST_ITEMS;
                most > 0 && text.getBytes(StandardCharsets.UTF_8).length > MOST_BYTES;
                most = most * 3 / 4) {
            int kept = most;
            fields.replaceAll((name, value) -> shortened(value, kept));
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
