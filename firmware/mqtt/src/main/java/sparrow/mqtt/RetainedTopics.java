package sparrow.mqtt;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.tinylog.Logger;
import sparrow.failure.EnvironmentException;

/**
 * Keeps texts retained on a broker, and puts them back when it has restarted. It has a connection of its own, since
 * some brokers hang up on a client that publishes where it may not, and that must cost no solve.
 */
public final class RetainedTopics implements AutoCloseable {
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
        link = new BrokerLink(broker.withPatience(Broker.FOR_EVER));
        link.subscribe(Set.of(), QUEUE_BYTES);
        link.leave(new BrokerLink.Will(willTopic, lastWill.getBytes(StandardCharsets.UTF_8)));
        link.sendNotesTo(line -> Logger.debug("{}", line));
        keeper = new Thread(() -> keep(task), "sparrow-live");
        keeper.setDaemon(true);
        keeper.start();
    }

    /** The texts retained under that filter, by topic: once they are complete, or no more have come for a while. */
    public static Map<String, String> read(
            Broker broker, String filter, Predicate<Map<String, String>> complete, Duration quiet)
            throws InterruptedException {
        Map<String, String> texts = new HashMap<>();
        try (var link = new BrokerLink(broker)) {
            link.subscribe(Set.of(filter), QUEUE_BYTES);
            link.acceptRetained();
            link.connect();
            long heardNanos = System.nanoTime();
            while (!complete.test(texts) && System.nanoTime() - heardNanos < quiet.toNanos()) {
                Incoming message = link.poll(quiet.toNanos() / 8);
                if (message != null
                        && texts.put(message.topic(), new String(message.payload(), StandardCharsets.UTF_8)) == null) {
                    heardNanos = message.arrivedNanos();
                }
            }
        }
        return texts;
    }

    public synchronized void put(String topic, String text) {
        byte[] payload = text.getBytes(StandardCharsets.UTF_8);
        latest.put(topic, payload);
        link.retain(topic, payload);
    }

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
        try {
            while (true) {
                try {
                    link.poll(TURN_NANOS);
                } catch (EnvironmentException refused) {
                    Logger.debug("{}", refused.getMessage()); // The gateway's own connection says so.
                }
                if (link.takeConnected()) {
                    publishAll();
                    connected.complete(true);
                }
                task.run();
            }
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized void publishAll() {
        latest.forEach(link::retain);
    }
}
