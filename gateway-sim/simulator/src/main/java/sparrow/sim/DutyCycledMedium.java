package sparrow.sim;

import java.util.Map;

/**
 * A mesh whose radios have a {@link DutyCycle}. Messages wait in their sender's queue, and a frame is booked
 * only when its time has come. So others use the air meanwhile, and no booking overtakes an earlier one.
 */
final class DutyCycledMedium extends MeshMedium {
    private final Map<Integer, DutyCycle> dutyCycles;
    private final long[] resumesAtNanos;

    DutyCycledMedium(Air air, Map<Integer, DutyCycle> dutyCycles) {
        super(air);
        this.dutyCycles = dutyCycles;
        resumesAtNanos = new long[air.network.size()];
    }

    @Override
    long silentUntilNanos(int node) {
        return resumesAtNanos[node] + 1;
    }

    @Override
    void send(Packet packet) {
        if (air.node(packet.sender()).offer(new Transfer(packet, air.framing))) {
            resume(packet.sender(), packet.readyNanos());
        }
    }

    @Override
    void resume(int sender, long nowNanos) {
        RadioNode node = air.node(sender);
        if (node.canSend()) {
            Transfer transfer = node.queue.element();
            resumesAtNanos[sender] = sendIfAllowed(transfer, nowNanos);
            if (node.hasMoreAfter(transfer)) {
                air.driver.resumeAt(sender, resumesAtNanos[sender]);
            }
        }
    }

    /** Returns when the frame ends, or else when it may go. */
    private long sendIfAllowed(Transfer transfer, long nowNanos) {
        long beganNanos = air.beganNanos;
        long airtimeNanos = air.framing.airtimeNanos(transfer.airBytes());
        DutyCycle own = dutyCycleOf(transfer.packet.sender());
        long allowedNanos = own.allowedNanos(airtimeNanos, beganNanos + nowNanos);
        // An acknowledgement counts against its own sender's duty cycle, so a frame waits until it can be answered.
        int addressee = transfer.packet.addressee();
        boolean answered = !transfer.packet.isBroadcast() && air.framing.isAcknowledged();
        long ackNanos = air.framing.airtimeNanos(air.framing.ackBytes());
        if (answered) {
            allowedNanos = Math.max(allowedNanos, dutyCycleOf(addressee).allowedNanos(ackNanos, beganNanos + nowNanos));
        }
        if (allowedNanos > beganNanos + nowNanos) {
            return allowedNanos - beganNanos;
        }
        long hadAnsweredNanos = answered ? air.node(addressee).ledger.transmitNanos() : 0;
        long endNanos = sendFrame(transfer, nowNanos);
        own.spend(airtimeNanos, beganNanos + endNanos);
        if (answered && air.node(addressee).ledger.transmitNanos() > hadAnsweredNanos) {
            dutyCycleOf(addressee).spend(ackNanos, beganNanos + endNanos);
        }
        return endNanos;
    }

    private DutyCycle dutyCycleOf(int node) {
        return dutyCycles.computeIfAbsent(node, unused -> new DutyCycle(air.framing.dutyCycle()));
    }
}
