package sparrow.screening;

import sparrow.api.BitReader;
import sparrow.api.BitWriter;

/** One station's entry on the way to the root, and its verdict on the way back. */
final class StationEntry {
    /** Most sensors give a short decimal, such as 12.3, whose digits are below this. Only their change travels. */
    private static final int DIGITS_LIMIT = 1 << 14;

    /** The Elias gamma code of the greatest such change. */
    private static final int CHANGE_BITS = 31;

    private static final int DECIMALS_BITS = 2;
    private static final double[] POWERS_OF_TEN = {1, 10, 100, 1000};

    /** A sign, an exponent and six decimal digits. */
    private static final int FLOAT_BITS = 32;

    /** A longer run of equal readings travels as this one, whose Elias gamma code has that many bits. */
    private static final int MAX_REPEATS = 254;

    private static final int REPEATS_BITS = 15;

    private static final int PLACE_BITS = 16;
    private static final int LAST_PLACE = (1 << PLACE_BITS) - 1;

    final StuckTest history = new StuckTest();

    /** NaN if its node has left it out already. */
    double reading = Double.NaN;

    /** Whether its node waits for the verdict. */
    boolean waits;

    Quality verdict = Quality.OK;

    /** Whether the present sweep of the {@link OutlierTest} believes it after all. */
    boolean cleared;

    /** The reading that both ends of a link know from the last solve. */
    private double previous;

    /** How often its node had that reading before. It travels with the place, for a root that is new to it. */
    private int repeats;

    private int east;
    private int north;

    static int maxBits(boolean withPlace) {
        return 2 + DECIMALS_BITS + CHANGE_BITS + (withPlace ? 2 * PLACE_BITS + REPEATS_BITS : 0);
    }

    /**
     * Where a field's row was read, from its two slowest cosines: entry K is cos(πu)/√2 and entry 1 is cos(πw)/√2. So
     * no node need be given a position.
     */
    static int placeOf(double[] row) {
        int modes = (int) Math.rint(Math.sqrt(row.length));
        return modes < 2 ? 0 : coordinate(row[modes]) << PLACE_BITS | coordinate(row[1]);
    }

    private static int coordinate(double cosine) {
        double angle = StrictMath.acos(Math.max(-1, Math.min(1, cosine * Math.sqrt(2))));
        return (int) Math.rint(angle / Math.PI * LAST_PLACE);
    }

    /** Another place is another station, whose history begins now. */
    void moveTo(int place, int earlierRepeats) {
        if (place != place()) {
            history.clear();
        }
        repeats = Math.min(earlierRepeats, MAX_REPEATS);
        history.resume(repeats);
        east = place >>> PLACE_BITS;
        north = place & LAST_PLACE;
    }

    /** Takes a reading as coarsely as it would have travelled, so that no verdict depends on who is the root. */
    void enter(double exact) {
        previous = reading;
        reading = decimalsOf(exact) >= 0 ? exact : BitWriter.shortened(exact, FLOAT_BITS);
    }

    boolean hasReading() {
        return !Double.isNaN(reading);
    }

    boolean isTrusted() {
        return hasReading() && verdict == Quality.OK;
    }

    double squaredDistance(StationEntry other, double aspect) {
        double across = aspect * (east - other.east);
        double up = (1 - aspect) * (north - other.north);
        return across * across + up * up;
    }

    void write(BitWriter out, boolean withPlace) {
        if (withPlace) {
            out.bits(place(), 2 * PLACE_BITS);
            out.gamma(repeats + 1);
        }
        out.flag(waits);
        int decimals = decimalsOf(reading);
        out.flag(decimals >= 0);
        if (decimals >= 0) {
            out.bits(decimals, DECIMALS_BITS);
            int change = digitsOf(reading, decimals) - (withPlace ? 0 : digitsOf(previous, decimals));
            out.gamma(change > 0 ? 2 * change : 1 - 2 * change);
        } else {
            out.shortFloat(reading, FLOAT_BITS);
        }
    }

    void read(BitReader in, boolean withPlace) {
        if (withPlace) {
            moveTo((int) in.bits(2 * PLACE_BITS), in.gamma() - 1);
        }
        waits = in.flag();
        previous = reading;
        if (in.flag()) {
            int decimals = (int) in.bits(DECIMALS_BITS);
            int code = in.gamma();
            int change = code % 2 == 0 ? code / 2 : -(code / 2);
            reading = (change + (withPlace ? 0 : digitsOf(previous, decimals))) / POWERS_OF_TEN[decimals];
        } else {
            reading = in.shortFloat(FLOAT_BITS);
            BitReader.require(!Double.isInfinite(reading));
        }
    }

    /** How many decimal places a short decimal has, or −1 for any other number. */
    private static int decimalsOf(double value) {
        for (int decimals = 0; decimals < POWERS_OF_TEN.length; decimals++) {
            if (digitsOf(value, decimals) / POWERS_OF_TEN[decimals] == value) {
                return decimals;
            }
        }
        return -1;
    }

    /** Zero where there are too many, or the value is NaN. */
    private static int digitsOf(double value, int decimals) {
        double digits = Math.rint(value * POWERS_OF_TEN[decimals]);
        return Math.abs(digits) < DIGITS_LIMIT ? (int) digits : 0;
    }

    private int place() {
        return east << PLACE_BITS | north;
    }
}
