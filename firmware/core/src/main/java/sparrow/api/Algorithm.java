package sparrow.api;

import java.util.Map;

/**
 * One node's part in a distributed method. It sees perfect links and a fixed network: the node around it
 * repairs losses, and starts it afresh when the network changes.
 *
 * <p>What it computes and sends must depend only on the contents of messages, never on which arrived first. So it
 * takes messages in an order of its own, and returns where the next one is not there yet.
 */
public interface Algorithm {
    /** The longest body it broadcasts. */
    int maxBroadcastBytes();

    /** The longest body it sends to one neighbour. */
    int maxDirectBytes();

    /**
     * Begins a solve.
     *
     * @param readings one for each of the node's rows; NaN where there is none
     * @param warm whether every node finished the last solve on this same network, and may go on from there
     */
    void start(Neighbourhood network, double[] readings, boolean warm);

    /** Goes as far as the messages at hand allow. It is called until it calls {@link Port#finish}. */
    void advance(Port port);

    /** The present estimate of x. Callers must not change it. */
    double[] estimate();

    /** Whether the nodes hold a certificate that the estimate is optimal. */
    default boolean isProved() {
        return false;
    }

    /** Whether it is in a closing phase, or has ended in one, whose rounds and joules the results show apart. */
    default boolean isFinishing() {
        return false;
    }

    /**
     * Counts of its own about this solve, by name, such as "restarts". The result's {@code figures} has the largest of
     * each over the nodes, added up over the solves. It is asked only for a report, so it may allocate.
     */
    default Map<String, Long> figures() {
        return Map.of();
    }
}
