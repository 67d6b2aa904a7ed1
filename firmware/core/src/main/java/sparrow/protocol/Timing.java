package sparrow.protocol;

/**
 * How long a node waits. No value changes an estimate unless it makes a live neighbour count as dead.
 *
 * @param soonestAskNanos the least wait for a message before asking for it, however lossy the links
 * @param askAfterNanos that wait where no loss has been seen, and its most
 * @param deadAfterNanos the silence that counts as a death
 */
public record Timing(long soonestAskNanos, long askAfterNanos, long deadAfterNanos) {
    /** So many probes fit into a silence that a poor link is not taken for dead. */
    public static final int PROBES_BEFORE_DEATH = 256;

    /** Where nothing is known of the radio, as on a broker. */
    public Timing(long askAfterNanos, long deadAfterNanos) {
        this(askAfterNanos / 4, askAfterNanos, deadAfterNanos);
    }

    /** The silence after which a neighbour must answer even if it has nothing to repeat. */
    long probeAfterNanos() {
        return deadAfterNanos / 4;
    }
}
