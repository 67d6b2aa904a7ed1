package sparrow.plot;

import java.util.ArrayList;
import java.util.List;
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
        double top = legend(svg, svg.paragraph(Svg.MARGIN, heading, true)) + 5;
        double bottom = top + HEIGHT;
        double left = Svg.MARGIN
                + Svg.LINE_HEIGHT
                + up.ticks().stream().mapToDouble(Axis.Tick::width).max().orElse(0)
                + 5;
        double right = Svg.WIDTH - Svg.MARGIN;
        for (Axis.Tick tick : up.ticks()) {
            double y = bottom - up.share(tick.value()) * HEIGHT;
            svg.line(left, y, right, y, Svg.GRID);
            svg.line(left - 2.5, y, left, y, Svg.INK);
            svg.power(left - 4, y + 2.8, Svg.Anchor.END, tick.base(), tick.exponent());
        }
        // With these figures a report can stretch the series, and label the part that is left in view.
        String scale = " data-scale=\"" + left + " " + right + " " + bottom + " " + across.low() + " " + across.high()
                + " " + (across.logarithmic() ? 1 : 0) + "\"";
        svg.group("ticks", scale, () -> {
            across.drawGrid(svg, left, right, top, bottom);
            across.drawTicks(svg, left, right, bottom);
        });
        double edge = across.drawAcross(svg, left, right, bottom);
        svg.line(left, top, left, bottom, Svg.INK);
        for (double share : up.minorShares()) {
            svg.line(left - 1.5, bottom - share * HEIGHT, left, bottom - share * HEIGHT, Svg.INK);
        }
        boolean bars = series.stream()
                .filter(one -> one.kind() == Kind.LINE)
                .flatMap(one -> one.points().stream())
                .anyMatch(at -> at.halfInterval() > 0);
        svg.upright(Svg.MARGIN + Svg.FONT - 1, Math.max(top + HEIGHT / 2, Svg.width(up.title()) / 2), up.title());
        for (int k = 0; k < series.size(); k++) {
            double aside = bars ? DODGE * (k - (series.size() - 1) / 2.0) : 0;
            Series one = series.get(k);
            svg.group("series", "", () -> draw(svg, one, new Frame(left + aside, right + aside, bottom)));
        }
        return svg.document(up.label() + " against " + across.label(), svg.paragraph(edge + 1, note, false));
    }

    private record Frame(double left, double right, double bottom) {}

    private double[] place(double x, double y, Frame frame) {
        return new double[] {
            frame.left + across.share(x) * (frame.right - frame.left), frame.bottom - up.share(y) * HEIGHT
        };
    }

    private void draw(Svg svg, Series one, Frame frame) {
        Pen pen = Pen.of(one.pen());
        List<Point> points = one.points();
        List<double[]> path = new ArrayList<>();
        List<String> values = new ArrayList<>();
        for (Point point : points) {
            double[] at = place(point.x(), point.y(), frame);
            if (one.kind() == Kind.STEPS && !path.isEmpty()) {
                path.add(new double[] {at[0], path.get(path.size() - 1)[1]});
            } else if (one.kind() == Kind.STEMS) {
                svg.path(List.of(place(point.x(), 0, frame), at), pen.solid());
            }
            path.add(at);
            values.add(Svg.values(at, point));
        }
        svg.describe(one.label(), across.label(), up.label(), values);
        if (one.kind().isJoined()) {
            svg.path(path, pen.line());
        }
        double[] marked = {Double.POSITIVE_INFINITY, 0};
        // From the end, where a curve's marker shows how far it came.
        for (int k = points.size() - 1; k >= 0; k--) {
            Point point = points.get(k);
            double[] at = place(point.x(), point.y(), frame);
            if (point.halfInterval() > 0) {
                pen.errorBar(
                        svg,
                        place(point.x(), point.low(), frame),
                        place(point.x(), point.high(), frame),
                        point.low() < up.low());
            }
            if (!one.kind().isDense() || Math.hypot(at[0] - marked[0], at[1] - marked[1]) >= MARKER_SPACING) {
                mark(svg, one, at[0], at[1], point.filled());
                marked = at;
            }
            if (!point.tag().isEmpty()) {
                pen.ring(svg, at[0], at[1]);
                svg.text(at[0] + 4.5, at[1] - 3.5, Svg.Anchor.START, point.tag());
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
            String label = one.label();
            if (x > Svg.MARGIN && x + SAMPLE + 3 + Svg.width(label) > Svg.WIDTH - Svg.MARGIN) {
                x = Svg.MARGIN;
                rowTop = bottom;
            }
            double middle = rowTop + Svg.LINE_HEIGHT / 2;
            if (one.kind().isJoined()) {
                svg.line(x, middle, x + SAMPLE, middle, Pen.of(one.pen()).line());
            }
            mark(svg, one, x + SAMPLE / 2, middle, true);
            bottom = rowTop;
            for (String line : Svg.wrapped(label, Svg.WIDTH - 2 * Svg.MARGIN - SAMPLE - 3)) {
                svg.text(x + SAMPLE + 3, bottom + Svg.FONT, Svg.Anchor.START, line);
                bottom += Svg.LINE_HEIGHT;
            }
            x += SAMPLE + 9 + Svg.width(label);
        }
        return bottom;
    }
}
