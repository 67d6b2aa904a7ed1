package sparrow.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import sparrow.plot.Series.Kind;

/**
 * A few series against one axis, under their legend.
 *
 * @param heading what all its series share, or empty
 * @param note what the marks mean, or empty
 */
public record LinePlot(String heading, Axis across, Axis up, List<Series> series, String note) {
    private static final double HEIGHT = 125;
    private static final double SAMPLE = 22;

    /** Series with error bars are set this far apart, so that one's bars do not hide another's. */
    private static final double DODGE = 2;

    /** The least distance between the markers of a curve. */
    private static final double MARKER_SPACING = 45;

    /** A series without points is left out, of the legend too. */
    public LinePlot {
        series = series.stream().filter(one -> !one.points().isEmpty()).toList();
    }

    public String svg() {
        Svg svg = new Svg();
        double top = legend(svg, svg.heading(Svg.MARGIN, heading)) + 5;
        double bottom = top + HEIGHT;
        double widest = up.ticks().stream().mapToDouble(Axis.Tick::width).reduce(0, Math::max);
        double left = Svg.MARGIN + Svg.LINE_HEIGHT + widest + 5;
        var level = new Ruler(across, left, Svg.RIGHT);
        var upright = new Ruler(up, bottom, top);
        for (Axis.Tick tick : up.ticks()) {
            double y = upright.at(tick.value());
            svg.line(Svg.GRID, left, y, Svg.RIGHT, y);
            svg.line(Svg.INK, left - 2.5, y, left, y);
            svg.text(left - 4, y + 2.8, Svg.END, tick.base(), tick.exponent());
        }
        // With these figures a report can stretch the series, and label the part that is left in view.
        String scale = left + " " + Svg.RIGHT + " " + bottom + " " + across.low() + " " + across.high();
        svg.beginGroup("class=\"ticks\" data-scale=\"" + scale + (across.logarithmic() ? " 1\"" : " 0\""));
        level.drawGrid(svg, top, bottom);
        level.drawTicks(svg, bottom);
        svg.endGroup();
        double edge = level.drawLevel(svg, bottom);
        svg.line(Svg.INK, left, top, left, bottom);
        upright.minorMarks().forEach(y -> svg.line(Svg.INK, left - 1.5, y, left, y));
        double middle = Math.max(top + HEIGHT / 2, Svg.width(upright.title()) / 2);
        svg.upright(Svg.MARGIN + Svg.FONT - 1, middle, upright.title());
        boolean bars = Series.pointsOf(series).stream().anyMatch(at -> at.halfInterval() > 0);
        for (int k = 0; k < series.size(); k++) {
            Series one = series.get(k);
            double aside = bars && one.kind() == Kind.LINE ? DODGE * (k - (series.size() - 1) / 2.0) : 0;
            svg.beginGroup("class=\"series\"");
            draw(svg, one, new Ruler(across, left + aside, Svg.RIGHT + aside), upright);
            svg.endGroup();
        }
        return svg.document(up.label() + " against " + across.label(), edge, note);
    }

    private void draw(Svg svg, Series one, Ruler level, Ruler upright) {
        Pen pen = Pen.of(one.pen());
        List<Point> points = one.points();
        double[] xs = points.stream().mapToDouble(point -> level.at(point.x())).toArray();
        double[] ys =
                points.stream().mapToDouble(point -> upright.at(point.y())).toArray();
        var path = DoubleStream.builder();
        List<String> values = new ArrayList<>();
        for (int k = 0; k < xs.length; k++) {
            if (one.kind() == Kind.STEPS && k > 0) {
                path.add(xs[k]).add(ys[k - 1]);
            } else if (one.kind() == Kind.STEMS) {
                svg.line(pen.solid(), xs[k], upright.at(0), xs[k], ys[k]);
            }
            path.add(xs[k]).add(ys[k]);
            values.add(Svg.values(xs[k], ys[k], points.get(k)));
        }
        svg.describe(one.label(), across.label(), up.label(), values);
        if (one.kind().isJoined()) {
            svg.line(pen.dashed(), path.build().toArray());
        }
        int marked = -1;
        // From the end, where a curve's marker shows how far it came.
        for (int k = xs.length - 1; k >= 0; k--) {
            Point point = points.get(k);
            if (point.halfInterval() > 0) {
                pen.errorBar(
                        svg, xs[k], upright.at(point.low()), xs[k], upright.at(point.high()), point.low() < up.low());
            }
            if (!one.kind().isDense()
                    || marked < 0
                    || Math.hypot(xs[k] - xs[marked], ys[k] - ys[marked]) >= MARKER_SPACING) {
                mark(svg, one, xs[k], ys[k], point.filled());
                marked = k;
            }
            if (!point.tag().isEmpty()) {
                pen.ring(svg, xs[k], ys[k]);
                svg.text(xs[k] + 4.5, ys[k] - 3.5, Svg.START, point.tag(), "");
            }
        }
    }

    private static void mark(Svg svg, Series one, double x, double y, boolean filled) {
        if (one.kind() == Kind.RINGS) {
            Pen.of(one.pen()).ring(svg, x, y);
        } else {
            Pen.of(one.pen()).marker(svg, x, y, filled);
        }
    }

    /** Sets the entries side by side as far as they fit, and returns the bottom edge. */
    private double legend(Svg svg, double top) {
        double x = Svg.MARGIN;
        double rowTop = top;
        double bottom = top;
        for (Series one : series) {
            if (x > Svg.MARGIN && x + SAMPLE + 3 + Svg.width(one.label()) > Svg.RIGHT) {
                x = Svg.MARGIN;
                rowTop = bottom;
            }
            double middle = rowTop + Svg.LINE_HEIGHT / 2;
            if (one.kind().isJoined()) {
                svg.line(Pen.of(one.pen()).dashed(), x, middle, x + SAMPLE, middle);
            }
            mark(svg, one, x + SAMPLE / 2, middle, true);
            bottom = svg.lines(x + SAMPLE + 3, rowTop, Svg.START, one.label(), Svg.ROOM - SAMPLE - 3);
            x += SAMPLE + 9 + Svg.width(one.label());
        }
        return bottom;
    }
}
