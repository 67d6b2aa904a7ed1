package sparrow.control;

/**
 * A node's readings at one time, and what it knows of that time.
 *
 * @param boot the {@link TimeSource#boot} that it was taken in
 * @param uptimeMillis when, by the steady clock of that boot
 * @param utcMillis when, by the gateway's clock, as far as the dating says
 * @param ageMillis how long the node had gone without hearing that clock
 * @param sample empty for a replay, which has each data row at hand
 */
record StoredReading(
        Dating dating, long boot, long uptimeMillis, long utcMillis, long ageMillis, long periodMillis, Sample sample) {
    /** How a reading's time is known. */
    enum Dating {
        /** The node had not heard the gateway's clock in that boot. */
        UNKNOWN,
        /** Counted on from when it last heard it. */
        EXTRAPOLATED,
        /** The gateway's clock has been heard again, and one of the two clocks has jumped. */
        DISPUTED,
        /** It has been heard again, and agreed. */
        CONFIRMED
    }

    boolean isDated() {
        return dating == Dating.EXTRAPOLATED || dating == Dating.CONFIRMED;
    }

    StoredReading with(Dating other, long otherUtcMillis) {
        return new StoredReading(other, boot, uptimeMillis, otherUtcMillis, ageMillis, periodMillis, sample);
    }
}
