package sparrow.sim;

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
    /** An enhanced beacon and an enhanced acknowledgement, on the air. */
    static final int BEACON_BYTES = 43;

    static final int ACK_BYTES = 25;

    private static final long TX_OFFSET_NANOS = 2_120_000;
    private static final long ACK_DELAY_NANOS = 1_000_000;

    /** The guard times. A frame that comes does so in the middle of its guard. */
    private static final long RX_WAIT_NANOS = 2_200_000;

    private static final long ACK_WAIT_NANOS = 400_000;

    /** A frame in a slot. Without a transfer, it is a beacon if it is for everyone, and else a keep-alive. */
    static final class Frame {
        final int sender;
        final int addressee;
        final @Nullable Transfer transfer;
        boolean acknowledged;

        private final int channel;
        private long airtimeNanos;

        Frame(int sender, int addressee, int channel, @Nullable Transfer transfer) {
            this.sender = sender;
            this.addressee = addressee;
            this.channel = channel;
            this.transfer = transfer;
        }
    }

    private static final class Radio {
        /** The last slot in which it sent or heard anything, which the next five describe. */
        long slot = -1;

        boolean listens;
        int channel;
        double heardMilliwatts;
        double strongestMilliwatts;

        @Nullable
        Frame strongest;

        /** What it listened, less what it would have if every slot had been idle. */
        long extraListenNanos;

        long quietAtNanos;
    }

    private final LinkModel links;
    private final TschSchedule schedule;
    private final Radios radios;
    private final Medium.Events events;
    private final double[][] milliwatts;
    private final Radio[] states;
    private final Reassembly reassembly = new Reassembly();

    TschSlots(LinkModel links, TschSchedule schedule, Radios radios, Medium.Events events) {
        this.links = links;
        this.schedule = schedule;
        this.radios = radios;
        this.events = events;
        milliwatts = links.milliwatts();
        states = Stream.generate(Radio::new).limit(milliwatts.length).toArray(Radio[]::new);
    }

    /** The end of the last slot in which a node sent or heard anything. */
    long quietAtNanos(int node) {
        return states[node].quietAtNanos;
    }

    /** How long a node has listened, so far into the solve. Idle slots are counted, and never simulated. */
    long listenNanos(int node, long elapsedNanos) {
        long slots = (elapsedNanos + TschSchedule.SLOT_NANOS - 1) / TschSchedule.SLOT_NANOS;
        return Math.max(0, schedule.listeningSlots(node, slots) * RX_WAIT_NANOS + states[node].extraListenNanos);
    }

    /** Sends the frames of one slot, at most one from each node. */
    void run(long slot, List<Frame> frames) {
        long startNanos = slot * TschSchedule.SLOT_NANOS + TX_OFFSET_NANOS;
        frames.forEach(frame -> transmit(frame, slot, startNanos));
        frames.forEach(frame -> spread(frame, slot));
        for (Frame frame : frames) {
            for (int listener : links.network().heard()[frame.sender]) {
                receive(frame, listener, startNanos + frame.airtimeNanos);
            }
        }
    }

    @SuppressWarnings("ReferenceEquality") // Frames have no value; each is itself.
    private void receive(Frame frame, int listener, long endNanos) {
        Radio radio = states[listener];
        boolean locked = radio.strongest == frame;
        boolean wanted = links.isFor(listener, frame.sender, frame.addressee) && radios.isAlive(listener);
        if (locked) {
            radio.extraListenNanos += (wanted ? 0 : frame.airtimeNanos) - RX_WAIT_NANOS / 2;
        }
        if (!wanted || radio.channel != frame.channel) {
            return;
        }
        radios.receive(frame.sender, listener, locked);
        if (!locked || !survives(frame, radio)) {
            radios.collide(frame.sender, listener);
        } else if (radios.passes(links.delivery(frame.sender, listener, frame.channel, endNanos))) {
            if (frame.transfer != null && reassembly.adds(frame.transfer, listener)) {
                events.arrive(listener, endNanos, frame.transfer.packet);
            }
            if (frame.addressee == listener) {
                acknowledge(frame, endNanos + ACK_DELAY_NANOS);
            }
        }
    }

    private boolean survives(Frame frame, Radio radio) {
        double noise = radio.heardMilliwatts - radio.strongestMilliwatts;
        double bits = (double) Byte.SIZE * frame.airtimeNanos / radios.framing().airtimeNanos(1);
        return noise == 0
                || (Interference.locks(radio.strongestMilliwatts, noise)
                        && radios.happens(
                                StrictMath.exp(Interference.logSurvival(radio.strongestMilliwatts, noise, bits))));
    }

    private void transmit(Frame frame, long slot, long startNanos) {
        if (frame.transfer != null) {
            frame.airtimeNanos = radios.transmit(frame.transfer, startNanos);
        } else {
            boolean beacon = frame.addressee == Datagram.EVERYONE;
            Sent.Kind kind = beacon ? Sent.Kind.BEACON : Sent.Kind.KEEP_ALIVE;
            int airBytes = beacon ? BEACON_BYTES : radios.framing().frameOverheadBytes();
            frame.airtimeNanos = radios.transmit(kind, frame.sender, frame.addressee, airBytes, startNanos, false);
        }
        Radio radio = wake(frame.sender, slot);
        radio.extraListenNanos -= radio.listens ? RX_WAIT_NANOS : 0;
        radio.extraListenNanos += frame.addressee == Datagram.EVERYONE ? 0 : ACK_WAIT_NANOS;
        radio.listens = false;
    }

    private void spread(Frame frame, long slot) {
        int[] listeners = links.network().heard()[frame.sender];
        for (int k = 0; k < listeners.length; k++) {
            Radio radio = wake(listeners[k], slot);
            double power = milliwatts[frame.sender][k];
            if (radio.listens && radio.channel == frame.channel) {
                radio.heardMilliwatts += power;
                if (power > radio.strongestMilliwatts) {
                    radio.strongestMilliwatts = power;
                    radio.strongest = frame;
                }
            }
        }
    }

    private void acknowledge(Frame frame, long startNanos) {
        radios.transmit(
                Sent.Kind.ENHANCED_ACK,
                /* sender= */ frame.addressee,
                /* addressee= */ frame.sender,
                ACK_BYTES,
                startNanos,
                false);
        if (radios.isAlive(frame.sender)) {
            radios.receiveAck(/* sender= */ frame.addressee, /* receiver= */ frame.sender);
            states[frame.sender].extraListenNanos -= ACK_WAIT_NANOS / 2;
            frame.acknowledged =
                    radios.passes(links.delivery(frame.addressee, frame.sender, frame.channel, startNanos));
        }
    }

    private Radio wake(int node, long slot) {
        Radio radio = states[node];
        if (radio.slot != slot) {
            TschSchedule.Cell cell = schedule.listeningCell(node, slot);
            radio.slot = slot;
            radio.listens = cell != null && radios.isAlive(node);
            radio.channel = cell == null ? Propagation.ANY_CHANNEL : cell.channel(slot);
            radio.heardMilliwatts = 0;
            radio.strongestMilliwatts = 0;
            radio.strongest = null;
            radio.quietAtNanos = (slot + 1) * TschSchedule.SLOT_NANOS;
        }
        return radio;
    }
}
