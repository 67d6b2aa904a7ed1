package sparrow.sim;

import sparrow.deploy.Deployment;
import sparrow.deploy.Mac;
import sparrow.energy.Framing;
import sparrow.energy.Radio;

/**
 * The beacons with which a parent ends its children's sleep.
 *
 * <p>After a time T, a child's clock is up to 2·drift·T ahead or behind, so it wakes somewhere in a window twice that
 * long. The parent spreads k beacons over the window W, and the child listens for W/2k on average. A node that does
 * both spends k·E + P·W/2k, for a beacon's energy E and the power P of listening. That is least at k = √(P·W/2E).
 *
 * @param beacons how many cover the window
 * @param gapNanos from the start of one to the start of the next
 */
record BeaconTrain(long windowNanos, int beacons, long gapNanos, int airBytes, long airtimeNanos) {
    /** Sent after the window, for a child that wakes late and loses a beacon. */
    static final int SPARE_BEACONS = 2;

    /** Outside TSCH, a beacon holds only the time. */
    private static final int TIME_BYTES = Long.BYTES;

    /** For clocks that were last set that long ago. */
    static BeaconTrain after(long sleepNanos, Deployment deployment) {
        Radio radio = deployment.radio();
        Framing framing = radio.framing();
        int airBytes = deployment.power().mac().kind() == Mac.Kind.TSCH
                ? TschSlots.BEACON_BYTES
                : framing.frameOverheadBytes() + TIME_BYTES;
        long airtimeNanos = framing.airtimeNanos(airBytes);
        double windowNanos = 4e-6 * deployment.power().driftPpm() * sleepNanos;
        double beaconNanojoules =
                airtimeNanos * radio.transmitWatts() + 1e9 * radio.amplifier().joules(airBytes, Double.NaN);
        double best = Math.sqrt(radio.listenWatts() * windowNanos / (2 * beaconNanojoules));
        int beacons = Math.max(1, (int) Math.ceil(Math.min(best, windowNanos / airtimeNanos)));
        long gapNanos = Math.max(airtimeNanos, (long) (windowNanos / beacons));
        return new BeaconTrain((long) windowNanos, beacons, gapNanos, airBytes, airtimeNanos);
    }

    int length() {
        return beacons + SPARE_BEACONS;
    }

    long nanos() {
        return length() * gapNanos;
    }
}
