package sparrow.screening;

/**
 * A buddy check in two steps. A reading far from the median of all is a suspect, which finds faults even where they
 * lie side by side. Then a suspect is cleared if it is within reach of the trusted stations nearest to it, and may
 * clear others in turn, so that a real extreme is believed from its edge inwards.
 */
final class OutlierTest {
    private static final int LEAST_READINGS = 3;
    private static final double SUSPECT_SPREADS = 5;
    private static final int BUDDIES = 8;

    /**
     * By the number of buddies, how many times their range a reading may lie beyond it. The range of k normal values
     * is under 1/c of the distance to one more with a chance of about c^(1−k), so few buddies prove little.
     */
    private static final double[] REACH = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, 14, 7, 5, 4, 3.5, 3, 3};

    /** Of seven or eight buddies, the one least like the suspect is passed over: it may be a fault that was missed. */
    private static final double TRIMMED_SHARE = 0.09;

    /** The widest that a few stations usually range, in spreads. */
    private static final double USUAL_RANGE = 3;

    /** So many neighbours that each see another part of one extreme make it real. For rain, one will do. */
    private static final int WITNESSES = 3;

    /** Stations under one extreme stand out from the median by amounts within this factor. */
    private static final double SAME_EVENT_RATIO = 4;

    /** Sensors with one fault stand out by the same amount, to within this factor. */
    private static final double SAME_FAULT_RATIO = 1.05;

    private static final double NO_AMOUNT = 1e9;

    private final double aspect;
    private final Distribution field;
    private final StationEntry[] buddies = new StationEntry[BUDDIES];
    private final OrderStatistics nearby = new OrderStatistics(BUDDIES);
    private final double[] distances = new double[BUDDIES];
    private final double[] excesses = new double[BUDDIES + 1];

    private long flops;

    OutlierTest(double aspect, Distribution field) {
        this.aspect = aspect;
        this.field = field;
    }

    /** Marks the outliers among the first stations that are still trusted, and returns the work done. */
    long run(StationEntry[] stations, int count) {
        flops = 0;
        field.measure(stations, count);
        if (field.size < LEAST_READINGS) {
            return 0;
        }
        // A few stations often agree closely by chance, which is no reason to suspect the others.
        double limit = SUSPECT_SPREADS * Math.max(field.spread, field.usualSpread);
        for (int k = 0; k < count; k++) {
            if (stations[k].isTrusted() && Math.abs(stations[k].reading - field.median) > limit) {
                stations[k].verdict = Quality.OUTLIER;
            }
        }
        field.measure(stations, count);
        field.remember();
        // Each sweep clears its suspects together, so that their order does not matter.
        for (boolean cleared = true; cleared; ) {
            cleared = false;
            for (int k = 0; k < count; k++) {
                stations[k].cleared =
                        stations[k].verdict == Quality.OUTLIER && isBelievable(stations[k], stations, count);
                cleared |= stations[k].cleared;
            }
            for (int k = 0; k < count; k++) {
                stations[k].verdict = stations[k].cleared ? Quality.OK : stations[k].verdict;
            }
        }
        return flops;
    }

    private boolean isBelievable(StationEntry suspect, StationEntry[] stations, int count) {
        int needed = field.isAmount() && suspect.reading > 0 ? 1 : WITNESSES;
        if (!looksLikeErrorCode(suspect.reading)
                && (field.isFamiliar(suspect.reading)
                        || field.isOffACommonBound(suspect.reading)
                        || witnesses(suspect, stations, count) >= needed)) {
            return true;
        }
        int found = findBuddies(suspect, stations, count, true);
        nearby.clear();
        double side = Math.signum(suspect.reading - field.median);
        for (int k = 0; k < found; k++) {
            nearby.add(side * buddies[k].reading);
        }
        nearby.sort();
        double beyond = side * suspect.reading - nearby.quantile(1);
        double range = Math.max(nearby.quantile(1) - nearby.quantile(TRIMMED_SHARE), field.spread);
        // The wider reach is for a few buddies that agree by chance, not for those that differ more than usual.
        return beyond
                <= Math.max(REACH[BUDDIES] * range, REACH[found] * Math.min(range, USUAL_RANGE * field.usualSpread));
    }

    /** How many of the nearest stations stand out as the suspect does, each by an amount of its own. */
    private int witnesses(StationEntry suspect, StationEntry[] stations, int count) {
        int found = findBuddies(suspect, stations, count, false);
        int witnesses = 0;
        excesses[0] = suspect.reading - field.median;
        for (int k = 0; k < found; k++) {
            double excess = buddies[k].reading - field.median;
            boolean counts = isWithin(SAME_EVENT_RATIO, excess, excesses[0])
                    && Math.abs(excess) > SUSPECT_SPREADS * field.spread
                    && !looksLikeErrorCode(buddies[k].reading);
            for (int earlier = 0; earlier <= witnesses; earlier++) {
                counts &= !isWithin(SAME_FAULT_RATIO, excess, excesses[earlier]);
            }
            if (counts) {
                excesses[++witnesses] = excess;
            }
        }
        return witnesses;
    }

    private static boolean isWithin(double factor, double one, double other) {
        return one / other <= factor && one / other >= 1 / factor;
    }

    /** Such as 999.9, 9999, 32767, 65535 or netCDF's 9.97e36. */
    private static boolean looksLikeErrorCode(double reading) {
        long next = (long) Math.abs(reading) + 1;
        return Math.abs(reading) > NO_AMOUNT || next % 1000 == 0 || next % (1 << 15) == 0;
    }

    /** Finds the nearest stations with a reading, in order, and returns how many. */
    private int findBuddies(StationEntry suspect, StationEntry[] stations, int count, boolean trustedOnly) {
        int found = 0;
        for (int k = 0; k < count; k++) {
            StationEntry other = stations[k];
            double distance = suspect.squaredDistance(other, aspect);
            boolean counts = trustedOnly ? other.isTrusted() : other.hasReading() && other != suspect;
            if (counts && (found < BUDDIES || distance < distances[found - 1])) {
                found = Math.min(BUDDIES, found + 1);
                int place = found - 1;
                for (; place > 0 && distances[place - 1] > distance; place--) {
                    distances[place] = distances[place - 1];
                    buddies[place] = buddies[place - 1];
                }
                distances[place] = distance;
                buddies[place] = other;
            }
        }
        flops += 8L * count;
        return found;
    }
}
