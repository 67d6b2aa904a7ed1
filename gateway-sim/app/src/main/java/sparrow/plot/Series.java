package sparrow.plot;

import java.util.List;

/**
 * Points that are drawn alike, in rising order of x.
 *
 * @param pen the number of its colour, dashes and marker, which go round after {@link #PENS}
 */
public record Series(String label, int pen, Kind kind, List<Point> points) {
    public static final int PENS = Pen.ALL.size();

    /** The points of them all. */
    public static List<Point> pointsOf(List<Series> series) {
        return series.stream().flatMap(one -> one.points.stream()).toList();
    }

    /** How the points are joined and marked. */
    public enum Kind {
        /** A line with a marker at each point. Where it has error bars, it is moved aside from its neighbours. */
        LINE,
        /** The same where x is measured too, so that it stays in its place. */
        PATH,
        /** A line through many points, of which a few get a marker. */
        CURVE,
        /** A curve that keeps each value until the next. */
        STEPS,
        /** Markers alone. */
        DOTS,
        /** Markers on upright lines from zero. */
        STEMS,
        /** Large hollow circles, which leave room for another series' markers. */
        RINGS;

        boolean isJoined() {
            return this == LINE || this == PATH || isDense();
        }

        public boolean isDense() {
            return this == CURVE || this == STEPS;
        }
    }
}
