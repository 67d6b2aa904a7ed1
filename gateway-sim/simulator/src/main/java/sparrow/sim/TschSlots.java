package sparrow.sim;

import static sparrow.sim.TschSchedule.SLOT_NANOS;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparrow.deploy.Event.Sent;
import sparrow.network.Propagation;
import sparrow.protocol.Datagram;

/**
 * What happens within TSCH's slots, by the standard's 10 ms template, and how long each radio listens for it. A
 * listener locks on to the strongest frame on its channel, and {@link Interference} says what the others do to it.
 */
final class TschSlots {
    /** From the start of a slot to that of its frame. */
    static final long TX_OFFSET_NANOS = 2_120_000;

    /** An enhanced acknowledgement, on the air. */
    private static final int ACK_BYTES = 25;

    private static final long ACK_DELAY_NANOS = 1_000_000;

    /** The guard times. A frame that comes does so in the middle of its guard. */
    private static final long RX_WAIT_NANOS = 2_200_000;

    private static final long ACK_WAIT_NANOS = 400_000;

    /** A frame in a slot. Without a transfer, it is a beacon or a keep-alive. */
    record Frame(Sent sent, int channel, @Nullable Transfer transfer) {}

    private static final class Radio {
        /** What it listened, less what it would have if every slot had been idle. */
        long extraListenNanos;

        // In the last slot in which it sent or heard anything:
        boolean listens;
        int channel;
        double heardMilliwatts;
        double strongestMilliwatts;
        int strongestSender;
        boolean acknowledged;
    }

    private final Air air;
    private final TschSchedule schedule;
    private final double[][] milliwatts;
    private final Radio[] radios;

    TschSlots(Air air, TschSchedule schedule) {
        this.air = air;
        this.schedule = schedule;
        milliwatts = air.milliwatts();
        radios = Stream.generate(Radio::new).limit(milliwatts.length).toArray(Radio[]::new);
    }

    /** How long a node has listened, so far into the solve. Idle slots are counted, and never simulated. */
    long listenNanos(int node, long elapsedNanos) {
        long slots = (elapsedNanos + SLOT_NANOS - 1) / SLOT_NANOS;
        return Math.max(0, schedule.listeningSlots(node, slots) * RX_WAIT_NANOS + radios[node].extraListenNanos);
    }

    /** Of the frame that a node sent in the last slot. */
    boolean isAcknowledged(int sender) {
        return radios[sender].acknowledged;
    }

    /** Takes the frames of one slot, at most one from each node, to those who hear them. */
    void run(long slot, List<Frame> frames) {
        for (Frame frame : frames) {
            Radio radio = wake(frame.sent.sender(), slot);
            radio.extraListenNanos -= radio.listens ? RX_WAIT_NANOS : 0;
            radio.extraListenNanos += frame.sent.addressee() == Datagram.EVERYONE ? 0 : ACK_WAIT_NANOS;
            radio.listens = false;
            radio.acknowledged = false;
        }
        frames.forEach(frame -> spread(frame.sent.sender(), frame.channel, slot));
        for (Frame frame : frames) {
            for (int listener : air.network.heard()[frame.sent.sender()]) {
                receive(frame, air.node(listener), slot * SLOT_NANOS + TX_OFFSET_NANOS + frame.sent.airtimeNanos());
            }
        }
    }

    private Radio wake(int node, long slot) {
        Radio radio = radios[node];
        if (air.quietAtNanos[node] <= slot * SLOT_NANOS) {
            air.quietAtNanos[node] = (slot + 1) * SLOT_NANOS;
            TschSchedule.Cell cell = schedule.listeningCell(node, slot);
            radio.listens = cell != null && air.node(node).alive;
            radio.channel = cell == null ? Propagation.ANY_CHANNEL : cell.channel(slot);
            radio.heardMilliwatts = 0;
            radio.strongestMilliwatts = 0;
            radio.strongestSender = -1;
        }
        return radio;
    }

    private void spread(int sender, int channel, long slot) {
        int[] listeners = air.network.heard()[sender];
        for (int k = 0; k < listeners.length; k++) {
            Radio radio = wake(listeners[k], slot);
            if (radio.listens && radio.channel == channel) {
                radio.heardMilliwatts += milliwatts[sender][k];
                if (milliwatts[sender][k] > radio.strongestMilliwatts) {
                    radio.strongestMilliwatts = milliwatts[sender][k];
                    radio.strongestSender = sender;
                }
            }
        }
    }

    private void receive(Frame frame, RadioNode listener, long endNanos) {
        Sent sent = frame.sent;
        Radio radio = radios[listener.number];
        boolean locked = radio.strongestSender == sent.sender();
        boolean wanted = air.isFor(listener.number, sent) && listener.alive;
        if (locked) {
            radio.extraListenNanos += (wanted ? 0 : sent.airtimeNanos()) - RX_WAIT_NANOS / 2;
        }
        if (!wanted || radio.channel != frame.channel) {
            return;
        }
        air.receive(sent, listener, locked);
        if (!locked || !survives(sent, radio.strongestMilliwatts, radio.heardMilliwatts - radio.strongestMilliwatts)) {
            air.collide(sent, listener);
        } else if (air.crosses(sent.sender(), listener.number, frame.channel, endNanos)) {
            if (frame.transfer != null) {
                air.deliverFrame(frame.transfer, listener.number, endNanos);
            }
            if (sent.addressee() == listener.number) {
                acknowledge(sent, frame.channel, endNanos + ACK_DELAY_NANOS);
            }
        }
    }

    private boolean survives(Sent frame, double power, double noise) {
        double bits = (double) Byte.SIZE * frame.airtimeNanos() / air.framing.airtimeNanos(1);
        return noise == 0
                || (Interference.locks(power, noise)
                        && air.happens(StrictMath.exp(Interference.logSurvival(power, noise, bits))));
    }

    private void acknowledge(Sent frame, int channel, long startNanos) {
        Sent ack = air.acknowledge(frame, Sent.Kind.ENHANCED_ACK, ACK_BYTES, startNanos);
        if (air.node(frame.sender()).alive) {
            air.receiveAck(ack);
            radios[frame.sender()].extraListenNanos -= ACK_WAIT_NANOS / 2;
            radios[frame.sender()].acknowledged = air.crosses(ack.sender(), ack.addressee(), channel, startNanos);
        }
    }
}
