package sparrow.screening;

/** How the trusted readings are distributed, now and in recent solves, by measures that faults cannot spoil. */
final class Distribution {
    /** Three days of hours. */
    private static final int RECENT_SOLVES = 72;

    /** So large a share of the recent solves may have been wrong as a whole. */
    private static final double SPOILT_SHARE = 0.1;

    /** A field whose median is within so many spreads of zero, with nothing below, may be an amount such as rain. */
    private static final double NEAR_ZERO_SPREADS = 2.5;

    /** A percentage cannot rise above this, so saturated air may read it for days. */
    private static final double FULL_SCALE = 100;

    private final OrderStatistics sample;
    private final double[] medians = new double[RECENT_SOLVES];
    private final double[] spreads = new double[RECENT_SOLVES];
    private final double[] lows = new double[RECENT_SOLVES];
    private final double[] highs = new double[RECENT_SOLVES];
    private long solves;

    int size;
    double median;
    double spread;
    double usualSpread;

    private double usualMedian;
    private double usualLow = Double.NaN;
    private double usualHigh = Double.NaN;
    private double low;
    private double high;
    private int zeros;
    private int full;

    Distribution(int reserved) {
        sample = new OrderStatistics(Math.max(reserved, RECENT_SOLVES));
    }

    void measure(StationEntry[] stations, int count) {
        sample.clear();
        zeros = 0;
        full = 0;
        for (int k = 0; k < count; k++) {
            if (stations[k].isTrusted()) {
                sample.add(stations[k].reading);
                zeros += stations[k].reading == 0 ? 1 : 0;
                full += stations[k].reading == FULL_SCALE ? 1 : 0;
            }
        }
        size = sample.size();
        median = sample.median();
        low = sample.quantile(0);
        high = sample.quantile(1);
        // Where most readings tie, their resolution stands in for their spread. The cap keeps a fault from setting it.
        double resolution = Math.min(sample.leastGap(), Math.max(1, Math.abs(median) / 16));
        spread = Math.max(sample.spread(), resolution);
    }

    /** Counts what was last measured among the recent solves. */
    void remember() {
        usualMedian = quantileWith(median, medians, 0.5);
        usualSpread = quantileWith(spread, spreads, 0.5);
        usualLow = quantileWith(low, lows, SPOILT_SHARE);
        usualHigh = quantileWith(high, highs, 1 - SPOILT_SHARE);
        solves++;
    }

    private double quantileWith(double latest, double[] recent, double share) {
        recent[(int) (solves % RECENT_SOLVES)] = latest;
        sample.clear();
        for (int k = 0; k <= solves && k < RECENT_SOLVES; k++) {
            sample.add(recent[k]);
        }
        sample.sort();
        return sample.quantile(share);
    }

    /** Whether sound stations have read as much of late, as when clean air has yet to reach one corner. */
    boolean isFamiliar(double reading) {
        return usualLow <= reading && reading <= usualHigh;
    }

    /** Whether the readings start from zero, as those of rain or sunshine do. */
    boolean isAmount() {
        return low >= 0
                && (isCommon(zeros)
                        || (median <= NEAR_ZERO_SPREADS * spread && usualMedian <= NEAR_ZERO_SPREADS * usualSpread));
    }

    /** Whether it is a natural bound of these readings: 0 for an amount, 100 for a percentage. */
    boolean isBound(double reading) {
        return reading == 0 ? isAmount() : reading == FULL_SCALE && isPercentage();
    }

    /** Whether many stations are at a bound and this reading is off it, where their spread says nothing of it. */
    boolean isOffACommonBound(double reading) {
        return reading > 0
                && ((isAmount() && isCommon(zeros)) || (isPercentage() && isCommon(full) && reading < FULL_SCALE));
    }

    private boolean isPercentage() {
        return low >= 0 && high <= FULL_SCALE;
    }

    private boolean isCommon(int stations) {
        return stations > 1 && 4 * stations >= size;
    }
}
