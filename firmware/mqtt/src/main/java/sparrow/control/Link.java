package sparrow.control;

import java.util.Set;

/** What carries the messages of one {@link Endpoint}. Any message may be lost, late or doubled. */
public interface Link {
    /** Never blocks. The caller may reuse the bytes. */
    void publish(Channel channel, byte[] payload);

    /** From now on, brings the messages of those channels and no others. About so many bytes may wait each way. */
    void listen(Set<Channel> channels, long queueBytes);

    /** Drops the connection and makes another. */
    void reconnect();
}
