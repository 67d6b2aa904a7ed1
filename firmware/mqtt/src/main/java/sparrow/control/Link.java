package sparrow.control;

import java.util.Set;

/** What carries the messages of one {@link Endpoint}. Any message may be lost, late or doubled. */
public interface Link {
    /** Never blocks. The caller may reuse the bytes. */
    void publish(String topic, byte[] payload);

    /** From now on, brings the messages of those topics and no others. About so many bytes may wait each way. */
    void listen(Set<String> topics, long queueBytes);

    /** Drops the connection and makes another. */
    void reconnect();
}
