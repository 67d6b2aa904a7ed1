package sparrow.energy;

import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import sparrow.failure.BadInputException;

/**
 * A radio's power in each state, and its framing.
 *
 * @param guardNanos how long it listens ahead of each frame, where it sleeps between them
 * @param budget empty where its profile gives no powers
 */
public record Radio(
        String name,
        double transmitWatts,
        double receiveWatts,
        double listenWatts,
        double sleepWatts,
        long guardNanos,
        Framing framing,
        Amplifier amplifier,
        Optional<LinkBudget> budget) {
    /** Of IEEE 802.15.4: the PHY's 6 bytes and a longest frame's 127, and the least that both layers add to a frame. */
    private static final int LONGEST_AIR_BYTES = 133;

    private static final int LEAST_OVERHEAD_BYTES = 17;

    /** The same radio at another output power, which it must have. */
    public Radio sendingAt(double dbm) {
        LinkBudget usual = budget.orElseThrow();
        double weakestDbm = usual.wattsByDbm().firstKey();
        if (!(dbm >= weakestDbm && dbm <= usual.strongestDbm())) {
            String range = String.format(Locale.ROOT, "%.0f to %.0f dBm", weakestDbm, usual.strongestDbm());
            throw new BadInputException("--tx-power " + dbm + ": " + name + " sends at " + range);
        }
        var tuned =
                Optional.of(new LinkBudget(dbm + 0.0, usual.sensitivityDbm(), usual.megahertz(), usual.wattsByDbm()));
        double watts = usual.wattsAt(dbm + 0.0);
        return new Radio(name, watts, receiveWatts, listenWatts, sleepWatts, guardNanos, framing, amplifier, tuned);
    }

    /** Refuses, in the name of an option that needs one, any radio but IEEE 802.15.4's at 2.4 GHz. */
    public void requireIeee802154(String option) {
        boolean fits = framing.route() == Framing.Route.MESH
                && framing.modulation().equals(new Modulation.Serial(250_000))
                && framing.frameOverheadBytes() >= LEAST_OVERHEAD_BYTES
                && framing.framePayloadBytes() > 5
                && framing.frameOverheadBytes() + framing.framePayloadBytes() <= LONGEST_AIR_BYTES
                && framing.ackBytes() == 11
                && framing.dutyCycle() == 1;
        if (!fits) {
            throw new BadInputException(option + " needs a radio with the rate and frames of IEEE 802.15.4, such as"
                    + " cc2420 or at86rf231, and " + name
                    + " is not one. Its frame_overhead_bytes may be 17 or more, with 133 at most in a whole frame");
        }
    }

    /** A digest of all that decides a ledger's entries, the same whatever the profile is called and on any JVM. */
    public String signature() {
        return Integer.toHexString(Objects.hash(
                framing.route().name(),
                framing.messageHeaderBytes(),
                framing.frameOverheadBytes(),
                framing.framePayloadBytes(),
                framing.ackBytes(),
                framing.airtimeNanos(framing.framePayloadBytes()),
                amplifier.freeSpaceJoules(),
                amplifier.multipathJoules(),
                amplifier.spacingMetres(),
                amplifier.metresPerUnit()));
    }
}
