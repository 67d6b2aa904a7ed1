package sparrow.mqtt;

import java.time.Duration;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;
import sparrow.failure.EnvironmentException;

/**
 * A link to a broker, which connects in the background as it is polled, and again after each loss. Both its queues are
 * bounded, and any message may be lost. One thread uses it; any may close it.
 */
public final class BrokerLink implements AutoCloseable {
    private static final long RETRY_NANOS = TimeUnit.MILLISECONDS.toNanos(400);

    /** How often it looks whether an attempt to connect has ended. */
    private static final long LOOK_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

    /** A first connection that is given up sooner than this says why as it fails, and not before. */
    private static final Duration SILENT_PATIENCE = Duration.ofMinutes(1);

    /** What the broker retains if the connection ends without a goodbye. */
    record Will(String topic, byte[] payload) {}

    private final Broker broker;
    private final Mailbox mailbox = new Mailbox();
    private final Set<String> reasonsGiven = new HashSet<>();
    private final long madeNanos = System.nanoTime();
    private volatile Set<String> subscriptions = Set.of();
    private volatile @Nullable Connection connection;
    private volatile boolean open;
    private volatile boolean closed;
    private @Nullable CompletableFuture<Optional<Refusal>> attempt;
    private @Nullable Will will;
    private long retryAtNanos = madeNanos;
    private boolean wasEverOpen;
    private boolean newlyOpen;
    private Consumer<String> notes = line -> Logger.warn("{}", line);

    public BrokerLink(Broker broker) {
        this.broker = broker;
    }

    /** Where to say that the broker is lost or back, in place of the log. */
    public void sendNotesTo(Consumer<String> lines) {
        notes = lines;
    }

    /** Takes the messages of those topics alone, with at most so many bytes waiting in each direction. */
    public void subscribe(Set<String> topics, long queueBytes) {
        Set<String> before = subscriptions;
        subscriptions = topics;
        mailbox.resize(queueBytes);
        Connection current = connection;
        try {
            if (open && current != null) {
                current.subscribe(topics);
            }
        } catch (MqttException e) {
            if (e.getReasonCode() == MqttException.REASON_CODE_SUBSCRIBE_FAILED) {
                subscriptions = before; // Or it could never connect again.
                notes.accept("warning: the broker refused a subscription; check its access list");
            } else {
                hangUp();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Polls until the link is up. An interrupt ends that, and stays set. */
    public void connect() {
        try {
            while (!open && !closed) {
                tend(RETRY_NANOS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /**
     * The next message, or null; it may return early. Until the first connection it throws an {@link
     * EnvironmentException} for a refusal that will last, or once the broker's patience has run out.
     */
    public @Nullable Incoming poll(long timeoutNanos) throws InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        Connection current = connection;
        if (open && current != null && !current.isLost()) {
            Incoming ready = mailbox.poll(0);
            if (ready != null) {
                return ready;
            }
            current.acknowledgeNow();
            return mailbox.poll(timeoutNanos);
        }
        if (!closed) {
            tend(timeoutNanos);
        }
        return null;
    }

    /** Queues a message, which is lost if the broker is away or far behind. The caller may reuse the bytes. */
    public void publish(String topic, byte[] payload) {
        send(topic, payload, false);
    }

    /** The same, for the broker to keep and hand to later subscribers. */
    void retain(String topic, byte[] payload) {
        send(topic, payload, true);
    }

    void leave(Will lastWill) {
        will = lastWill;
    }

    void acceptRetained() {
        mailbox.acceptRetained();
    }

    /** Whether the link has come up since this was last asked. */
    boolean takeConnected() {
        boolean came = newlyOpen;
        newlyOpen = false;
        return came;
    }

    /** How many messages were retained or without room in the queue, since this was last asked. */
    long takeRefused() {
        return mailbox.takeRefused();
    }

    @Override
    public void close() {
        closed = true;
        mailbox.wake();
        hangUp();
    }

    /** Drops the connection. Unless the link is closed, polling makes another. */
    synchronized void hangUp() {
        Connection old = connection;
        open = false;
        connection = null;
        if (old != null) {
            old.close();
        }
    }

    /** An attempt can take many seconds, in which a node must go on taking readings. */
    private void tend(long timeoutNanos) throws InterruptedException {
        if (open) {
            notes.accept("warning: lost the broker at " + broker + "; trying again");
            hangUp();
        }
        if (attempt == null && System.nanoTime() - retryAtNanos >= 0) {
            attempt = CompletableFuture.supplyAsync(this::dial, task -> new Thread(task, "sparrow-connect").start());
        }
        if (attempt == null || !attempt.isDone()) {
            TimeUnit.NANOSECONDS.sleep(Math.min(timeoutNanos, attempt == null ? RETRY_NANOS / 4 : LOOK_NANOS));
            return;
        }
        Optional<Refusal> refusal = attempt.join();
        attempt = null;
        retryAtNanos = System.nanoTime() + RETRY_NANOS;
        if (!closed) {
            refusal.ifPresentOrElse(this::refused, this::opened);
        }
    }

    private Optional<Refusal> dial() {
        boolean opened = false;
        try {
            var fresh = new Connection(broker, mailbox);
            connection = fresh;
            // If it was closed too early to end this attempt, that might take seconds.
            if (!closed) {
                fresh.open(subscriptions, will);
                opened = true;
            }
            return Optional.empty();
        } catch (MqttException e) {
            return Optional.of(Refusal.of(e));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Optional.of(new Refusal("the attempt was interrupted", false));
        } finally {
            if (!opened || closed) {
                hangUp();
            }
        }
    }

    private void opened() {
        if (wasEverOpen || !reasonsGiven.isEmpty()) {
            notes.accept("the broker at " + broker + (wasEverOpen ? " is back" : " answers now"));
        }
        reasonsGiven.clear();
        wasEverOpen = true;
        newlyOpen = true;
        open = true;
        subscribe(subscriptions, mailbox.capacityBytes()); // They may have changed meanwhile.
    }

    private void refused(Refusal refusal) {
        String why = "cannot connect to the broker at " + broker + ": " + refusal.reason();
        if (!wasEverOpen
                && (refusal.lasting()
                        || System.nanoTime() - madeNanos >= broker.patience().toNanos())) {
            throw new EnvironmentException(why);
        }
        // Each reason once in an outage, or a board would fill its card.
        if ((wasEverOpen || broker.patience().compareTo(SILENT_PATIENCE) > 0) && reasonsGiven.add(why)) {
            notes.accept("warning: " + why);
        }
    }

    private void send(String topic, byte[] payload, boolean retained) {
        Connection current = connection;
        if (open && current != null) {
            current.publish(topic, payload, retained);
        }
    }
}
