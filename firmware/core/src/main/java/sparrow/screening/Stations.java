package sparrow.screening;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The stations of a subtree, in the order that their entries came. The root has them all, and judges them. */
public final class Stations {

    private final double aspect;

    /** Only a node that may be the root without allocating has one from the start. */
    private @Nullable Judge judge;

    private StationEntry[] stations = {};
    private int count;

    Stations(double aspect, int reserved) {
        this.aspect = aspect;
        judge = reserved > 0 ? new Judge(aspect, reserved) : null;
        grow(reserved);
    }

    /** For screening a stream of readings in one place: a station for each of a field's rows. */
    public Stations(double aspect, double[][] rows) {
        this(aspect, rows.length);
        for (double[] row : rows) {
            add().moveTo(StationEntry.placeOf(row), 0);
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

    StationEntry add() {
        if (count == stations.length) {
            grow(2 * count + 1);
        }
        return stations[count++];
    }

    int size() {
        return count;
    }

    StationEntry get(int k) {
        return stations[k];
    }

    /** Gives each station its verdict, and returns the work done. */
    long judge() {
        if (judge == null) {
            judge = new Judge(aspect, count);
        }
        return judge.run(stations, count);
    }

    private void grow(int capacity) {
        int old = stations.length;
        stations = Arrays.copyOf(stations, capacity);
        for (int k = old; k < capacity; k++) {
            stations[k] = new StationEntry();
        }
    }
}
