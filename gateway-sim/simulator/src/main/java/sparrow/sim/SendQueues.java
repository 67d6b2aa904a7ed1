package sparrow.sim;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.stream.Stream;
import sparrow.protocol.Datagram;

/** The messages that wait in each radio, first come first served. */
final class SendQueues {
    private final Radios radios;
    private final List<Queue<Transfer>> queues;

    SendQueues(int nodes, Radios radios) {
        this.radios = radios;
        queues = Stream.<Queue<Transfer>>generate(ArrayDeque::new).limit(nodes).toList();
    }

    /** Queues a message, unless it repeats one that has yet to leave; true if its sender had nothing else to send. */
    boolean add(Packet packet) {
        Queue<Transfer> queue = queues.get(packet.sender());
        for (Transfer waiting : queue) {
            if (covers(waiting.packet, packet)) {
                radios.ledger(packet.sender())
                        .withdrawMessage(packet.bytes().length, packet.identity() != Datagram.ONCE_ONLY);
                return false;
            }
        }
        queue.add(new Transfer(packet, radios.framing()));
        return queue.size() == 1;
    }

    /** Empties the queue of a radio that has lost its power; true if it has. */
    boolean dropIfUnpowered(int sender) {
        if (radios.hasPower(sender)) {
            return false;
        }
        queues.get(sender).clear();
        return true;
    }

    boolean isEmpty(int sender) {
        return queues.get(sender).isEmpty();
    }

    Transfer first(int sender) {
        return queues.get(sender).element();
    }

    /** The first message for each addressee, oldest first. A MAC with a queue for each neighbour chooses among them. */
    Collection<Transfer> heads(int sender) {
        Map<Integer, Transfer> heads = new LinkedHashMap<>();
        queues.get(sender).forEach(transfer -> heads.putIfAbsent(transfer.packet.addressee(), transfer));
        return heads.values();
    }

    /** Lets go of the first message if it is over; true if there is more to send. */
    boolean advance(int sender) {
        return advance(sender, first(sender));
    }

    /** The same for any message that has had its turn. */
    boolean advance(int sender, Transfer transfer) {
        if (transfer.isOver()) {
            queues.get(sender).remove(transfer);
        }
        return !isEmpty(sender);
    }

    /**
     * The copies of a broadcast are all meant to go. An ACK is covered by its twin, or else the answers to probes would
     * pile up at a slow hub until it seemed dead.
     */
    private static boolean covers(Packet waiting, Packet later) {
        if (later.isBroadcast() || waiting.identity() != later.identity()) {
            return false;
        }
        return later.identity() == Datagram.ONCE_ONLY
                ? Arrays.equals(waiting.bytes(), later.bytes())
                : waiting.isBroadcast() || waiting.addressee() == later.addressee();
    }
}
