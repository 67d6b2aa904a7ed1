package sparrow.sim;

import java.util.Arrays;
import sparrow.protocol.Datagram;

/** A message in flight: a copy of a {@link Datagram}, with its sender and the time at which it was ready to go. */
record Packet(long readyNanos, int sender, int addressee, long identity, byte[] bytes, boolean routine) {
    Packet(long readyNanos, int sender, int addressee, long identity, byte[] bytes) {
        this(readyNanos, sender, addressee, identity, bytes, false);
    }

    static Packet of(long readyNanos, int sender, Datagram datagram) {
        byte[] bytes = Arrays.copyOf(datagram.bytes(), datagram.length());
        return new Packet(readyNanos, sender, datagram.addressee(), datagram.identity(), bytes, datagram.isRoutine());
    }

    boolean isBroadcast() {
        return addressee == Datagram.EVERYONE;
    }
}
