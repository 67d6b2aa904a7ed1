package sparrow.plot;

import java.util.ArrayList;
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
        double room = Math.min(
                WIDEST_LABEL,
                dots.stream().mapToDouble(dot -> Svg.width(dot.label)).max().orElseThrow());
        double left = Svg.MARGIN + room + 5;
        double right = Svg.WIDTH - Svg.MARGIN;
        List<Double> middles = new ArrayList<>();
        List<double[]> panels = new ArrayList<>();
        double y = Svg.MARGIN;
        for (int k = 0; k < dots.size(); k++) {
            Dot dot = dots.get(k);
            if (k == 0 || !dot.heading.equals(dots.get(k - 1).heading)) {
                y = svg.paragraph(y + (k == 0 ? 0 : GAP), dot.heading, true);
                panels.add(new double[] {y, y});
            }
            double top = y;
            for (String line : Svg.wrapped(dot.label, room)) {
                svg.text(left - 5, y + GAP / 2 + Svg.FONT, Svg.Anchor.END, line);
                y += Svg.LINE_HEIGHT;
            }
            y += GAP;
            middles.add((top + y) / 2);
            panels.get(panels.size() - 1)[1] = y;
        }
        for (double[] panel : panels) {
            across.drawGrid(svg, left, right, panel[0], panel[1]);
            svg.line(left, panel[0], left, panel[1], Svg.INK);
        }
        across.drawTicks(svg, left, right, y);
        double edge = across.drawAcross(svg, left, right, y);
        for (int k = 0; k < dots.size(); k++) {
            draw(svg, dots.get(k), left, right, middles.get(k));
        }
        return svg.document(across.label(), svg.paragraph(edge + 1, note, false));
    }

    private void draw(Svg svg, Dot dot, double left, double right, double y) {
        Point point = dot.point;
        if (Double.isNaN(point.y())) {
            svg.text(left + GAP, y + 2.8, Svg.Anchor.START, "× " + point.note());
            return;
        }
        Pen pen = Pen.of(dot.pen);
        double x = left + across.share(point.y()) * (right - left);
        svg.describe(
                dot.heading.isEmpty() ? dot.label : dot.heading + ": " + dot.label,
                "",
                across.label(),
                List.of(Svg.values(new double[] {x, y}, point)));
        svg.line(left, y, right, y, Svg.GRID);
        if (point.halfInterval() > 0) {
            pen.errorBar(
                    svg,
                    new double[] {left + across.share(point.low()) * (right - left), y},
                    new double[] {left + across.share(point.high()) * (right - left), y},
                    point.low() < across.low());
        }
        pen.marker(svg, x, y, point.filled());
    }
}
