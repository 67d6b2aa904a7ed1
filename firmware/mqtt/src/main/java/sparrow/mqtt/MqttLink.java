package sparrow.mqtt;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import sparrow.control.Channel;
import sparrow.control.Endpoint;
import sparrow.control.Link;
import sparrow.control.Topics;

/** The control plane's link, on a broker. One thread uses it; any may close it. */
public final class MqttLink implements Link, AutoCloseable {
    /** The longest that it goes on handing over messages before its caller gets a turn. */
    private static final long TURN_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

    private final BrokerLink broker;
    private final Topics topics;
    private final Map<Channel, String> written = new HashMap<>();
    private final Map<String, Channel> heard = new HashMap<>();

    /** Notes say when the broker is lost or back. */
    public MqttLink(Broker address, Topics topics, Consumer<String> notes) {
        this.topics = topics;
        broker = new BrokerLink(address);
        broker.sendNotesTo(notes);
    }

    /** Waits for the first connection, or throws an {@code EnvironmentException}. An interrupt ends it, and stays. */
    public void connect() {
        broker.connect();
    }

    /** Waits at most that long for messages, and hands over those at hand. It throws as {@link #connect} does. */
    public void deliver(Endpoint endpoint, long timeoutNanos) throws InterruptedException {
        if (broker.takeConnected()) {
            endpoint.connected();
        }
        Incoming message = broker.poll(timeoutNanos);
        long untilNanos = System.nanoTime() + TURN_NANOS;
        for (; message != null; message = System.nanoTime() - untilNanos < 0 ? broker.poll(0) : null) {
            Channel channel = heard.get(message.topic());
            if (channel == null) {
                endpoint.dropped(1);
            } else {
                endpoint.receive(channel, message.payload(), message.arrivedNanos());
            }
        }
        endpoint.dropped(broker.takeRefused());
    }

    @Override
    public void publish(Channel channel, byte[] payload) {
        broker.publish(written.computeIfAbsent(channel, topics::of), payload);
    }

    @Override
    public void listen(Set<Channel> channels, long queueBytes) {
        heard.clear();
        Set<String> filters = new LinkedHashSet<>();
        for (Channel channel : channels) {
            heard.put(topics.of(channel), channel);
            // Only a gateway reads reports, and it reads them all.
            filters.add(channel.kind() == Channel.Kind.REPORTS ? topics.everyReport() : topics.of(channel));
        }
        broker.subscribe(filters, queueBytes);
    }

    @Override
    public void reconnect() {
        broker.hangUp();
    }

    @Override
    public void close() {
        broker.close();
    }
}
