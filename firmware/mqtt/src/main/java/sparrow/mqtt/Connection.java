package sparrow.mqtt;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Queue;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.internal.NetworkModule;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/** One clean MQTT 3.1.1 session at QoS 0, from its opening to its loss. Only {@link #close} waits for the broker. */
final class Connection implements MqttCallback {
    private static final int ANSWER_SECONDS = 10;
    private static final int KEEP_ALIVE_SECONDS = 15;
    private static final long PARTING_MILLIS = 1000;

    /** The most that AWS IoT Core is said to take. */
    private static final int TOPICS_PER_REQUEST = 8;

    private final Mailbox mailbox;
    private final BrokerSocket socket;
    private final MqttAsyncClient client;
    private final Queue<IMqttToken> unanswered = new ArrayDeque<>();
    private final AtomicLong unsentBytes = new AtomicLong();
    private Set<String> subscribed = Set.of();
    private long progressNanos = System.nanoTime();
    private volatile boolean lost;

    /** Begins to connect. */
    Connection(Broker broker, MqttConnectOptions options, Mailbox mailbox) throws MqttException {
        this.mailbox = mailbox;
        socket = new BrokerSocket(broker, 1000 * ANSWER_SECONDS);
        // 23 letters and digits, which every broker must take. Two clients with one id would evict each other.
        String clientId =
                "sparrow" + HexFormat.of().toHexDigits(UUID.randomUUID().getLeastSignificantBits());
        client = new MqttAsyncClient(broker.toString(), clientId, new MemoryPersistence()) {
            @Override
            protected NetworkModule[] createNetworkModules(String address, MqttConnectOptions given) {
                return new NetworkModule[] {socket};
            }
        };
        options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
        options.setKeepAliveInterval(KEEP_ALIVE_SECONDS);
        options.setMaxInflight(Short.MAX_VALUE);
        client.setCallback(this);
        unanswered.add(client.connect(options));
    }

    /**
     * Subscribes to those topics alone, as soon as it is logged in, and says whether the broker has them. It throws
     * what the broker refused or left unanswered, and once the session is lost.
     */
    boolean isSubscribedTo(Set<String> topics) throws MqttException {
        if (client.isConnected() && !topics.equals(subscribed)) {
            subscribe(topics);
        }
        for (IMqttToken request; (request = unanswered.peek()) != null && request.isComplete(); ) {
            progressNanos = System.nanoTime();
            if (IntStream.of(unanswered.remove().getGrantedQos()).anyMatch(qos -> qos > 0)) {
                throw new MqttException(MqttException.REASON_CODE_SUBSCRIBE_FAILED);
            }
        }
        if (!unanswered.isEmpty() && unanswered.element().getException() != null) {
            throw unanswered.element().getException();
        } else if (lost) {
            throw new MqttException(MqttException.REASON_CODE_CONNECTION_LOST);
        } else if (!unanswered.isEmpty() && System.nanoTime() - progressNanos > ANSWER_SECONDS * 1e9) {
            throw new MqttException(MqttException.REASON_CODE_CLIENT_TIMEOUT);
        }
        return unanswered.isEmpty() && topics.equals(subscribed);
    }

    /** Drops the message if too much is unsent, since Paho's own queue has no bound. */
    void publish(String topic, byte[] payload, boolean retained) {
        long weight = payload.length + (long) Mailbox.OVERHEAD_BYTES;
        if (unsentBytes.get() + weight > mailbox.capacityBytes) {
            return;
        }
        unsentBytes.addAndGet(weight);
        try {
            client.publish(topic, payload, 0, retained, weight, null);
        } catch (MqttException e) {
            unsentBytes.addAndGet(-weight);
        }
    }

    /** The next message, or null if none comes in time. */
    Mailbox.@Nullable Incoming poll(long timeoutNanos) throws InterruptedException {
        Mailbox.Incoming ready = mailbox.poll(0);
        if (ready != null) {
            return ready;
        }
        socket.acknowledgeNow();
        return mailbox.poll(timeoutNanos);
    }

    /** Sends what is queued if the broker takes it promptly, and frees the threads and the socket in any case. */
    void close() {
        BrokerSocket.waitWhile(() -> client.isConnected() && unsentBytes.get() > 0, PARTING_MILLIS);
        try {
            if (client.isConnected()) {
                client.disconnect(0).waitForCompletion(PARTING_MILLIS);
            }
        } catch (MqttException e) {
            Logger.debug("no clean parting from {}: {}", client.getServerURI(), e);
        }
        socket.abort();
        try {
            client.disconnectForcibly(0, 0, false);
            socket.endThreads(PARTING_MILLIS);
            // The client is left to the collector: closing it would pull its state from under a late parting thread.
        } catch (MqttException e) {
            Logger.debug("closing the connection to {}: {}", client.getServerURI(), e);
        }
    }

    @Override
    public void messageArrived(String topic, MqttMessage message) {
        mailbox.offer(new Mailbox.Incoming(topic, message.getPayload(), System.nanoTime()), message.isRetained());
    }

    @Override
    public void deliveryComplete(IMqttDeliveryToken token) {
        unsentBytes.addAndGet(-(Long) token.getUserContext());
    }

    @Override
    public void connectionLost(Throwable cause) {
        lost = true;
        mailbox.wake();
    }

    private void subscribe(Set<String> topics) throws MqttException {
        for (String topic : subscribed) {
            if (!topics.contains(topic)) {
                client.unsubscribe(topic);
            }
        }
        String[] added =
                topics.stream().filter(topic -> !subscribed.contains(topic)).toArray(String[]::new);
        for (int from = 0; from < added.length; from += TOPICS_PER_REQUEST) {
            String[] some = Arrays.copyOfRange(added, from, Math.min(added.length, from + TOPICS_PER_REQUEST));
            unanswered.add(client.subscribe(some, new int[some.length]));
        }
        subscribed = topics;
        progressNanos = System.nanoTime();
    }
}
