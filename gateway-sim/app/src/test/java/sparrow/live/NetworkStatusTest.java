package sparrow.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import sparrow.control.Topics;
import sparrow.testing.Needs;

class NetworkStatusTest {
    private static final Topics TOPICS = new Topics("lab");
    private static final Instant THEN = Instant.parse("2026-01-01T10:00:00Z");
    private static final Map<String, String> RETAINED = Map.of(
            TOPICS.liveGateway(),
            "{\"network\": \"a\", \"state\": \"waiting\", \"updated\": \"" + THEN + "\"}",
            TOPICS.liveNode("10"),
            "{\"network\": \"a\", \"id\": 10, \"number\": 1, \"state\": \"refused\", \"reason\": \"no \\u001b[2Jm\"}",
            TOPICS.liveNode("9"),
            "{\"network\": \"a\", \"id\": 9, \"number\": 0, \"state\": \"alive\", \"reading\": 2.5, \"board_j\": 0.25}",
            TOPICS.liveNode("gone"),
            "{\"network\": \"earlier\", \"id\": \"gone\"}",
            TOPICS.liveNode("spoilt"),
            "{");

    @Test
    void showsThisNetworksNodesInOrderAsPlainText() {
        assertThat(new NetworkStatus(TOPICS, RETAINED, THEN).table().lines().map(line -> line.replaceAll(" +", " ")))
                .containsExactly(
                        "Gateway: waiting as of 2026-01-01T10:00:00Z, version -",
                        "No solve yet.",
                        "",
                        "node state version reading traffic board measured fault",
                        "9 alive - 2.5000 - 250 mJ - -",
                        "10 refused - - - - - no [2Jm");
    }

    @Test
    void readsTheStoredSampleOfFormat1() throws IOException {
        Path sample = Needs.checkout().resolve("gateway-sim/app/src/test/resources/sparrow/live/format-1");
        Map<String, String> retained = Map.of(
                TOPICS.liveGateway(), Files.readString(sample.resolve("gateway.json")),
                TOPICS.liveResult(), Files.readString(sample.resolve("result.json")),
                TOPICS.liveNode("0"), Files.readString(sample.resolve("node-0.json")));
        assertThat(new NetworkStatus(TOPICS, retained, Instant.MAX).table().replaceAll(" +", " "))
                .contains(
                        "Gateway: stopped",
                        "converged after 9 rounds of tree, traffic 39.5 mJ",
                        "0 unknown 0.1.0 (control 2) -0.13394 3.09 mJ 771 mJ - -");
    }

    @Test
    void aGatewayThatWasKilledIsSilent() {
        var status = new NetworkStatus(TOPICS, RETAINED, THEN.plusSeconds(61));
        assertThat(status.json())
                .contains("\"state\": \"silent\"", "\"result\": null")
                .doesNotContain("alive");
        assertThat(status.troubles()).containsExactly("gateway: silent as of " + THEN);
    }

    @Test
    void eachTroubleHasALine() {
        Map<String, String> retained = new HashMap<>(RETAINED);
        retained.put(TOPICS.liveResult(), "{\"solve\": 7, \"status\": \"degraded\"}");
        retained.computeIfPresent(
                TOPICS.liveNode("9"), (topic, text) -> text.replace("}", ", \"quality\": \"stuck\"}"));
        assertThat(new NetworkStatus(TOPICS, retained, THEN).troubles())
                .containsExactly(
                        "gateway: waiting for nodes",
                        "solve 7: degraded",
                        "node 9: reading left out: stuck",
                        "node 10: refused; no  [2Jm");

        retained.replaceAll((topic, text) ->
                text.replace("waiting", "idle").replace("degraded", "converged").replace("stuck", "excluded"));
        retained.remove(TOPICS.liveNode("10"));
        assertThat(new NetworkStatus(TOPICS, retained, THEN).troubles()).isEmpty();
    }
}
