package sparrow.mqtt;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import org.tinylog.Logger;
import sparrow.control.Endpoint;
import sparrow.failure.EnvironmentException;

/**
 * Keeps texts retained on a broker, and puts them back when it has restarted. It has a connection of its own, since
 * some brokers hang up on a client that publishes where it may not, and that must cost no solve.
 */
public final class RetainedTopics implements Endpoint, AutoCloseable {
    private static final long QUEUE_BYTES = 64 << 20;
    private static final long TURN_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final long FIRST_CONNECTION_SECONDS = 3;

    private final BrokerLink link;
    private final Map<String, byte[]> latest = new LinkedHashMap<>();
    private final CompletableFuture<Boolean> connected = new CompletableFuture<>();
    private final Thread keeper;

    /**
     * Connects in the background. That thread also runs the task, about once a second.
     *
     * @param lastWill what the broker is to retain under that topic if this process dies, or is cut off
     */
    public RetainedTopics(Broker broker, Runnable task, String willTopic, String lastWill) {
        link = new BrokerLink(broker.withPatience(Broker.FOR_EVER), line -> Logger.debug("{}", line));
        link.options.setWill(willTopic, lastWill.getBytes(StandardCharsets.UTF_8), 0, true);
        link.listen(Set.of(), QUEUE_BYTES);
        keeper = new Thread(() -> keep(task), "sparrow-live");
        keeper.setDaemon(true);
        keeper.start();
    }

    /** The texts retained under that filter, by topic: once they are complete, or no more have come for a while. */
    public static Map<String, String> read(
            Broker broker, String filter, Predicate<Map<String, String>> complete, Duration quiet)
            throws InterruptedException {
        Map<String, String> texts = new HashMap<>();
        try (var link = new BrokerLink(broker, line -> Logger.warn("{}", line))) {
            link.listen(Set.of(filter), QUEUE_BYTES);
            link.mailbox.takesRetained = true;
            link.connect();
            var heardNanos = new AtomicLong(System.nanoTime());
            Endpoint reader = (topic, payload, arrivedNanos) -> {
                if (texts.put(topic, new String(payload, StandardCharsets.UTF_8)) == null) {
                    heardNanos.set(arrivedNanos);
                }
            };
            while (!complete.test(texts) && System.nanoTime() - heardNanos.get() < quiet.toNanos()) {
                link.deliver(reader, quiet.toNanos() / 8);
            }
        }
        return texts;
    }

    public synchronized void put(String topic, String text) {
        byte[] payload = text.getBytes(StandardCharsets.UTF_8);
        latest.put(topic, payload);
        link.publish(topic, payload, true);
    }

    @Override
    public synchronized void connected() {
        latest.forEach((topic, payload) -> link.publish(topic, payload, true));
        connected.complete(true);
    }

    @Override
    public void receive(String topic, byte[] payload, long arrivedNanos) {}

    /** A run may be over before the connection is made, so this waits a moment for it. */
    @Override
    public void close() {
        connected
                .completeOnTimeout(false, FIRST_CONNECTION_SECONDS, TimeUnit.SECONDS)
                .join();
        link.close();
        keeper.interrupt();
    }

    private void keep(Runnable task) {
        for (; ; task.run()) {
            try {
                link.deliver(this, TURN_NANOS);
            } catch (EnvironmentException refused) {
                Logger.debug("{}", refused.getMessage()); // The gateway's own connection says so.
            } catch (InterruptedException closed) {
                return;
            }
        }
    }
}
