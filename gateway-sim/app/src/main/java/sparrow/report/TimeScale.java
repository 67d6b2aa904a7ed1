package sparrow.report;

import java.util.List;
import java.util.stream.Stream;
import sparrow.plot.Axis;
import sparrow.plot.LinePlot;
import sparrow.plot.Point;
import sparrow.plot.Series;

/** The unit of an axis of time. */
record TimeScale(String unit, double seconds) {

    /** The longest unit of which that time holds two. */
    static TimeScale suiting(double seconds) {
        return Stream.of(
                        new TimeScale("years", 365.25 * 86_400),
                        new TimeScale("days", 86_400),
                        new TimeScale("h", 3600),
                        new TimeScale("min", 60))
                .filter(scale -> seconds >= 2 * scale.seconds)
                .findFirst()
                .orElse(new TimeScale("s", 1));
    }

    /** Of series whose x is in seconds, from 0 to that end. */
    static LinePlot plot(String heading, List<Series> series, double endSeconds, Axis up, String note) {
        TimeScale scale = suiting(endSeconds);
        Axis across = Axis.spanning(scale.label("Time"), 0, endSeconds / scale.seconds);
        return new LinePlot(
                heading, across, up, series.stream().map(scale::converted).toList(), note);
    }

    private Series converted(Series series) {
        Stream<Point> points = series.points().stream().map(at -> new Point(at.x() / seconds, at.y(), true, at.note()));
        return new Series(series.label(), series.pen(), series.kind(), points.toList());
    }

    String label(String quantity) {
        return quantity + " (" + unit + ")";
    }
}
