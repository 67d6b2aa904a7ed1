package sparrow.sim;

import sparrow.energy.Framing;

/**
 * A mesh whose radios have a {@link DutyCycle}. Messages wait in their sender's queue, and a frame is booked
 * only when its time has come. So others use the air meanwhile, and no booking overtakes an earlier one.
 */
final class DutyCycledMedium implements Medium {
    private final MeshMedium mesh;
    private final Radios radios;
    private final Events events;
    private final SendQueues queues;
    private final DutyCycle dutyCycle;
    private final long beganNanos;
    private final long[] silentUntilNanos;

    DutyCycledMedium(LinkModel links, Radios radios, DutyCycle dutyCycle, Events events) {
        int nodes = links.network().size();
        mesh = new MeshMedium(links, radios, events);
        beganNanos = links.beganNanos();
        this.dutyCycle = dutyCycle;
        this.radios = radios;
        this.events = events;
        queues = new SendQueues(nodes, radios);
        silentUntilNanos = new long[nodes];
    }

    @Override
    public long quietAtNanos(int node) {
        return mesh.quietAtNanos(node);
    }

    @Override
    public long silentUntilNanos(int node) {
        return queues.isEmpty(node) ? 0 : silentUntilNanos[node] + 1;
    }

    @Override
    public void send(Packet packet) {
        if (queues.add(packet)) {
            resume(packet.sender(), packet.readyNanos());
        }
    }

    @Override
    public void resume(int sender, long nowNanos) {
        if (queues.dropIfUnpowered(sender)) {
            return;
        }
        Transfer transfer = queues.first(sender);
        Framing framing = radios.framing();
        long airtimeNanos = framing.airtimeNanos(transfer.airBytes());
        long allowedNanos = dutyCycle.allowedNanos(sender, airtimeNanos, beganNanos + nowNanos);
        // An acknowledgement counts against its own sender's duty cycle, so a frame waits until it can be answered.
        int addressee = transfer.packet.addressee();
        boolean answered = !transfer.packet.isBroadcast() && framing.isAcknowledged();
        long ackNanos = framing.airtimeNanos(framing.ackBytes());
        if (answered) {
            allowedNanos = Math.max(allowedNanos, dutyCycle.allowedNanos(addressee, ackNanos, beganNanos + nowNanos));
        }
        silentUntilNanos[sender] = allowedNanos - beganNanos;
        if (silentUntilNanos[sender] <= nowNanos) {
            long hadAnsweredNanos = answered ? radios.ledger(addressee).transmitNanos() : 0;
            silentUntilNanos[sender] = mesh.sendFrame(transfer, nowNanos);
            dutyCycle.spend(sender, airtimeNanos, beganNanos + silentUntilNanos[sender]);
            if (answered && radios.ledger(addressee).transmitNanos() > hadAnsweredNanos) {
                dutyCycle.spend(addressee, ackNanos, beganNanos + silentUntilNanos[sender]);
            }
        }
        if (queues.advance(sender)) {
            events.resumeAt(sender, silentUntilNanos[sender]);
        }
    }
}
