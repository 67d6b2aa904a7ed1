package sparrow.sim;

import java.util.Arrays;
import sparrow.deploy.Cause;
import sparrow.protocol.Datagram;

/** A message in flight: a copy of a {@link Datagram}, with its sender and the time at which it was ready to go. */
record Packet(
        long readyNanos, int sender, int addressee, long identity, byte[] bytes, boolean repeat, boolean routine) {
    Packet(long readyNanos, int sender, int addressee, long identity, byte[] bytes) {
        this(readyNanos, sender, addressee, identity, bytes, false, false);
    }

    static Packet of(long readyNanos, int sender, Datagram datagram) {
        byte[] bytes = Arrays.copyOf(datagram.bytes(), datagram.length());
        return new Packet(
                readyNanos,
                sender,
                datagram.addressee(),
                datagram.identity(),
                bytes,
                datagram.isRepeat(),
                datagram.isRoutine());
    }

    /** What the first try of each of its frames is booked under. */
    Cause cause() {
        return repeat ? Cause.REPEATS : identity == Datagram.ONCE_ONLY ? Cause.ACKS : Cause.DATA;
    }

    boolean isBroadcast() {
        return addressee == Datagram.EVERYONE;
    }
}
