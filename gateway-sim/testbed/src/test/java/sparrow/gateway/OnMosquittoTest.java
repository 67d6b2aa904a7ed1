package sparrow.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static sparrow.gateway.Testbed.assertSameBits;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import sparrow.api.Status;
import sparrow.deploy.ControlTraffic;
import sparrow.deploy.NodeReport;
import sparrow.deploy.Progress;
import sparrow.deploy.SolveOutcome;
import sparrow.energy.Usage;
import sparrow.mqtt.BrokerLink;
import sparrow.testing.Await;
import sparrow.testing.Mosquitto;
import sparrow.testing.Needs;

/** What only a real broker can show. The tests mostly wait, so they may run side by side. */
@Timeout(120)
@Execution(ExecutionMode.CONCURRENT)
class OnMosquittoTest {
    @TempDir
    Path folder;

    @Test
    void aBrokerAwayForLongerThanADeathChangesNoBit() throws IOException, InterruptedException {
        try (var mosquitto = Mosquitto.open(folder);
                var bed = new Testbed(mosquitto.url(), "lattice", Testbed.QUICK_DEATHS)) {
            var killed = new CompletableFuture<Void>();
            bed.hostAllBut(0);
            bed.boardThatActs(0, 5, () -> {
                mosquitto.kill();
                killed.complete(null);
            });
            Gateway gateway = bed.gateway();
            var solving = CompletableFuture.supplyAsync(() -> gateway.solve(0, Progress.SILENT));
            killed.join();
            Thread.sleep(Testbed.QUICK_DEATHS.toMillis() + 500);
            mosquitto.start();

            assertSameBits(solving.join(), Testbed.simulated(bed.deployment));
        }
    }

    @Test
    void anInterruptCollectsTheEstimatesAsTheyStand() throws IOException, InterruptedException {
        try (var mosquitto = Mosquitto.open(folder);
                var bed = new Testbed(mosquitto.url(), "lattice", Testbed.NO_DEATHS)) {
            bed.hostAllBut(0);
            bed.boardThatActs(0, 5, Thread.currentThread()::interrupt);

            SolveOutcome outcome = bed.gateway().solve(0, Progress.SILENT);

            assertThat(outcome.status()).isEqualTo(Status.INTERRUPTED);
            assertThat(outcome.missing()).isEmpty();
            assertThat(outcome.rounds()).isGreaterThanOrEqualTo(5);
            assertThat(Arrays.stream(outcome.nodes().get(0).estimate())).anyMatch(entry -> entry != 0);
        }
    }

    @Test
    void anOutsideSubscriberCountsTheBytesThatAreCharged() throws IOException, InterruptedException {
        Path lengths = folder.resolve("lengths");
        try (var mosquitto = new Mosquitto(folder, "allow_anonymous true", "max_queued_messages 0");
                var bed = new Testbed(mosquitto.url(), "lattice", Testbed.NO_DEATHS);
                var outsider = new BrokerLink(bed.site.broker(), line -> {})) {
            Gateway gateway = bed.gateway();
            Process subscriber = new ProcessBuilder(
                            Needs.program("mosquitto_sub").toString(),
                            "-L",
                            "mqtt://127.0.0.1:" + mosquitto.port() + "/#",
                            "-F",
                            "%l %t")
                    .redirectOutput(lengths.toFile())
                    .start();
            try {
                outsider.listen(Set.of(), 1 << 20);
                outsider.connect();
                Await.until("it has subscribed", () -> {
                    outsider.publish("probe", new byte[0]);
                    return Files.size(lengths) > 0;
                });
                bed.hostAllBut();
                SolveOutcome outcome = gateway.solve(0, Progress.SILENT);
                Usage ledger = outcome.nodes().stream()
                        .map(NodeReport::usage)
                        .reduce(Usage::plus)
                        .orElseThrow();
                ControlTraffic observing = outcome.controlTraffic();
                Await.until(
                        "it has heard all",
                        () -> sizes(lengths, "sparrow/.*").count() >= ledger.messages() + observing.messages());

                assertThat(sizes(lengths, ".*/node/.*").sum()).isCloseTo(ledger.payloadBytes(), withinPercentage(2));
                assertThat(sizes(lengths, ".*/(gateway|report/.*)").sum())
                        .isCloseTo(observing.bytes(), withinPercentage(5));
                assertSameBits(outcome, Testbed.simulated(bed.deployment));
            } finally {
                subscriber.destroyForcibly();
            }
        }
    }

    private static LongStream sizes(Path lengths, String topics) throws IOException {
        return Files.readAllLines(lengths).stream()
                .map(line -> line.split(" ", 2))
                .filter(words -> words.length == 2 && words[1].matches(topics))
                .mapToLong(words -> Long.parseLong(words[0]));
    }
}
