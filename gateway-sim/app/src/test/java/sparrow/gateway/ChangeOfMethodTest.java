package sparrow.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static sparrow.testing.Cli.sparrow;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import sparrow.mqtt.Broker;
import sparrow.testing.Cli;
import sparrow.testing.Needs;
import sparrow.testing.Programs;

/** Boards as processes of their own, on the provisioned Mosquitto, changed and watched from the desk. */
@Timeout(240)
@Execution(ExecutionMode.CONCURRENT)
class ChangeOfMethodTest {
    private static final List<String> PROBLEM = List.of("--generate=gaussian:18x24:2", "--nodes=6", "--beta=0.3");

    @TempDir
    Path folder;

    @Test
    void oneComparisonRunsFourMethodsOnTheSameBundlesWithTheSimulatorsBits() throws Exception {
        try (var rig = new Rig(folder, PROBLEM, "--host=2-5")) {
            rig.board(0);
            rig.board(1);
            rig.hostInThisProcess(2);
            List<String> varied = List.of("--vary=algorithm=d-admm,tree", "--vary=beta=0.05,0.1");
            Path real = folder.resolve("real");
            Path simulated = folder.resolve("simulated");
            sparrow("compare", rig.scenario("gateway"), "--testbed", varied, "--out", real)
                    .exits(0);
            sparrow("compare", PROBLEM, varied, "--out", simulated).exits(0);
            // Each is written in full, and any other bit of x would show in it.
            for (String figure : List.of("algorithm", "beta", "status", "rounds", "objective", "error")) {
                assertThat(Rig.column(real.resolve("compare.csv"), figure))
                        .hasSize(4)
                        .isEqualTo(Rig.column(simulated.resolve("compare.csv"), figure));
            }

            List<String> change = List.of("--beta=0.07", "--tolerance=1e-3", "--finish=estimate", "--codec=sparse");
            sparrow("gateway", rig.scenario("gateway"), change, "--out", folder.resolve("changed"))
                    .exits(0);
            sparrow("run", PROBLEM.subList(0, 2), change, "--out", folder.resolve("expected"))
                    .exits(0);
            assertThat(folder.resolve("changed/x.csv")).hasSameBinaryContentAs(folder.resolve("expected/x.csv"));

            expectLiveView(rig, folder.resolve("changed/result.json"));
            for (String login : List.of("viewer", "node-0", "host-2")) {
                assertThat(call(rig, login)).as(login).contains("Not authorized");
            }
            assertThat(call(rig, "gateway")).isEmpty();

            Cli unknown = sparrow(
                    "gateway",
                    rig.scenario("gateway"),
                    "--algorithm=d-lasso",
                    "--beta=0",
                    "--out",
                    folder.resolve("no"));
            assertThat(unknown.exits(3).err()).contains("nodes 0-1 cannot take part", "d-lasso");
        }
    }

    private static void expectLiveView(Rig rig, Path resultFile) throws IOException {
        JsonObject written =
                JsonParser.parseString(Files.readString(resultFile)).getAsJsonObject();
        String retained = Programs.output(
                "mosquitto_sub", "-L", url(rig, "viewer", "live/result"), "--retained-only", "-C", 1, "-W", 60);
        JsonObject live = JsonParser.parseString(retained).getAsJsonObject();
        assertThat(live.keySet()).containsAll(written.keySet());
        assertThat(live.get("objective")).isEqualTo(written.get("objective"));

        String table = sparrow("status", rig.scenario("viewer")).exits(0).out();
        assertThat(table).contains("Gateway: stopped", "converged after " + written.get("rounds") + " rounds");
        assertThat(table.lines().filter(line -> line.matches("\\d +alive .*\\(control 3\\) .* .?J .*")))
                .hasSize(6);

        JsonObject now = rig.status();
        assertThat(now.getAsJsonObject("gateway").keySet()).containsAll(fieldsOfFormat1("gateway.json"));
        assertThat(now.getAsJsonArray("nodes").get(0).getAsJsonObject().keySet())
                .containsAll(fieldsOfFormat1("node-0.json"));
    }

    private static Set<String> fieldsOfFormat1(String sample) throws IOException {
        Path samples = Needs.checkout().resolve("gateway-sim/app/src/test/resources/sparrow/live/format-1");
        return JsonParser.parseString(Files.readString(samples.resolve(sample)))
                .getAsJsonObject()
                .keySet();
    }

    /** What Mosquitto's own client says to publishing on the gateway's topic. In MQTT 5 it is told of a refusal. */
    private static String call(Rig rig, String login) throws IOException {
        return Programs.output(
                "mosquitto_pub", "-L", url(rig, login, "gateway"), "-V", "mqttv5", "-q", 1, "-m", "call");
    }

    private static String url(Rig rig, String login, String topic) {
        return "mqtt://" + login + ":" + Broker.readPassword(rig.file(login + "/password")) + "@127.0.0.1:"
                + rig.broker.port() + "/sparrow/default/" + topic;
    }
}
