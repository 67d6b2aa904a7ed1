package sparrow.testbed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static sparrow.testing.Cli.sparrow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import sparrow.bundle.Bundle;
import sparrow.failure.EnvironmentException;
import sparrow.mqtt.Broker;
import sparrow.testing.Cli;
import sparrow.testing.Mosquitto;
import sparrow.testing.Programs;

/** A real Mosquitto, started on exactly the files that provision wrote. */
@Timeout(120)
@Execution(ExecutionMode.CONCURRENT)
class ProvisionedBrokerTest {
    private static final List<String> PROBLEM =
            List.of("--generate", "gaussian:4x8:1", "--network", "chain", "--tolerance", "1e-3");
    private static final String TOPICS = "sparrow/default/";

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

    /** What Mosquitto's own client says. In MQTT 5 the broker tells it of a refusal. */
    private String publish(String user, String topic) throws IOException {
        String url = "mqtt://" + user + ":" + password(user) + "@127.0.0.1:" + port + "/" + TOPICS + topic;
        return Programs.output("mosquitto_pub", "-L", url, "-V", "mqttv5", "-q", 1, "-m", user);
    }

    private String password(String user) {
        return Broker.readPassword(file(user + "/password"));
    }

    /** All that the broker lets that user hear. */
    private BlockingQueue<String> listen(MqttClient client, String user) throws MqttException {
        var login = new MqttConnectOptions();
        login.setUserName(user);
        login.setPassword(password(user).toCharArray());
        client.connect(login);
        BlockingQueue<String> heard = new LinkedBlockingQueue<>();
        client.subscribe("#", (topic, message) -> heard.add(message + " on " + topic.replace(TOPICS, "")));
        return heard;
    }

    @Test
    @SuppressWarnings("try")
    void eachLoginKeepsToItsOwnTopics() throws Exception {
        provision("tcp://", "--host", "2-3");
        try (var broker = start();
                var listener = new MqttClient(broker.url(), "listener", new MemoryPersistence())) {
            BlockingQueue<String> heard = listen(listener, "node-1");

            for (String topic : List.of("node/2", "report/2", "gateway")) {
                assertThat(publish("node-0", topic)).as(topic).contains("Not authorized");
            }
            assertThat(publish("host-2", "node/0")).contains("Not authorized");
            assertThat(publish("host-2", "gateway")).contains("Not authorized");
            assertThat(publish("gateway", "node/0")).contains("Not authorized");
            // Allowed, but not for node 1 to hear.
            assertThat(publish("node-0", "report/0") + publish("host-2", "node/3"))
                    .isEmpty();
            assertThat(publish("node-0", "node/0") + publish("host-2", "node/2") + publish("gateway", "gateway"))
                    .isEmpty();
            for (String expected : List.of("node-0 on node/0", "host-2 on node/2", "gateway on gateway")) {
                assertThat(heard.poll(60, TimeUnit.SECONDS)).isEqualTo(expected);
            }
            listener.disconnectForcibly(0, 1);

            Broker anonymous = Broker.at(broker.url());
            assertThatThrownBy(anonymous::check).isInstanceOf(EnvironmentException.class);
            assertThatThrownBy(anonymous.withLogin("node-0", password("node-1"))::check)
                    .isInstanceOf(EnvironmentException.class);
        }
    }

    @Test
    @SuppressWarnings("try")
    void theViewerReadsOnlyTheLiveViewWhichOnlyTheGatewayWrites() throws Exception {
        provision("tcp://");
        try (var broker = start();
                var viewer = new MqttClient(broker.url(), "viewer", new MemoryPersistence())) {
            BlockingQueue<String> heard = listen(viewer, "viewer");
            for (String topic : List.of("gateway", "node/0", "report/0", "live/result")) {
                assertThat(publish("viewer", topic)).as(topic).contains("Not authorized");
            }
            for (String user : List.of("node-0", "host-0")) {
                assertThat(publish(user, "live/node/0")).as(user).contains("Not authorized");
            }
            assertThat(publish("gateway", "gateway") + publish("node-0", "report/0") + publish("node-0", "node/0"))
                    .isEmpty();
            for (String topic : List.of("live/result", "live/node/0")) {
                assertThat(publish("gateway", topic)).isEmpty();
                assertThat(heard.poll(60, TimeUnit.SECONDS)).isEqualTo("gateway on " + topic);
            }
            viewer.disconnectForcibly(0, 1);
        }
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
