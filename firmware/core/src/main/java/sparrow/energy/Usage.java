package sparrow.energy;

/**
 * One node's closed ledger. The four radio states add up to the elapsed time; computing overlaps them.
 *
 * @param payloadBytes what the node sent its neighbours, with its own headers and repeats
 * @param frames frames sent, acknowledgements included
 * @param airBytes the bytes of those frames, with every layer below the node
 * @param retransmissions messages that the node sent again, and frames that its radio did
 * @param dropped stale, foreign or malformed messages received
 * @param wakeups frames received, other than acknowledgements: what a sleeping radio has to wake for
 * @param amplifierJoules what sending cost beyond its time, where that depends on distance
 * @param collisions frames for this node that other frames spoilt, which only a simulation can tell
 */
public record Usage(
        long messages,
        long payloadBytes,
        long frames,
        long airBytes,
        long retransmissions,
        long dropped,
        long transmitNanos,
        long receiveNanos,
        long listenNanos,
        long sleepNanos,
        long computeNanos,
        long wakeups,
        double amplifierJoules,
        long collisions) {

    public Usage plus(Usage other) {
        return new Usage(
                messages + other.messages,
                payloadBytes + other.payloadBytes,
                frames + other.frames,
                airBytes + other.airBytes,
                retransmissions + other.retransmissions,
                dropped + other.dropped,
                transmitNanos + other.transmitNanos,
                receiveNanos + other.receiveNanos,
                listenNanos + other.listenNanos,
                sleepNanos + other.sleepNanos,
                computeNanos + other.computeNanos,
                wakeups + other.wakeups,
                amplifierJoules + other.amplifierJoules,
                collisions + other.collisions);
    }

    /** The same ledger, where the radio listened for at most that long and slept through the rest of its quiet time. */
    public Usage listeningOnly(long nanos) {
        long quietNanos = listenNanos + sleepNanos;
        long awakeNanos = Math.min(quietNanos, nanos);
        return new Usage(
                messages,
                payloadBytes,
                frames,
                airBytes,
                retransmissions,
                dropped,
                transmitNanos,
                receiveNanos,
                awakeNanos,
                quietNanos - awakeNanos,
                computeNanos,
                wakeups,
                amplifierJoules,
                collisions);
    }

    /** The share of the time in which the radio was on; NaN if no time passed. */
    public double dutyCycle() {
        return (double) (elapsedNanos() - sleepNanos) / elapsedNanos();
    }

    public long elapsedNanos() {
        return transmitNanos + receiveNanos + listenNanos + sleepNanos;
    }
}
