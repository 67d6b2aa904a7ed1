package sparrow.sim;

import java.util.stream.Stream;
import sparrow.network.Oqpsk;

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

    /** Told of each node that a frame was meant for. */
    interface Outcome {
        /** The survival is the chance that no other frame spoilt a bit of it; 0 unless the receiver was locked on. */
        void at(int receiver, boolean locked, double survival);
    }

    private static final class Radio {
        int addressee;
        long deafUntilNanos;
        long quietAtNanos;
        int framesHeard;
        double heardMilliwatts;

        int lockedOn = NOBODY;
        boolean wanted;
        double lockedMilliwatts;
        long accountedToNanos;
        double logSurvival;
    }

    private final LinkModel links;
    private final double bitNanos;
    private final double[][] milliwatts;
    private final Radio[] radios;

    Interference(LinkModel links, double bitNanos) {
        this.links = links;
        this.bitNanos = bitNanos;
        milliwatts = links.milliwatts();
        radios = Stream.generate(Radio::new).limit(milliwatts.length).toArray(Radio[]::new);
    }

    /** The clear channel assessment. */
    boolean isClear(int node) {
        return radios[node].lockedOn == NOBODY && radios[node].heardMilliwatts < BUSY_MILLIWATTS;
    }

    /** When the last frame that has begun within a node's range ends. */
    long quietAtNanos(int node) {
        return radios[node].quietAtNanos;
    }

    /** A radio receives nothing while it sends or turns around. */
    void deafen(int node, long untilNanos) {
        radios[node].lockedOn = NOBODY;
        radios[node].deafUntilNanos = untilNanos;
    }

    void begin(int sender, int addressee, long nowNanos, long endNanos) {
        radios[sender].addressee = addressee;
        radios[sender].quietAtNanos = Math.max(radios[sender].quietAtNanos, endNanos);
        int[] listeners = links.network().heard()[sender];
        for (int k = 0; k < listeners.length; k++) {
            Radio radio = radios[listeners[k]];
            double power = milliwatts[sender][k];
            account(radio, nowNanos);
            if (radio.lockedOn == NOBODY && radio.deafUntilNanos <= nowNanos && locks(power, radio.heardMilliwatts)) {
                radio.lockedOn = sender;
                radio.wanted = links.isFor(listeners[k], sender, addressee);
                radio.lockedMilliwatts = power;
                radio.logSurvival = 0;
            }
            radio.framesHeard++;
            radio.heardMilliwatts += power;
            radio.quietAtNanos = Math.max(radio.quietAtNanos, endNanos);
        }
    }

    void end(int sender, long nowNanos, Outcome outcome) {
        int[] listeners = links.network().heard()[sender];
        for (int k = 0; k < listeners.length; k++) {
            Radio radio = radios[listeners[k]];
            account(radio, nowNanos);
            radio.heardMilliwatts = --radio.framesHeard == 0 ? 0 : radio.heardMilliwatts - milliwatts[sender][k];
            if (radio.lockedOn == sender) {
                radio.lockedOn = NOBODY;
                if (radio.wanted) {
                    outcome.at(listeners[k], true, radio.logSurvival == 0 ? 1 : StrictMath.exp(radio.logSurvival));
                }
            } else if (links.isFor(listeners[k], sender, radios[sender].addressee)) {
                outcome.at(listeners[k], false, 0);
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

    private void account(Radio radio, long nowNanos) {
        if (radio.lockedOn != NOBODY && radio.wanted) {
            double bits = (nowNanos - radio.accountedToNanos) / bitNanos;
            radio.logSurvival +=
                    logSurvival(radio.lockedMilliwatts, radio.heardMilliwatts - radio.lockedMilliwatts, bits);
        }
        radio.accountedToNanos = nowNanos;
    }
}
