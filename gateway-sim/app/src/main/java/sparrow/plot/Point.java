package sparrow.plot;

/**
 * A value to be drawn.
 *
 * @param halfInterval how far its error bar reaches each way; 0 for none
 * @param filled whether its marker is
 * @param note what a reader who points at it is told beyond its values, or empty
 * @param tag written beside a ring around it; empty for no ring
 */
public record Point(double x, double y, double halfInterval, boolean filled, String note, String tag) {
    public Point(double x, double y) {
        this(x, y, true, "");
    }

    public Point(double x, double y, boolean filled, String note) {
        this(x, y, 0, filled, note, "");
    }

    double low() {
        return y - halfInterval;
    }

    double high() {
        return y + halfInterval;
    }
}
