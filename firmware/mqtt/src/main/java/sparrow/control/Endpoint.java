package sparrow.control;

/** A gateway or a group of nodes, as its {@link Link} sees it. One thread makes all calls. */
public interface Endpoint {
    /** Takes any bytes at all. They came at that {@link TimeSource#nanos}, and may have waited since. */
    void receive(String topic, byte[] payload, long arrivedNanos);

    /** The link is up, for the first time or again. */
    default void connected() {}

    /** The link has thrown away so many messages. */
    default void dropped(long messages) {}
}
