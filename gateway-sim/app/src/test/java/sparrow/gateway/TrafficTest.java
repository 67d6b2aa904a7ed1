package sparrow.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static sparrow.gateway.Testbed.assertSameBits;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import sparrow.deploy.NodeReport;
import sparrow.deploy.Progress;
import sparrow.deploy.SolveOutcome;
import sparrow.energy.Usage;
import sparrow.mqtt.BrokerLink;
import sparrow.mqtt.Incoming;
import sparrow.mqtt.Station;
import sparrow.mqtt.Topics;
import sparrow.report.RunPage;
import sparrow.result.RunFiles;
import sparrow.result.RunResult;
import sparrow.result.SolveResult;
import sparrow.result.Summary;
import sparrow.testing.Await;
import sparrow.testing.Mosquitto;
import sparrow.testing.Needs;

/** What goes through Mosquitto, and what the ledger and results make of it. */
@Timeout(120)
@Execution(ExecutionMode.CONCURRENT)
class TrafficTest {
    private static final int MOST_FRAMING_BYTES = 128;

    @TempDir
    Path folder;

    private Mosquitto mosquitto;
    private Testbed bed;

    @BeforeEach
    void start() throws IOException {
        mosquitto = new Mosquitto(folder, "allow_anonymous true", "max_queued_messages 0");
        bed = new Testbed(mosquitto.url(), "lattice", Testbed.NO_DEATHS);
    }

    @AfterEach
    void stop() {
        if (bed != null) {
            bed.close();
            mosquitto.close();
        }
    }

    private static Usage total(SolveOutcome outcome) {
        return outcome.nodes().stream()
                .map(NodeReport::usage)
                .reduce(Usage::plus)
                .orElseThrow();
    }

    private BrokerLink outsider(String... subscriptions) {
        var link = new BrokerLink(bed.site.broker(), List.of(subscriptions), 1 << 20, 1 << 26);
        link.connect();
        return link;
    }

    @Test
    void anOutsideSubscriberCountsThePayloadAndTheBooksAreTheSimulators() throws IOException, InterruptedException {
        Path lengths = folder.resolve("lengths");
        Topics topics = bed.site.topics();
        Process subscriber = new ProcessBuilder(
                        Needs.program("mosquitto_sub").toString(),
                        "-h",
                        "127.0.0.1",
                        "-p",
                        "" + mosquitto.port(),
                        "-t",
                        topics.everyNode(),
                        "-F",
                        "%l")
                .redirectOutput(lengths.toFile())
                .start();
        try (BrokerLink outsider = outsider()) {
            Await.until("it has subscribed", () -> {
                outsider.publish(topics.node("probe"), new byte[0]);
                return Files.size(lengths) > 0;
            });
            bed.hostAllBut();
            SolveOutcome outcome = bed.gateway().solve(0, Progress.SILENT);
            Usage ledger = total(outcome);
            Await.until(
                    "it has heard all",
                    () -> Files.readAllLines(lengths).stream()
                                    .filter(length -> !length.equals("0"))
                                    .count()
                            >= ledger.messages());
            assertThat(Files.readAllLines(lengths).stream()
                            .mapToLong(Long::parseLong)
                            .sum())
                    .isCloseTo(ledger.payloadBytes(), withinPercentage(2));

            SolveOutcome simulated = bed.simulated();
            assertSameBits(outcome, simulated);
            // On a busy machine a node may ask for a message that is only late, which the simulator never does.
            // So the two agree to 2%, plus the most that the extra messages can have taken.
            long longest = Files.readAllLines(lengths).stream()
                    .mapToLong(Long::parseLong)
                    .max()
                    .orElseThrow();
            long extra = Math.max(0, ledger.messages() - total(simulated).messages());
            double percent = Math.min(
                    10,
                    2
                            + 100.0
                                    * extra
                                    * (longest + MOST_FRAMING_BYTES)
                                    / total(simulated).airBytes());
            assertThat(ledger.airBytes()).isCloseTo(total(simulated).airBytes(), withinPercentage(percent));
            assertThat(ledger.receiveNanos())
                    .isCloseTo(total(simulated).receiveNanos(), withinPercentage(Math.min(10, 2 * percent - 2)));
            assertThat(outcome.trace()).hasSameSizeAs(simulated.trace());
            assertThat(outcome.controlTraffic().bytes()).isPositive();
        } finally {
            subscriber.destroyForcibly();
        }
    }

