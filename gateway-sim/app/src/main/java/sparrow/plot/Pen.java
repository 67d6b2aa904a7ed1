package sparrow.plot;

import java.util.List;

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

    String solid() {
        return "stroke=\"" + colour + "\" stroke-width=\"0.7\"";
    }

    String dashed() {
        return "stroke=\"" + colour + "\" stroke-width=\"1\" stroke-dasharray=\"" + dashes + "\"";
    }

    void ring(Svg svg, double x, double y) {
        svg.circle(x, y, 4.2, "fill=\"none\" " + solid());
    }

    void marker(Svg svg, double x, double y, boolean filled) {
        String style = "fill=\"" + (filled ? colour : "#fff") + "\" " + solid();
        if (corners == 0) {
            svg.circle(x, y, 1.9, style);
            return;
        }
        double radius = corners == 3 ? 2.7 : 2.4;
        double[] places = new double[2 * corners];
        for (int k = 0; k < corners; k++) {
            double angle = Math.toRadians(firstCornerDegrees + 360.0 * k / corners);
            places[2 * k] = x + radius * Math.cos(angle);
            places[2 * k + 1] = y + radius * Math.sin(angle);
        }
        svg.shape("polygon", style, places);
    }

    /** An upright or level bar from its low end to its high one. An end that is off the scale has no cap. */
    void errorBar(Svg svg, double lowX, double lowY, double highX, double highY, boolean cutOff) {
        String style = "class=\"error-bar\" " + solid();
        double dx = lowX == highX ? CAP : 0;
        double dy = CAP - dx;
        svg.line(style, lowX, lowY, highX, highY);
        if (!cutOff) {
            svg.line(style, lowX - dx, lowY - dy, lowX + dx, lowY + dy);
        }
        svg.line(style, highX - dx, highY - dy, highX + dx, highY + dy);
    }
}
