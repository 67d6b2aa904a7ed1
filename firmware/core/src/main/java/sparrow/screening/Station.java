package sparrow.screening;

import sparrow.api.BitReader;
import sparrow.api.BitWriter;

/** One station's entry on the way to the root, and its verdict on the way back. */
final class Station {
    /** A sign, an exponent and six decimal digits. */
    private static final int READING_BITS = 32;

    private static final int PLACE_BITS = 16;
    private static final int LAST_PLACE = (1 << PLACE_BITS) - 1;

    final StuckTest history = new StuckTest();

    /** NaN if its node has left it out already. */
    double reading = Double.NaN;

    /** What its node expects to be told: {@link Quality#OK} or {@link Quality#OUTLIER}. */
    Quality expected = Quality.OK;

    Quality verdict = Quality.OK;

    /** Whether the present sweep of the {@link OutlierTest} believes it after all. */
    boolean cleared;

    private int east;
    private int north;

    static int maxBits(boolean withPlace) {
        return 2 + READING_BITS + (withPlace ? 2 * PLACE_BITS : 0);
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
    void moveTo(int place) {
        if (place != place()) {
            history.clear();
        }
        east = place >>> PLACE_BITS;
        north = place & LAST_PLACE;
    }

    /** Takes a reading as coarsely as it would have travelled, so that no verdict depends on who is the root. */
    void enter(double exact, Quality expectation) {
        reading = Double.isNaN(exact) ? exact : BitWriter.shortened(exact, READING_BITS);
        expected = expectation;
    }

    boolean hasReading() {
        return !Double.isNaN(reading);
    }

    boolean isTrusted() {
        return hasReading() && verdict == Quality.OK;
    }

    double squaredDistance(Station other, double aspect) {
        double across = aspect * (east - other.east);
        double up = (1 - aspect) * (north - other.north);
        return across * across + up * up;
    }

    void write(BitWriter out, boolean withPlace) {
        if (withPlace) {
            out.bits(place(), 2 * PLACE_BITS);
        }
        out.flag(hasReading());
        if (hasReading()) {
            out.flag(expected == Quality.OUTLIER);
            out.shortFloat(reading, READING_BITS);
        }
    }

    void read(BitReader in, boolean withPlace) {
        if (withPlace) {
            moveTo((int) in.bits(2 * PLACE_BITS));
        }
        boolean present = in.flag();
        expected = present && in.flag() ? Quality.OUTLIER : Quality.OK;
        reading = present ? in.shortFloat(READING_BITS) : Double.NaN;
        BitReader.require(!present || Double.isFinite(reading));
    }

    private int place() {
        return east << PLACE_BITS | north;
    }
}
