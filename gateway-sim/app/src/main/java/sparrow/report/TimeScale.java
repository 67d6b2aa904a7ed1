package sparrow.report;

import java.util.stream.Stream;
import sparrow.plot.Axis;

/** The unit of an axis of time. */
record TimeScale(String unit, double seconds) {
    static final TimeScale SECONDS = new TimeScale("s", 1);

    /** The longest unit of which that time holds two. */
    static TimeScale suiting(double seconds) {
        return Stream.of(
                        new TimeScale("years", 365.25 * 86_400),
                        new TimeScale("days", 86_400),
                        new TimeScale("h", 3600),
                        new TimeScale("min", 60))
                .filter(scale -> seconds >= 2 * scale.seconds)
                .findFirst()
                .orElse(SECONDS);
    }

    Axis axis(double endSeconds) {
        return Axis.spanning(label("Time"), new double[] {0, endSeconds / seconds}, false);
    }

    String label(String quantity) {
        return quantity + " (" + unit + ")";
    }
}
