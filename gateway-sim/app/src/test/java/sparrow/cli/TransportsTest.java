package sparrow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static sparrow.testing.Cli.sparrow;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparrow.testing.Await;
import sparrow.testing.Mosquitto;

/** One scenario on every transport, through the command line. */
@Timeout(180)
@Execution(ExecutionMode.CONCURRENT)
class TransportsTest {
    @TempDir
    Path folder;

    private final List<Process> processes = new ArrayList<>();
    private Path scenario;

    @BeforeEach
    void writeScenario() throws IOException {
        scenario = Files.writeString(folder.resolve("lab.toml"), "generate = \"gaussian:18x24:2\"\nnodes = 6\n");
    }

    @AfterEach
    void killProcesses() {
        processes.forEach(Process::destroyForcibly);
    }

    private JsonObject run(String name, Object... options) {
        return sparrow("run", scenario, "--json", "--out", folder.resolve(name), List.of(options))
                .exits(0)
                .json();
    }

    private void assertSameBits(String name, String other) {
        assertThat(folder.resolve(name).resolve("x.csv"))
                .hasSameBinaryContentAs(folder.resolve(other).resolve("x.csv"));
    }

    /** Starts a command in a process of its own, whose messages go to the log of that name. */
    private Process start(String log, String command, String... options) throws IOException {
        List<String> words = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                Sparrow.class.getName(),
                command,
                scenario.toString()));
        words.addAll(List.of(options));
        Process process = new ProcessBuilder(words)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve(log).toFile())
                .start();
        processes.add(process);
        return process;
    }

    private void awaitInLog(String log, String words) {
        Await.until(
                log + " says " + words,
                () -> Files.readString(folder.resolve(log)).contains(words));
    }

    @Test
    void theEmbeddedBrokerGivesTheSimulatorsBitsEvenWithACrash() {
        run("sim");
        assertThat(run("mqtt", "--transport", "mqtt").get("observing_bytes").getAsLong())
                .isPositive();
        assertSameBits("mqtt", "sim");

        run("sim-crash", "--crash", "0@5");
        JsonObject crashed = run("mqtt-crash", "--crash", "0@5", "--transport", "mqtt", "--dead-after", "2s");
        assertThat(crashed.get("missing")).hasToString("[0]");
        assertSameBits("mqtt-crash", "sim-crash");
    }

    @Test
    void lossDuplicationAndReorderingCostJoulesButNoBit() {
        JsonObject clean = run("clean");
        JsonObject rough = run("rough", "--loss", 0.4, "--duplicate", 0.1, "--reorder", 0.1);
        assertSameBits("rough", "clean");
        assertThat(rough.get("retransmissions").getAsLong()).isPositive();
        assertThat(rough.get("air_bytes").getAsLong())
                .isGreaterThan(clean.get("air_bytes").getAsLong());
    }

    @Test
    void aDeathAfterTheLastWordIsExplained() {
        int rounds = run("whole", "--algorithm", "tree").get("rounds").getAsInt();
        List<Object> tree = List.of("run", scenario, "--algorithm", "tree", "--crash");
        assertThat(sparrow(tree, "5@" + rounds, "--out", folder.resolve("late")).err())
                .contains("its rows were used");
        assertThat(sparrow(tree, "5@1", "--out", folder.resolve("early")).err()).doesNotContain("its rows were used");
    }

    @Test
    void severalCrashesAreRepeatedByTheWrittenScenario() {
        assertThat(run("first", "--crash", "0@5", "--crash", "3@9").get("missing"))
                .hasToString("[0,3]");
        scenario = folder.resolve("first/scenario.toml");
        assertThat(run("again").get("missing")).hasToString("[0,3]");
    }

    @Test
    void separateProcessesGiveTheSimulatorsBitsAndStopCleanly() throws IOException, InterruptedException {
        run("sim");
        try (var mosquitto = Mosquitto.open(folder)) {
            String broker = "--broker=" + mosquitto.url();
            Process host = start("low.log", "host", broker, "--ids", "0-2");
            Process once = start("once.log", "gateway", broker, "--out", "once");
            awaitInLog("once.log", "waiting for 3 of 6 nodes: 3-5");
            start("high.log", "host", broker, "--ids", "3,4-5");
            assertThat(once.waitFor()).isZero();
            assertSameBits("once", "sim");

            Process every = start("every.log", "gateway", broker, "--out", "every", "--every", "100ms");
            awaitInLog("every.log", "solve 3: converged");
            every.destroy();
            assertThat(every.waitFor()).isZero();
            JsonObject result = JsonParser.parseString(Files.readString(folder.resolve("every/result.json")))
                    .getAsJsonObject();
            assertThat(result.get("status").getAsString()).isEqualTo("converged");
            assertThat(Files.readAllLines(folder.resolve("every/solves.csv")))
                    .hasSizeGreaterThan(3)
                    .hasSize(1 + result.get("solves").getAsInt());

            host.destroy();
            assertThat(host.waitFor()).isZero();
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "run --loss 1 | --loss must be",
                "run --reorder -0.1 | --reorder must be",
                "run --crash 3 | ID@ROUND",
                "run --crash 9@2 | the network has 0-5",
                "run --transport mqqt | did you mean 'mqtt'",
                "run --transport mqtt --loss 0.1 | the simulator's",
                "run --transport mqtt --dead-after 1ms | at least 200ms",
                "run --transport mqtt --user lab | need --broker",
                "run --transport mqtt --name= | --name must",
                "gateway | --broker is needed",
                "gateway --broker http://127.0.0.1:1 | not a broker's URL",
                "host --broker tcp://127.0.0.1:1 --ids 4-9 | is neither a node",
                "host --broker tcp://127.0.0.1:1 --ids 3-1 | nor a rising range",
                "host --broker tcp://127.0.0.1:1 --user lab --password-file absent | does not exist",
                "host --broker tcp://127.0.0.1:1 --stop-at-truth | for run alone"
            })
    void mistakesAreRefusedInOneLine(String line, String words) {
        List<String> arguments = List.of(line.split(" "));
        List<?> out = line.startsWith("host") ? List.of() : List.of("--out", folder.resolve("out"));
        sparrow(arguments, scenario, out).isRefusedWith(words);
    }
}
