package sparrow.mqtt;

import java.time.Duration;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.jspecify.annotations.Nullable;
import sparrow.control.Endpoint;
import sparrow.control.Link;
import sparrow.failure.EnvironmentException;

/**
 * A link to a broker, which connects in the background as it is used, and again after each loss. One thread listens and
 * delivers; any may publish or close it.
 */
public final class BrokerLink implements Link, AutoCloseable {
    private static final long RETRY_NANOS = TimeUnit.MILLISECONDS.toNanos(400);

    /** How often it looks whether an attempt to connect has ended, and how long it hands over messages at a stretch. */
    private static final long TURN_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

    /** A first connection that is given up sooner than this says why as it fails, and not before. */
    private static final Duration SILENT_PATIENCE = Duration.ofMinutes(1);

    final Mailbox mailbox = new Mailbox();
    final MqttConnectOptions options = new MqttConnectOptions();

    private final Broker broker;
    private final Consumer<String> notes;
    private final Set<String> reasonsGiven = new HashSet<>();
    private final long madeNanos = System.nanoTime();
    private Set<String> topics = Set.of();
    private Set<String> grantedTopics = Set.of();
    private @Nullable Connection attempt;
    private volatile @Nullable Connection open;
    private volatile boolean closed;
    private long retryAtNanos = madeNanos;
    private boolean wasEverOpen;
    private boolean newlyOpen;

    /** Notes say when the broker is lost or back. */
    public BrokerLink(Broker broker, Consumer<String> notes) {
        this.broker = broker;
        this.notes = notes;
        options.setUserName(broker.user().isEmpty() ? null : broker.user());
        if (!broker.password().isEmpty()) {
            options.setPassword(broker.password().toCharArray());
        }
    }

    @Override
    public void listen(Set<String> others, long queueBytes) {
        topics = others;
        mailbox.capacityBytes = queueBytes;
        if (open != null) {
            tend(); // The broker must hear of these before any later message.
        }
    }

    @Override
    public void publish(String topic, byte[] payload) {
        publish(topic, payload, false);
    }

    void publish(String topic, byte[] payload, boolean retained) {
        Connection current = open;
        if (current != null) {
            current.publish(topic, payload, retained);
        }
    }

    /** Waits until the link is up, or throws as {@link #deliver} does. An interrupt ends that, and stays set. */
    public void connect() {
        while (!closed && !Thread.currentThread().isInterrupted() && tend() == null) {
            LockSupport.parkNanos(TURN_NANOS);
        }
    }

    /**
     * Waits at most that long for messages, and hands over those at hand. Until the first connection it throws an
     * {@link EnvironmentException} for a refusal that will last, or once the broker's patience has run out.
     */
    public void deliver(Endpoint endpoint, long timeoutNanos) throws InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        Connection current = tend();
        if (current == null) {
            TimeUnit.NANOSECONDS.sleep(Math.min(timeoutNanos, attempt == null ? RETRY_NANOS / 4 : TURN_NANOS));
            return;
        }
        if (newlyOpen) {
            newlyOpen = false;
            endpoint.connected();
        }
        Mailbox.Incoming next = current.poll(timeoutNanos);
        long untilNanos = System.nanoTime() + TURN_NANOS;
        for (; next != null; next = System.nanoTime() - untilNanos < 0 ? current.poll(0) : null) {
            endpoint.receive(next.topic(), next.payload(), next.arrivedNanos());
        }
        endpoint.dropped(mailbox.takeRefused());
    }

    @Override
    public synchronized void reconnect() {
        Optional.ofNullable(attempt).ifPresent(Connection::close);
        open = null;
        attempt = null;
    }

    @Override
    public void close() {
        closed = true;
        mailbox.wake();
        reconnect();
    }

    /** The connection, if it is open. An attempt can take many seconds, in which a node must go on taking readings. */
    private synchronized @Nullable Connection tend() {
        try {
            if (attempt == null && !closed && System.nanoTime() - retryAtNanos >= 0) {
                attempt = new Connection(broker, options, mailbox);
            }
            if (attempt != null && attempt.isSubscribedTo(topics)) {
                grantedTopics = topics;
                if (open == null) {
                    opened();
                }
            }
        } catch (MqttException e) {
            if (open == null) {
                refused(Refusal.of(e));
            } else if (e.getReasonCode() == MqttException.REASON_CODE_SUBSCRIBE_FAILED) {
                topics = grantedTopics; // Or it could never connect again.
                notes.accept("warning: the broker refused a subscription; check its access list");
            } else {
                notes.accept("warning: lost the broker at " + broker + "; trying again");
                reconnect();
            }
        }
        return open;
    }

    private void opened() {
        if (wasEverOpen || !reasonsGiven.isEmpty()) {
            notes.accept("the broker at " + broker + (wasEverOpen ? " is back" : " answers now"));
        }
        reasonsGiven.clear();
        retryAtNanos = System.nanoTime() + RETRY_NANOS;
        open = attempt;
        wasEverOpen = true;
        newlyOpen = true;
    }

    private void refused(Refusal refusal) {
        reconnect();
        retryAtNanos = System.nanoTime() + RETRY_NANOS;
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
}
