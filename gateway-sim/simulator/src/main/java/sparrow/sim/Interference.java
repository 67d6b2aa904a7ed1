package sparrow.sim;

import java.util.function.IntConsumer;
import java.util.stream.Stream;
import sparrow.deploy.Event.Sent;
import sparrow.network.Oqpsk;
import sparrow.network.Propagation;

/**
 * Frames on one channel, as each radio in range hears them. A free receiver locks on to the first frame that is not
 * drowned, and every other frame is noise to it. Thermal noise is left out, since a link's own delivery has it.
 */
final class Interference {
    /** −5 dB. */
    private static final double LEAST_RATIO_TO_LOCK = 0.316;

    /** Above this ratio of signal to interference, fewer than one bit in 10¹⁶ is wrong. */
    private static final double HARMLESS_RATIO = 4;

    /** −96.58 dBm, which is 10 dB above the sensitivity. */
    private static final double BUSY_MILLIWATTS = 2.198e-10;

    private static final int NOBODY = -1;

    private static final class Receiver {
        long deafUntilNanos;
        int framesHeard;
        double heardMilliwatts;

        int lockedOn = NOBODY;
        boolean wanted;
        double lockedMilliwatts;
        long accountedToNanos;
        double logSurvival;
    }

    private final Air air;
    private final double bitNanos;
    private final double[][] milliwatts;
    private final Receiver[] receivers;

    Interference(Air air) {
        this.air = air;
        bitNanos = air.framing.airtimeNanos(1) / (double) Byte.SIZE;
        milliwatts = air.milliwatts();
        receivers = Stream.generate(Receiver::new).limit(milliwatts.length).toArray(Receiver[]::new);
    }

    /** The clear channel assessment. */
    boolean isClear(int node) {
        return receivers[node].lockedOn == NOBODY && receivers[node].heardMilliwatts < BUSY_MILLIWATTS;
    }

    /** A radio receives nothing while it sends or turns around. */
    void deafen(int node, long untilNanos) {
        receivers[node].lockedOn = NOBODY;
        receivers[node].deafUntilNanos = untilNanos;
    }

    void begin(Sent frame, long nowNanos) {
        int sender = frame.sender();
        long endNanos = nowNanos + frame.airtimeNanos();
        air.quietAtNanos[sender] = Math.max(air.quietAtNanos[sender], endNanos);
        int[] listeners = air.network.heard()[sender];
        for (int k = 0; k < listeners.length; k++) {
            Receiver radio = accountedTo(nowNanos, listeners[k]);
            double power = milliwatts[sender][k];
            if (radio.lockedOn == NOBODY && radio.deafUntilNanos <= nowNanos && locks(power, radio.heardMilliwatts)) {
                radio.lockedOn = sender;
                radio.wanted = air.isFor(listeners[k], frame);
                radio.lockedMilliwatts = power;
                radio.logSurvival = 0;
            }
            radio.framesHeard++;
            radio.heardMilliwatts += power;
            air.quietAtNanos[listeners[k]] = Math.max(air.quietAtNanos[listeners[k]], endNanos);
        }
    }

    /** Charges the nodes that a frame was meant for, and tells of those that get it whole. */
    void end(Sent frame, long nowNanos, IntConsumer received) {
        int sender = frame.sender();
        int[] listeners = air.network.heard()[sender];
        for (int k = 0; k < listeners.length; k++) {
            Receiver radio = accountedTo(nowNanos, listeners[k]);
            radio.heardMilliwatts = --radio.framesHeard == 0 ? 0 : radio.heardMilliwatts - milliwatts[sender][k];
            boolean locked = radio.lockedOn == sender;
            radio.lockedOn = locked ? NOBODY : radio.lockedOn;
            RadioNode node = air.node(listeners[k]);
            if ((locked ? radio.wanted : air.isFor(node.number, frame)) && node.alive) {
                air.receive(frame, node, locked);
                if (!air.happens(!locked ? 0 : radio.logSurvival == 0 ? 1 : StrictMath.exp(radio.logSurvival))) {
                    air.collide(frame, node);
                } else if (air.crosses(sender, node.number, Propagation.ANY_CHANNEL, nowNanos)) {
                    received.accept(node.number);
                }
            }
        }
    }

    /** Whether a free receiver locks on to a frame of that power, under those others. */
    static boolean locks(double milliwatts, double noiseMilliwatts) {
        return milliwatts > LEAST_RATIO_TO_LOCK * noiseMilliwatts;
    }

    /** The logarithm of (1 − BER)ⁿ, the chance that n bits survive steady interference. */
    static double logSurvival(double milliwatts, double noiseMilliwatts, double bits) {
        return HARMLESS_RATIO * noiseMilliwatts > milliwatts
                ? bits * StrictMath.log1p(-Oqpsk.bitErrorRate(milliwatts / noiseMilliwatts))
                : 0;
    }

    private Receiver accountedTo(long nowNanos, int node) {
        Receiver radio = receivers[node];
        if (radio.lockedOn != NOBODY && radio.wanted) {
            double bits = (nowNanos - radio.accountedToNanos) / bitNanos;
            double noise = radio.heardMilliwatts - radio.lockedMilliwatts;
            radio.logSurvival += logSurvival(radio.lockedMilliwatts, noise, bits);
        }
        radio.accountedToNanos = nowNanos;
        return radio;
    }
}
