package sparrow.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The link against stand-ins for a broker, on loopback. */
@Timeout(60)
class BrokerLinkTest {
    private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final Broker broker = Broker.at("tcp://127.0.0.1:" + server.getLocalPort());

    BrokerLinkTest() throws IOException {}

    @AfterEach
    void closeServer() throws IOException {
        server.close();
    }

    @Test
    void aServerThatHangsUpCostsNoThreadAndEachLinkSaysWhyOnce() throws IOException, InterruptedException {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        List<String> notes = new CopyOnWriteArrayList<>();
        List<BrokerLink> links = new ArrayList<>();
        for (int k = 0; k < 8; k++) {
            var link = new BrokerLink(broker.withPatience(Duration.ofDays(1)), notes::add);
            links.add(link);
            new Thread(link::connect).start();
        }
        for (int accepted = 0; accepted < 3 * links.size() || notes.size() < links.size(); accepted++) {
            server.accept().close();
        }
        assertThat(notes).hasSameSizeAs(links).allMatch(note -> note.contains("it hung up; check the port"));
        links.parallelStream().forEach(BrokerLink::close);
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            if (!before.contains(thread) && !thread.isDaemon()) {
                thread.join(20_000);
                assertThat(thread.isAlive()).as(thread.getName()).isFalse();
            }
        }
    }

    @Test
    void aClosedLinkCallsNobody() throws IOException {
        var link = new BrokerLink(broker, line -> {});
        link.close();
        link.connect();
        server.setSoTimeout(1);
        assertThatThrownBy(server::accept).isInstanceOf(SocketTimeoutException.class);
    }

    @Test
    void noRequestSubscribesToMoreThanEightTopics() throws IOException {
        List<String> topics = IntStream.range(10, 30).mapToObj(k -> "t" + k).toList();
        List<Integer> counts = new ArrayList<>();
        try (var link = new BrokerLink(broker, line -> {})) {
            link.listen(Set.copyOf(topics), 0);
            var connected = CompletableFuture.runAsync(link::connect);
            try (Socket client = server.accept()) {
                var in = new DataInputStream(client.getInputStream());
                OutputStream out = client.getOutputStream();
                body(in);
                out.write(new byte[] {0x20, 2, 0, 0});
                for (int left = topics.size(); left > 0; left -= counts.get(counts.size() - 1)) {
                    byte[] request = body(in);
                    int count = (request.length - 2) / 6; // After the id: a length, three letters and a QoS each.
                    counts.add(count);
                    out.write(new byte[] {(byte) 0x90, (byte) (2 + count), request[0], request[1]});
                    out.write(new byte[count]);
                }
                connected.join();
            }
        }
        assertThat(counts).containsExactly(8, 8, 4);
    }

    @Test
    void aLaterSubscriptionThatIsRefusedCostsAWarningAndNoConnection() throws IOException, InterruptedException {
        List<String> heard = new ArrayList<>();
        try (var link = new BrokerLink(broker, heard::add)) {
            link.listen(Set.of("t10"), 1000);
            var connected = CompletableFuture.runAsync(link::connect);
            try (Socket client = server.accept()) {
                var in = new DataInputStream(client.getInputStream());
                OutputStream out = client.getOutputStream();
                body(in);
                out.write(new byte[] {0x20, 2, 0, 0});
                out.write(new byte[] {(byte) 0x90, 3, 0, body(in)[1], 0});
                connected.join();
                link.listen(Set.of("t10", "t11"), 1000);
                out.write(new byte[] {(byte) 0x90, 3, 0, body(in)[1], (byte) 0x80});
                out.write(new byte[] {0x30, 5, 0, 3, 't', '1', '0'});
                while (heard.size() < 2) {
                    link.deliver((topic, payload, arrivedNanos) -> heard.add(topic), 10_000_000);
                }
            }
        }
        assertThat(heard)
                .containsExactlyInAnyOrder("t10", "warning: the broker refused a subscription; check its access list");
    }

    /** Of a packet that is shorter than 128 bytes. */
    private static byte[] body(DataInputStream in) throws IOException {
        in.readByte();
        return in.readNBytes(in.readUnsignedByte());
    }
}
