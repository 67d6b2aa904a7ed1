package sparrow.testbed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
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
import sparrow.failure.EnvironmentException;
import sparrow.mqtt.Broker;
import sparrow.testing.Mosquitto;
import sparrow.testing.Programs;

/** A real Mosquitto, started on exactly the files that provision wrote. */
@Timeout(120)
@Execution(ExecutionMode.CONCURRENT)
class ProvisionedBrokerTest {

    private static final String TOPICS = "sparrow/default/";

    @TempDir
    Path folder;

    private final int port = Mosquitto.freePort();

    private Path file(String name) {
        return folder.resolve("my lab").resolve(name);
    }

    private void provision(String... hosts) {
        Bench.provision(file(""), 4, 1, "tcp://127.0.0.1:" + port, hosts);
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
        provision("2-3");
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
        provision();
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
}
