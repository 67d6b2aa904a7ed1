package sparrow.mqtt;

import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.eclipse.paho.client.mqttv3.IMqttActionListener;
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

/** One clean MQTT 3.1.1 session at QoS 0, from its opening to its loss. */
final class Connection {
    private static final int ANSWER_SECONDS = 10;
    private static final int KEEP_ALIVE_SECONDS = 15;
    private static final long PARTING_MILLIS = 1000;

    /** The most that AWS IoT Core is said to take. */
    private static final int TOPICS_PER_REQUEST = 8;

    private final Broker broker;
    private final Mailbox mailbox;
    private final BrokerSocket socket;
    private final GatedNetwork network;
    private final MqttAsyncClient client;
    private final CompletableFuture<IMqttToken> ended = new CompletableFuture<>();
    private final AtomicLong unsentBytes = new AtomicLong();
    private final Set<String> subscribed = new HashSet<>();

    Connection(Broker broker, Mailbox mailbox) throws MqttException {
        this.broker = broker;
        this.mailbox = mailbox;
        socket = new BrokerSocket(broker, 1000 * ANSWER_SECONDS);
        network = new GatedNetwork(socket);
        // 23 letters and digits, which every broker must take. Two clients with one id would evict each other.
        String clientId =
                "sparrow" + HexFormat.of().toHexDigits(UUID.randomUUID().getLeastSignificantBits());
        client = new MqttAsyncClient(broker.toString(), clientId, new MemoryPersistence()) {
            @Override
            protected NetworkModule[] createNetworkModules(String address, MqttConnectOptions options) {
                return new NetworkModule[] {network};
            }
        };
    }

    void open(Set<String> subscriptions, BrokerLink.@Nullable Will will) throws MqttException, InterruptedException {
        var options = new MqttConnectOptions();
        options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
        options.setConnectionTimeout(ANSWER_SECONDS);
        options.setKeepAliveInterval(KEEP_ALIVE_SECONDS);
        options.setMaxInflight(Short.MAX_VALUE);

        broker.logIn(options);
        if (will != null) {
            options.setWill(will.topic(), will.payload(), 0, true);
        }
        client.setCallback(new Events());
        var connected = new Answer();
        client.connect(options, null, connected);
        connected.await();
        subscribe(subscriptions);
    }

    /** Subscribes to those topics alone, and waits until the broker has them. */
    void subscribe(Set<String> wanted) throws MqttException, InterruptedException {
        for (String topic : subscribed) {
            if (!wanted.contains(topic)) {
                client.unsubscribe(topic);
            }
        }
        List<String> subscriptions =
                wanted.stream().filter(topic -> !subscribed.contains(topic)).toList();
        subscribed.retainAll(wanted);
        subscribed.addAll(wanted);
        for (int from = 0; from < subscriptions.size(); from += TOPICS_PER_REQUEST) {
            String[] topics = subscriptions
                    .subList(from, Math.min(subscriptions.size(), from + TOPICS_PER_REQUEST))
                    .toArray(String[]::new);
            var answer = new Answer();
            client.subscribe(topics, new int[topics.length], null, answer);
            for (int granted : answer.await().getGrantedQos()) {
                if (granted == MqttException.REASON_CODE_SUBSCRIBE_FAILED) {
                    throw new MqttException(granted);
                }
            }
        }
    }

    boolean isLost() {
        return ended.isDone();
    }

    /** Drops the message if too much is unsent, since Paho's own queue has no bound. */
    void publish(String topic, byte[] payload, boolean retained) {
        long weight = payload.length + (long) Mailbox.OVERHEAD_BYTES;
        if (unsentBytes.get() + weight > mailbox.capacityBytes()) {
            return;
        }
        unsentBytes.addAndGet(weight);
        try {
            client.publish(topic, payload, 0, retained, weight, null);
        } catch (MqttException e) {
            unsentBytes.addAndGet(-weight);
        }
    }

    void acknowledgeNow() {
        socket.acknowledgeNow();
    }

    /** Sends what is queued if the broker takes it promptly, and frees the threads and the socket in any case. */
    void close() {
        long deadlineNanos = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(PARTING_MILLIS);
        while (client.isConnected() && unsentBytes.get() > 0 && System.nanoTime() - deadlineNanos < 0) {
            LockSupport.parkNanos(1_000_000);
        }
        ended.completeExceptionally(new MqttException(MqttException.REASON_CODE_CLIENT_CLOSED));
        try {
            if (client.isConnected()) {
                client.disconnect(0).waitForCompletion(PARTING_MILLIS);
            }
        } catch (MqttException e) {
            Logger.debug("no clean parting from {}: {}", broker, e);
        }
        socket.abort();
        network.awaitThreads();
        try {
            client.disconnectForcibly(0, 0, false);
            network.awaitEnd(TimeUnit.MILLISECONDS.toNanos(PARTING_MILLIS));
            // The client is left to the collector: closing it would pull its state from under a late parting thread.
        } catch (MqttException e) {
            Logger.debug("closing the connection to {}: {}", broker, e);
        }
    }

    /** The answer to a request. Paho's own wait for one cannot be interrupted. */
    private final class Answer implements IMqttActionListener {
        private final CompletableFuture<IMqttToken> token = new CompletableFuture<>();

        @Override
        public void onSuccess(IMqttToken done) {
            token.complete(done);
        }

        @Override
        public void onFailure(IMqttToken failed, Throwable cause) {
            token.completeExceptionally(cause);
        }

        IMqttToken await() throws MqttException, InterruptedException {
            try {
                return token.applyToEither(ended, done -> done).get(ANSWER_SECONDS, TimeUnit.SECONDS);
            } catch (ExecutionException e) {
                throw e.getCause() instanceof MqttException known ? known : new MqttException(e);
            } catch (TimeoutException e) {
                throw new MqttException(MqttException.REASON_CODE_CLIENT_TIMEOUT, e);
            }
        }
    }

    private final class Events implements MqttCallback {
        @Override
        public void messageArrived(String topic, MqttMessage message) {
            mailbox.offer(new Incoming(topic, message.getPayload(), System.nanoTime()), message.isRetained());
        }

        @Override
        public void deliveryComplete(IMqttDeliveryToken token) {
            unsentBytes.addAndGet(-(Long) token.getUserContext());
        }

        @Override
        public void connectionLost(Throwable cause) {
            ended.completeExceptionally(cause);
            mailbox.wake();
        }
    }
}
