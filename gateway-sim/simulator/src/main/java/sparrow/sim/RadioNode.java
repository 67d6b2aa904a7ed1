package sparrow.sim;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import sparrow.deploy.Cause;
import sparrow.energy.Ledger;
import sparrow.energy.Reach;

/** A node as a medium sees it: the books of its radio, and the messages that wait there. */
class RadioNode {
    final int number;
    final Ledger ledger;
    final Reach reach;

    /** The joules of its traffic for each cause but data, which is the rest. */
    final double[] overheads = new double[Cause.COUNT];

    final Queue<Transfer> queue = new ArrayDeque<>(0);
    boolean alive = true;

    /** A node that crashes leaves its radio to send what is queued. One whose battery is empty does not. */
    boolean powered = true;

    /** Whether one of its frames has gone unanswered, or could not be sent, since the node last looked. */
    boolean retried;

    RadioNode(int number, Ledger ledger, Reach reach) {
        this.number = number;
        this.ledger = ledger;
        this.reach = reach;
    }

    void clearRadio() {
        ledger.clear();
        queue.clear();
        Arrays.fill(overheads, 0);
    }

    void book(Cause cause, double joules) {
        if (cause != Cause.DATA) {
            overheads[cause.index()] += joules;
        }
    }

    /** Queues a message, unless it repeats one that has yet to leave; true if there was nothing else to send. */
    boolean offer(Transfer transfer) {
        Packet packet = transfer.packet;
        for (Transfer waiting : queue) {
            if (waiting.packet.covers(packet)) {
                ledger.withdrawMessage(packet.bytes().length, packet.cause() != Cause.ACKS);
                return false;
            }
        }
        queue.add(transfer);
        return queue.size() == 1;
    }

    /** Whether it still has the power to send. If not, its queue is lost. */
    boolean canSend() {
        if (!powered) {
            queue.clear();
        }
        return powered;
    }

    /** Lets go of a message that has had its turn, if it is over; true if there is more to send. */
    boolean hasMoreAfter(Transfer transfer) {
        if (transfer.isOver()) {
            queue.remove(transfer);
        }
        return !queue.isEmpty();
    }
}
