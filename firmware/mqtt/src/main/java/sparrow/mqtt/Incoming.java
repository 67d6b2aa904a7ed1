package sparrow.mqtt;

/**
 * A message from the broker.
 *
 * @param arrivedNanos by {@link System#nanoTime}, before any wait in the queue
 */
public record Incoming(String topic, byte[] payload, long arrivedNanos) {}
