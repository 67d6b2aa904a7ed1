package sparrow.gateway;

import io.moquette.broker.Server;
import io.moquette.broker.config.MemoryConfig;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Properties;
import sparrow.failure.EnvironmentException;
import sparrow.mqtt.Broker;

/** Moquette on a free loopback port. It keeps no file and calls nobody. */
final class EmbeddedBroker implements AutoCloseable {
    private static final String LOOPBACK = "127.0.0.1";

    private final Server server = new Server();
    private final int port;

    EmbeddedBroker() {
        // Netty would take two threads for each core, though there are only a few connections.
        System.getProperties().putIfAbsent("io.netty.eventLoopThreads", "4");
        // Netty counts queued writes against a channel, and Moquette drops messages for one that looks full.
        System.getProperties().putIfAbsent("io.netty.transport.estimateSizeOnSubmit", "false");
        var settings = new Properties();
        settings.setProperty("host", LOOPBACK);
        settings.setProperty("telemetry_enabled", "false");
        settings.setProperty("persistence_enabled", "false");
        settings.setProperty("session_queue_size", "65536");
        settings.setProperty("netty.mqtt.message_size", Integer.toString(1 << 27));
        try {
            port = freePort();
            settings.setProperty("port", Integer.toString(port));
            server.startServer(new MemoryConfig(settings));
        } catch (IOException e) {
            throw new EnvironmentException("cannot start a broker on " + LOOPBACK + ": " + e.getMessage(), e);
        }
    }

    Broker address() {
        return Broker.at("tcp://" + LOOPBACK + ":" + port);
    }

    /** Moquette could choose one, but asking it which races with its own thread on an unguarded map. */
    @SuppressWarnings("AddressSelection") // A literal address has only one.
    private static int freePort() throws IOException {
        try (var probe = new ServerSocket(0, 1, InetAddress.getByName(LOOPBACK))) {
            return probe.getLocalPort();
        }
    }

    /** Netty lingers for two seconds as it stops, which nobody need wait for. */
    @Override
    public void close() {
        var stopping = new Thread(server::stopServer, "sparrow-broker-stop");
        stopping.setDaemon(true);
        stopping.start();
    }
}