    @Test
    void staleForeignAndMalformedMessagesAreCountedAndChangeNoBit() throws InterruptedException {
        Topics topics = bed.site.topics();
        List<Incoming> earlier = new CopyOnWriteArrayList<>();
        try (var foreign = new Testbed(mosquitto.url(), "ring", Testbed.NO_DEATHS);
                BrokerLink recorder = outsider("sparrow/#");
                BrokerLink outsider = outsider("flush")) {
            foreign.hostAllBut();
            foreign.gateway().solve(0, Progress.SILENT);
            bed.hostAllBut(0);
            bed.boardThatActs(0, rounds -> {
                if (rounds == 5) {
                    publishRubbish(outsider, earlier);
                    flush(outsider);
                }
            });
            Gateway first = bed.gateway();
            first.solve(0, Progress.SILENT);
            first.close();
            String foreignPrefix = foreign.site.topics().gateway().replace("gateway", "");
            for (Incoming m = recorder.poll(200_000_000); m != null; m = recorder.poll(200_000_000)) {
                String topic = m.topic().replace(foreignPrefix, topics.gateway().replace("gateway", ""));
                earlier.add(new Incoming(topic, m.payload(), 0));
            }

            SolveOutcome outcome = bed.gateway().solve(0, Progress.SILENT);
            assertSameBits(outcome, bed.simulated());
            assertThat(total(outcome).dropped()).isGreaterThan(100);
            assertThat(outcome.controlTraffic().dropped()).isGreaterThan(20);
        }
    }

    /** Every control message and some of the rest: as it was, cut short, made huge, and made random. */
    private static void publishRubbish(BrokerLink link, List<Incoming> recorded) {
        var random = new SplittableRandom(1);
        for (Incoming message : recorded) {
            byte[] payload = message.payload();
            if (!message.topic().contains("/node/") || random.nextInt(20) == 0) {
                byte[] noise = new byte[random.nextInt(100)];
                random.nextBytes(noise);
                link.publish(message.topic(), payload);
                link.publish(message.topic(), Arrays.copyOf(payload, random.nextInt(payload.length)));
                link.publish(message.topic(), Arrays.copyOf(payload, 20_000));
                link.publish(message.topic(), noise);
            }
        }
    }

    /** Returns once the broker has passed on all that the link has published. */
    private static void flush(BrokerLink link) {
        link.publish("flush", new byte[0]);
        Await.until("the broker has caught up", () -> link.poll(0) != null);
    }

    @Test
    void aBoardsMeterAndFailedSensorReachTheResults() throws IOException, InterruptedException {
        bed.hostAllBut(4);
        bed.board(4, new Station() {
            @Override
            public double[] begin(int at) {
                return new double[] {Double.NaN, Double.NaN, Double.NaN};
            }

            @Override
            public String fault() {
                return "no chip at 0x48";
            }

            @Override
            public double measuredJoules() {
                return 1.25;
            }
        });
        SolveOutcome outcome = bed.gateway().solve(0, Progress.SILENT);
        var result = new RunResult(bed.deployment, List.of(SolveResult.of(bed.deployment, 0, outcome)));

        JsonObject json = JsonParser.parseString(result.json()).getAsJsonObject();
        assertThat(json.get("status").getAsString()).isEqualTo("converged");
        assertThat(json.getAsJsonArray("missing")).isEmpty();
        assertThat(json.get("faults")).hasToString("{\"4\":\"no chip at 0x48\"}");
        assertThat(json.get("measured_j").getAsDouble()).isEqualTo(1.25);
        assertThat(json.get("metered_board_j").getAsDouble())
                .isEqualTo(result.cost(4).joules().board());
        var table = new StringWriter();
        RunFiles.of(result, List.of(), RunPage.of(result), "").get("nodes.csv").writeTo(table);
        assertThat(table.toString().lines().toList().get(5)).contains(",1.25,", ",no chip at 0x48");
        assertThat(Summary.of(result)).contains("node 4: no chip at 0x48", "1.25 J");
    }
}
