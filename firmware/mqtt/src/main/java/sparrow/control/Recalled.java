package sparrow.control;

import java.util.List;

/** A node answers a {@link Recall} with all that it holds from that time until just before the end. */
public record Recalled(long session, long firstMillis, long endMillis, List<Held> readings) implements ControlMessage {
    /** Its readings for the period that was due then. */
    public record Held(long millis, double[] values) {}
}
