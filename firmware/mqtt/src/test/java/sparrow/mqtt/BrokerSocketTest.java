package sparrow.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;

class BrokerSocketTest {
    /** Paho's sender does so after about one lost connection in 300. */
    @Test
    void aSenderThatMissedItsStopIsEnded() throws IOException, InterruptedException {
        try (var server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            var socket = new BrokerSocket(Broker.at("tcp://127.0.0.1:" + server.getLocalPort()), 30_000);
            socket.start();
            OutputStream out = socket.getOutputStream();
            var written = new CountDownLatch(1);
            var sender = new Thread(() -> {
                try {
                    out.write(new byte[1]);
                    written.countDown();
                    new CountDownLatch(1).await();
                } catch (IOException | InterruptedException ended) {
                    Thread.currentThread().interrupt();
                }
            });
            sender.setDaemon(true);
            sender.start();
            written.await();
            socket.abort();
            socket.endThreads(30_000);
            assertThat(sender.isAlive()).isFalse();
        }
    }
}
