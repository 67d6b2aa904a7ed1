package sparrow.sim;

import sparrow.deploy.Event.Sent;
import sparrow.network.Propagation;

/** A medium on which senders take turns, so that no frames collide and each is answered at once. */
abstract class IdealMedium extends Medium {
    IdealMedium(Air air) {
        super(air);
    }

    /** Tries a transfer's present frame for one receiver, in a turn that begins then, and returns when it ends. */
    long unicast(Transfer transfer, int from, int to, long turnNanos) {
        long endNanos = turnNanos + turnNanos(transfer.airBytes());
        Sent frame = air.transmit(transfer, from, to, turnNanos + air.framing.gapNanos());
        boolean arrived = arrives(frame, transfer.failedTries > 0, turnNanos);
        if (arrived) {
            transfer.arrived.set(transfer.frame);
        }
        if (arrived && isAcknowledged(frame, turnNanos)) {
            transfer.nextFrame();
        } else {
            transfer.fail(air.framing.tries());
        }
        return endNanos;
    }

    /** How long a frame and its answer hold the air, whatever its fate. */
    long turnNanos(int airBytes) {
        return air.framing.gapNanos() + air.framing.airtimeNanos(airBytes) + air.framing.ackWaitNanos();
    }

    boolean arrives(Sent frame, boolean retry, long turnNanos) {
        air.node(frame.sender()).retried |= retry;
        RadioNode receiver = air.node(frame.addressee());
        if (receiver.alive) {
            air.receive(frame, receiver, true);
        }
        return receiver.alive && crosses(frame, turnNanos);
    }

    /** Answers a frame that has arrived, if the radio does so; true if its sender learns of that. */
    boolean isAcknowledged(Sent frame, long turnNanos) {
        if (!air.framing.isAcknowledged()) {
            return false;
        }
        long startNanos = turnNanos + air.framing.gapNanos() + frame.airtimeNanos() + air.framing.turnaroundNanos();
        Sent ack = air.acknowledge(frame, Sent.Kind.ACK, air.framing.ackBytes(), startNanos);
        air.receiveAck(ack);
        return crosses(ack, turnNanos);
    }

    private boolean crosses(Sent frame, long turnNanos) {
        return air.crosses(frame.sender(), frame.addressee(), Propagation.ANY_CHANNEL, turnNanos);
    }
}
