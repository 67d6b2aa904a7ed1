package sparrow.screening;

import java.util.Arrays;

/** The stations of a subtree, in the order that their entries came. The root has them all, and judges them. */
public final class Stations {

    /** Three sorts, and a few passes. */
    private static final int FLOPS_PER_STATION = 100;

    private final Sample sample;
    private final OutlierTest outliers;
    private Station[] stations = {};
    private int count;

    Stations(double aspect, int reserved) {
        sample = new Sample(reserved);
        outliers = new OutlierTest(aspect, sample);
        grow(reserved);
    }

    /** For screening a stream of readings in one place: a station for each of a field's rows. */
    public Stations(double aspect, double[][] rows) {
        this(aspect, rows.length);
        for (double[] row : rows) {
            add().moveTo(Station.placeOf(row));
        }
    }

    /** The verdict on each of the next readings, where NaN is a gap. */
    public Quality[] judge(double[] readings) {
        for (int k = 0; k < count; k++) {
            stations[k].enter(readings[k]);
        }
        judge();
        return Arrays.stream(stations, 0, count)
                .map(station -> station.hasReading() ? station.verdict : Quality.GAP)
                .toArray(Quality[]::new);
    }

    /** Empties the list. A station that is added in its old turn and place keeps its history. */
    void rewind() {
        count = 0;
    }

    Station add() {
        if (count == stations.length) {
            grow(2 * count + 1);
        }
        return stations[count++];
    }

    int size() {
        return count;
    }

    Station get(int k) {
        return stations[k];
    }

    /** Gives each station its verdict, and returns the work done. */
    long judge() {
        for (int k = 0; k < count; k++) {
            Station station = stations[k];
            station.verdict = station.history.isStuckAt(station.reading) ? Quality.STUCK : Quality.OK;
        }
        long flops = outliers.run(stations, count);
        findStuck();
        return flops + (long) FLOPS_PER_STATION * count;
    }

    private void findStuck() {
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
            if (outliers.isBound(station.reading)) {
                station.history.excuse();
            }
            if (station.isTrusted() && station.history.findsStuck(usualStep)) {
                station.verdict = Quality.STUCK;
            }
        }
    }

    private void grow(int capacity) {
        int old = stations.length;
        stations = Arrays.copyOf(stations, capacity);
        for (int k = old; k < capacity; k++) {
            stations[k] = new Station();
        }
    }
}
