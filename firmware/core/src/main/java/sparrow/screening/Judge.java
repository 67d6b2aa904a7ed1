package sparrow.screening;

/** The root's rule: first outliers, then stuck sensors. */
final class Judge {
    /** Four sorts, and a few passes. */
    private static final int FLOPS_PER_STATION = 100;

    /** To sort what is remembered of recent solves. */
    private static final int FLOPS_PER_SOLVE = 5000;

    private final OrderStatistics steps;
    private final OrderStatistics changes;
    private final Distribution field;
    private final OutlierTest outliers;

    Judge(double aspect, int reserved) {
        steps = new OrderStatistics(reserved);
        changes = new OrderStatistics(reserved);
        field = new Distribution(reserved);
        outliers = new OutlierTest(aspect, field);
    }

    /** Gives each of the first stations its verdict, and returns the work done. */
    long run(StationEntry[] stations, int count) {
        for (int k = 0; k < count; k++) {
            StationEntry station = stations[k];
            station.verdict = station.history.isStuckAt(station.reading) ? Quality.STUCK : Quality.OK;
        }
        long flops = outliers.run(stations, count);
        findStuck(stations, count);
        return flops + (long) FLOPS_PER_STATION * count + FLOPS_PER_SOLVE;
    }

    private void findStuck(StationEntry[] stations, int count) {
        steps.clear();
        changes.clear();
        double totalChange = 0;
        int changed = 0;
        for (int k = 0; k < count; k++) {
            StationEntry station = stations[k];
            if (station.isTrusted()) {
                double change = station.history.changeTo(station.reading);
                totalChange += Double.isNaN(change) ? 0 : change;
                changes.add(change);
                changed += change > 0 ? 1 : 0;
                steps.add(station.history.step());
            }
        }
        double usualStep = steps.median();
        double typicalChange = changes.median();
        int compared = Math.max(1, changes.size());
        for (int k = 0; k < count; k++) {
            StationEntry station = stations[k];
            if (station.hasReading()) {
                station.history.add(
                        station.reading, totalChange / compared, typicalChange, (double) changed / compared);
            }
            if (field.isBound(station.reading)) {
                station.history.excuse();
            }
            if (station.isTrusted() && station.history.findsStuck(usualStep, field.usualSpread)) {
                station.verdict = Quality.STUCK;
            }
        }
    }
}
