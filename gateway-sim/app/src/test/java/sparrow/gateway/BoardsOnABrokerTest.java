package sparrow.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static sparrow.testing.Cli.sparrow;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import sparrow.testing.Await;
import sparrow.testing.Plugins;

/**
 * Boards as processes of their own, on provisioned bundles and the provisioned Mosquitto, among virtual nodes. Once
 * the build has made the Debian package, as under {@code mvn verify}, the boards are that package's.
 */
@Timeout(180)
@Execution(ExecutionMode.CONCURRENT)
class BoardsOnABrokerTest {
    private static final String PROBLEM = """
            field = "stations.csv"
            modes = 3
            at = 2
            beta = 0.05
            nonnegative = true
            tolerance = 0.001
            network = "chain"
            """;
    private static final String HARDWARE = """
            readings = "planned.csv"
            [node.1]
            sensor = "replay"
            file = "log.csv"
            gain = 0.5
            [node.2]
            sensor = "ads1115"
            bus = 255
            """;

    @TempDir
    Path scratch;

    @Test
    void giveTheSimulatorsBitsAndSayWhyOneOnlyRelayed() throws Exception {
        write("stations.csv", "id,x,y\n0,0,0\n1,1,3\n2,2,1\n3,3,4\n4,4,2\n");
        write("planned.csv", "time,0,1,2,3,4\n10:00,7,7,7,7,7\n10:01,2,99,99,1,2.75\n");
        write("log.csv", "8\n3\n");
        try (var rig = new Rig(scratch, write("lab.toml", PROBLEM + HARDWARE), "--host=3-4")) {
            // The boards come first, as they may after a power cut.
            rig.broker.kill();
            List<Process> boards = List.of(rig.board(0), rig.board(1), rig.board(2));
            Await.until("node 2 has tried its sensor", () -> rig.log("node-2").contains("/dev/i2c-255 does not exist"));
            rig.broker.start();
            rig.hostInThisProcess(3);

            Path live = scratch.resolve("live");
            JsonObject result = sparrow("gateway", rig.scenario("gateway"), "--wait", "90s", "--out", live, "--json")
                    .exits(0)
                    .json();
            assertThat(result.getAsJsonArray("missing")).isEmpty();
            assertThat(result.getAsJsonObject("faults").keySet()).containsExactly("2");
            assertThat(result.get("faults").toString()).contains("ADS1115 at 0x48: /dev/i2c-255 does not exist");

            write("sensed.csv", "time,0,1,2,3,4\n10:00,7,7,7,7,7\n10:01,2,1.5,,1,2.75\n");
            Path simulated = scratch.resolve("simulated");
            sparrow("run", write("sim.toml", PROBLEM + "readings = \"sensed.csv\""), "--out", simulated)
                    .exits(0);
            assertThat(live.resolve("x.csv")).hasSameTextualContentAs(simulated.resolve("x.csv"));

            sparrow("host", rig.scenario("gateway"), "--ids=2-3").isRefusedWith("a host has no sensors");
            assertThat(rig.start("doctor", rig.nodeProgram, "doctor", rig.file("node-1"))
                            .waitFor())
                    .as(rig.log("doctor"))
                    .isZero();
            boards.forEach(Process::destroy);
            for (Process board : boards) {
                assertThat(board.waitFor()).as("exit code after SIGTERM").isZero();
            }
            assertThat(rig.log("node-0")).endsWith("stopped\n");
        }
    }

    @Test
    void runAPluginWithTheBitsOfALossySimulation() throws Exception {
        Path jar = Plugins.example(scratch, UnaryOperator.identity());
        List<Object> options = List.of(
                "--generate",
                "gaussian:12x20:1",
                "--nodes",
                "4",
                "--tolerance",
                "1e-3",
                "--plugin",
                jar,
                "--algorithm",
                "long-step",
                "--param",
                "gamma=1.2");
        Path simulated = scratch.resolve("simulated");
        sparrow("run", options, "--loss", "0.2", "--out", simulated).exits(0);
        try (var rig = new Rig(scratch, options, "--host=1-3")) {
            Files.delete(jar);
            rig.board(0);
            Path copy = rig.file("node-0/plugin.jar");
            rig.hostInThisProcess(1, "--plugin", copy);

            Path live = scratch.resolve("live");
            JsonObject result = sparrow(
                            "gateway",
                            rig.scenario("gateway"),
                            "--plugin",
                            copy,
                            "--wait",
                            "60s",
                            "--out",
                            live,
                            "--json")
                    .exits(0)
                    .json();

            assertThat(result.getAsJsonArray("missing")).isEmpty();
            assertThat(live.resolve("x.csv")).hasSameTextualContentAs(simulated.resolve("x.csv"));
        }
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(scratch.resolve(name), text);
    }
}
