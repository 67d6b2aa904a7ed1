package sparrow.control;

/** A gateway or a group of nodes, as its {@link Link} sees it. One thread makes all calls. */
public interface Endpoint {
    /** The link is up, for the first time or again. */
    void connected();

    /** Takes any bytes at all. They came at that {@link TimeSource#nanos}, and may have waited since. */
    void receive(Channel channel, byte[] payload, long arrivedNanos);

    /** The link has thrown away so many messages. */
    void dropped(long messages);
}
