package sparrow.energy;

import java.util.Map;
import java.util.NavigableMap;

/**
 * How strongly a radio sends, and how faint a frame it can still receive.
 *
 * @param wattsByDbm what it draws while it sends, at each output power that its datasheet lists
 */
public record LinkBudget(
        double transmitDbm, double sensitivityDbm, double megahertz, NavigableMap<Double, Double> wattsByDbm) {
    /** Free space loses this much over one metre at 1 MHz: 20·log₁₀(4π·10⁶/c). */
    private static final double FREE_SPACE_DB = -27.55;

    public double strongestDbm() {
        return wattsByDbm.lastKey();
    }

    /** The longest link that it could make with nothing in the way, between antennas with no gain. */
    public double freeSpaceMetres() {
        return StrictMath.pow(10, (transmitDbm - sensitivityDbm - FREE_SPACE_DB) / 20) / megahertz;
    }

    /** Chips have more levels than datasheets list, so between two of those the current is interpolated. */
    double wattsAt(double dbm) {
        Map.Entry<Double, Double> below = wattsByDbm.floorEntry(dbm);
        Map.Entry<Double, Double> above = wattsByDbm.ceilingEntry(dbm);
        double share = below.equals(above) ? 0 : (dbm - below.getKey()) / (above.getKey() - below.getKey());
        return below.getValue() + share * (above.getValue() - below.getValue());
    }
}
