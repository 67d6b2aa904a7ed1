package sparrow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static sparrow.testing.Cli.sparrow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import sparrow.bundle.Bundle;
import sparrow.failure.EnvironmentException;
import sparrow.mqtt.Broker;
import sparrow.testbed.Folders;
import sparrow.testing.Cli;
import sparrow.testing.Mosquitto;
import sparrow.testing.Programs;

/** What provision writes, given to a real Mosquitto and a real systemd. */
@Timeout(120)
@Execution(ExecutionMode.CONCURRENT)
class ProvisionedTestbedTest {
    private static final List<String> PROBLEM =
            List.of("--generate", "gaussian:4x8:1", "--network", "chain", "--tolerance", "1e-3");

    @TempDir
    Path folder;

    private final int port = Mosquitto.freePort();

    private Path file(String name) {
        return folder.resolve("my lab").resolve(name);
    }

    private Cli provision(String scheme, String... options) {
        String url = scheme + "127.0.0.1:" + port;
        return sparrow("provision", PROBLEM, "--broker", url, "--out", file(""), List.of(options))
                .exits(0);
    }

    private Mosquitto start() throws IOException {
        return new Mosquitto(file("mosquitto/mosquitto.conf"), port);
    }

    @Test
    @SuppressWarnings("try")
    void aRenewedBoardsOldLoginIsRefused() throws Exception {
        provision("tcp://");
        Broker discarded = Bundle.read(file("node-1")).access().toBroker();
        Broker other = Bundle.read(file("node-2")).access().toBroker();
        Path keys = Files.createDirectories(file("ssh/node-1"));
        for (String name : List.of("address", "host_key", "known_hosts", "login_key")) {
            Files.writeString(keys.resolve(name), name);
        }

        assertThat(provision("tcp://", "--renew", "1").out()).contains("Restart Mosquitto", "Flash new ones: node-1\n");

        assertThat(keys.toFile().list()).containsExactly("address");
        try (var broker = start()) {
            assertThatThrownBy(discarded::check).isInstanceOf(EnvironmentException.class);
            other.check();
            Bundle.read(file("node-1")).access().toBroker().check();
            assertThat(broker.process().info().user().orElseThrow()).isNotEqualTo("root");
        }
    }

    @Test
    void systemdPassesTheUnits() throws IOException {
        provision("tcp://", "--every", "5m");

        assertThat(Programs.output(
                        "systemd-analyze",
                        "verify",
                        file("gateway/sparrow-gateway.service"),
                        file("mosquitto/sparrow-broker.service")))
                .isEmpty();
        assertThat(file("gateway/sparrow-gateway.service"))
                .content()
                .contains(" gateway \"" + file("gateway/scenario.toml") + "\" ", " --every 5m\n");
    }

    @Test
    @SuppressWarnings("try")
    void thePrintedCommandsGiveTheSimulatorsBitsOverTls() throws Exception {
        provision("", "--name", "lab one");
        assertThat(provision("", "--name", "lab one").out()).startsWith("Nothing has changed");
        assertThat(Folders.mode(file("mosquitto/broker.key"))).isEqualTo("rw-------");
        try (var broker = start()) {
            Bundle.read(file("node-3")).access().toBroker().check();
            Thread host = new Thread(() -> sparrow("host", file("host-0/scenario.toml")));
            host.start();
            try {
                sparrow("gateway", file("gateway/scenario.toml"), "--out", folder.resolve("live"))
                        .exits(0);
            } finally {
                host.interrupt();
                host.join();
            }
        }
        sparrow("run", PROBLEM, "--out", folder.resolve("simulated")).exits(0);
        assertThat(folder.resolve("live/x.csv")).hasContent(Files.readString(folder.resolve("simulated/x.csv")));
    }
}
