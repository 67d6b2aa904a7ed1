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
    private static final double[] REACH = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, 40, 12, 7, 5, 4, 3.5, 3};

    /** A field whose median is within so many spreads of zero, with nothing below, may be an amount such as rain. */
    private static final double NEAR_ZERO_SPREADS = 3;

    /** Two gauges under one shower read differently, but within this factor. */
    private static final double SHOWER_RATIO = 4;

    /** Two sensors with one fault read the same, to within this factor. */
    private static final double SAME_FAULT_RATIO = 1.03;

    private static final double NO_AMOUNT = 1e9;

    private final double aspect;
    private final Sample sample;
    private final Station[] buddies = new Station[BUDDIES];
    private final double[] distances = new double[BUDDIES];

    private double median;
    private double spread;
    private boolean amounts;
    private boolean dry;
    private long flops;

    OutlierTest(double aspect, Sample scratch) {
        this.aspect = aspect;
        sample = scratch;
    }

    /** Marks the outliers among the first stations that are still trusted, and returns the work done. */
    long run(Station[] stations, int count) {
        flops = 0;
        measure(stations, count);
        if (sample.size() < LEAST_READINGS) {
            return 0;
        }
        for (int k = 0; k < count; k++) {
            if (stations[k].isTrusted() && Math.abs(stations[k].reading - median) > SUSPECT_SPREADS * spread) {
                stations[k].verdict = Quality.OUTLIER;
            }
        }
        for (int k = 0; k < count; k++) {
            amounts &= !(stations[k].isTrusted() && stations[k].reading < 0);
        }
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

    /** Whether the readings last tested start from zero, as those of rain or sunshine do. */
    boolean areAmounts() {
        return amounts;
    }

    private void measure(Station[] stations, int count) {
        sample.clear();
        int zeros = 0;
        for (int k = 0; k < count; k++) {
            if (stations[k].isTrusted()) {
                sample.add(stations[k].reading);
                zeros += stations[k].reading == 0 ? 1 : 0;
            }
        }
        median = sample.median();
        // Where most readings tie, their resolution stands in for their spread. The cap keeps a fault from setting it.
        double resolution = Math.min(sample.leastGap(), Math.max(1, Math.abs(median) / 16));
        spread = Math.max(sample.spreadAbout(median), resolution);
        amounts = median >= 0 && median <= NEAR_ZERO_SPREADS * spread;
        dry = 4 * zeros >= sample.size() && zeros > 1;
    }

    private boolean isBelievable(Station suspect, Station[] stations, int count) {
        if (amounts && suspect.reading > 0 && !looksLikeErrorCode(suspect.reading)) {
            if (dry || sharesAShower(suspect, stations, count)) {
                return true;
            }
        }
        int found = findBuddies(suspect, stations, count, true);
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < found; k++) {
            low = Math.min(low, buddies[k].reading);
            high = Math.max(high, buddies[k].reading);
        }
        double beyond = Math.max(low - suspect.reading, suspect.reading - high);
        return beyond <= REACH[found] * Math.max(high - low, spread);
    }

    private boolean sharesAShower(Station suspect, Station[] stations, int count) {
        int found = findBuddies(suspect, stations, count, false);
        for (int k = 0; k < found; k++) {
            double other = buddies[k].reading;
            double ratio = Math.max(other / suspect.reading, suspect.reading / other);
            if (ratio > SAME_FAULT_RATIO && ratio <= SHOWER_RATIO && !looksLikeErrorCode(other)) {
                return true;
            }
        }
        return false;
    }

    /** Such as 999.9, 9999, 32767, 65535 or netCDF's 9.97e36. */
    private static boolean looksLikeErrorCode(double reading) {
        long next = (long) reading + 1;
        return reading > NO_AMOUNT || next % 1000 == 0 || next % (1 << 15) == 0;
    }

    /** Finds the nearest stations with a reading, in order, and returns how many. */
    private int findBuddies(Station suspect, Station[] stations, int count, boolean trustedOnly) {
        int found = 0;
        for (int k = 0; k < count; k++) {
            Station other = stations[k];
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
