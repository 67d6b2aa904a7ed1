package sparrow.screening;

/** The root's rule: first outliers, then stuck sensors. */
final class Judge {
    /** Three sorts, and a few passes. */
    private static final int FLOPS_PER_STATION = 100;

    /** To sort what is remembered of recent solves. */
    private static final int FLOPS_PER_SOLVE = 5000;

    private final Sample sample;
    private final Distribution field;
    private final OutlierTest outliers;

    Judge(double aspect, int reserved) {
        sample = new Sample(reserved);
        field = new Distribution(reserved);
        outliers = new OutlierTest(aspect, field);
    }

    /** Gives each of the first stations its verdict, and returns the work done. */
    long run(Station[] stations, int count) {
        for (int k = 0; k < count; k++) {
            Station station = stations[k];
            station.verdict = station.history.isStuckAt(station.reading) ? Quality.STUCK : Quality.OK;
        }
        long flops = outliers.run(stations, count);
        findStuck(stations, count);
        return flops + (long) FLOPS_PER_STATION * count + FLOPS_PER_SOLVE;
    }

    private void findStuck(Station[] stations, int count) {
        sample.clear();
        double totalChange = 0;
        int compared = 0;
        int changed = 0;
        for (int k = 0; k < count; k++) {
            Station station = stations[k];
            if (station.isTrusted()) {
                double change = station.history.changeTo(station.reading);
                totalChange += Double.isNaN(change) ? 0 : change;
                compared += Double.isNaN(change) ? 0 : 1;
                changed += change > 0 ? 1 : 0;
                sample.add(station.history.step());
            }
        }
        double usualStep = sample.median();
        for (int k = 0; k < count; k++) {
            Station station = stations[k];
            if (station.hasReading()) {
                station.history.add(
                        station.reading, totalChange / Math.max(1, compared), (double) changed / Math.max(1, compared));
            }
            if (field.isBound(station.reading)) {
                station.history.excuse();
            }
            if (station.isTrusted() && station.history.findsStuck(usualStep)) {
                station.verdict = Quality.STUCK;
            }
        }
    }
}
