package sparrow.plot;

import java.util.List;

/**
 * A labelled dot for each contender, along one axis. Unlike bars, dots mean the same on a logarithmic scale.
 *
 * @param note what the marks mean, or empty
 */
public record DotPlot(Axis across, List<Dot> dots, String note) {
    private static final double WIDEST_LABEL = 0.45 * Svg.WIDTH;
    private static final double GAP = 3;

    /**
     * One row, whose value is the point's y. Where that is NaN, the point's note is written instead.
     *
     * @param heading written above the first of the rows that share it
     */
    public record Dot(String heading, String label, int pen, Point point) {}

    public String svg() {
        Svg svg = new Svg();
        double widest = dots.stream().mapToDouble(dot -> Svg.width(dot.label)).reduce(0, Math::max);
        double room = Math.min(WIDEST_LABEL, widest);
        var level = new Ruler(across, Svg.MARGIN + room + 5, Svg.RIGHT);
        double[] middles = new double[dots.size()];
        double y = Svg.MARGIN - GAP;
        for (int k = 0; k < dots.size(); ) {
            String heading = dots.get(k).heading;
            double top = svg.heading(y + GAP, heading);
            for (y = top; k < dots.size() && dots.get(k).heading.equals(heading); k++) {
                double bottom = svg.lines(level.from() - 5, y + GAP / 2, Svg.END, dots.get(k).label, room) + GAP / 2;
                middles[k] = (y + bottom) / 2;
                y = bottom;
            }
            level.drawGrid(svg, top, y);
            svg.line(Svg.INK, level.from(), top, level.from(), y);
        }
        level.drawTicks(svg, y);
        double edge = level.drawLevel(svg, y);
        for (int k = 0; k < dots.size(); k++) {
            draw(svg, dots.get(k), level, middles[k]);
        }
        return svg.document(across.label(), edge, note);
    }

    private void draw(Svg svg, Dot dot, Ruler level, double y) {
        Point point = dot.point;
        if (Double.isNaN(point.y())) {
            svg.text(level.from() + GAP, y + 2.8, Svg.START, "× " + point.note(), "");
            return;
        }
        String name = dot.heading.isEmpty() ? dot.label : dot.heading + ": " + dot.label;
        svg.describe(name, "", across.label(), List.of(Svg.values(level.at(point.y()), y, point)));
        svg.line(Svg.GRID, level.from(), y, level.to(), y);
        if (point.halfInterval() > 0) {
            Pen.of(dot.pen)
                    .errorBar(svg, level.at(point.low()), y, level.at(point.high()), y, point.low() < across.low());
        }
        Pen.of(dot.pen).marker(svg, level.at(point.y()), y, point.filled());
    }
}
