package sparrow.plot;

import java.util.List;
import java.util.stream.IntStream;

/**
 * How one series is drawn. Each has its own marker and dashes, so the colours, which are Okabe and Ito's, may be lost.
 *
 * @param corners of the marker, or 0 for a circle
 * @param firstCornerDegrees clockwise from the right
 */
record Pen(String colour, String dashes, int corners, double firstCornerDegrees) {
    static final List<Pen> ALL = List.of(
            new Pen("#0072b2", "none", 0, 0),
            new Pen("#d55e00", "4 2", 4, 45),
            new Pen("#009e73", "1 1.5", 3, -90),
            new Pen("#000", "5 1.5 1 1.5", 4, 0),
            new Pen("#cc79a7", "8 2", 3, 90),
            new Pen("#e69f00", "2.5 1.5 1 1.5 1 1.5", 3, 0));

    private static final double CAP = 2;

    static Pen of(int number) {
        return ALL.get(number % ALL.size());
    }

    void ring(Svg svg, double x, double y) {
        svg.circle(x, y, 4.2, "fill=\"none\" " + solid());
    }

    String solid() {
        return "stroke=\"" + colour + "\" stroke-width=\"0.7\"";
    }

    String line() {
        return "stroke=\"" + colour + "\" stroke-width=\"1\" stroke-dasharray=\"" + dashes + "\"";
    }

    void marker(Svg svg, double x, double y, boolean filled) {
        String paint = "fill=\"" + (filled ? colour : "#fff") + "\" " + solid();
        if (corners == 0) {
            svg.circle(x, y, 1.9, paint);
            return;
        }
        double radius = corners == 3 ? 2.7 : 2.4;
        List<double[]> points = IntStream.range(0, corners)
                .mapToDouble(k -> Math.toRadians(firstCornerDegrees + 360.0 * k / corners))
                .mapToObj(angle -> new double[] {x + radius * Math.cos(angle), y + radius * Math.sin(angle)})
                .toList();
        svg.shape("polygon", points, paint);
    }

    /** An upright or level bar from its low end to its high one. An end that is off the scale has no cap. */
    void errorBar(Svg svg, double[] low, double[] high, boolean cutOff) {
        String paint = "class=\"error-bar\" " + solid();
        svg.line(low[0], low[1], high[0], high[1], paint);
        double across = low[0] == high[0] ? CAP : 0;
        for (double[] end : cutOff ? List.of(high) : List.of(low, high)) {
            svg.line(end[0] - across, end[1] - (CAP - across), end[0] + across, end[1] + (CAP - across), paint);
        }
    }
}
