package sparrow.sim;

import java.util.Arrays;
import sparrow.deploy.Cause;
import sparrow.protocol.Datagram;

/**
 * A message in flight: a copy of a {@link Datagram}, with its sender and the time at which it was ready to go.
 *
 * @param cause what the first try of each of its frames is booked under
 */
record Packet(long readyNanos, int sender, int addressee, long identity, byte[] bytes, Cause cause, boolean routine) {
    static Packet of(long readyNanos, int sender, Datagram datagram) {
        byte[] bytes = Arrays.copyOf(datagram.bytes(), datagram.length());
        long identity = datagram.identity();
        Cause cause = datagram.isRepeat() ? Cause.REPEATS : identity == Datagram.ONCE_ONLY ? Cause.ACKS : Cause.DATA;
        return new Packet(readyNanos, sender, datagram.addressee(), identity, bytes, cause, datagram.isRoutine());
    }

    boolean isBroadcast() {
        return addressee == Datagram.EVERYONE;
    }

    /**
     * Whether a later message need not go as well. The copies of a broadcast are all meant to. An ACK is covered by its
     * twin, or else the answers to probes would pile up at a slow hub until it seemed dead.
     */
    boolean covers(Packet later) {
        if (later.isBroadcast() || identity != later.identity) {
            return false;
        }
        return identity == Datagram.ONCE_ONLY
                ? Arrays.equals(bytes, later.bytes)
                : isBroadcast() || addressee == later.addressee;
    }
}
