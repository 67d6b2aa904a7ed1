package sparrow.problem;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import sparrow.failure.BadInputException;
import sparrow.input.Coordinates;

/**
 * A quantity over a plane or a part of the globe, as a sum of cosines, read at stations. With the box scaled to the
 * unit square, cosine i·modes + j at (u, w) is cos(πiu)·cos(πjw) / √(1 + i² + j²).
 *
 * @param stations one for each row of the problem, in the same order
 * @param seam the longitude at which the file's numbers start again, if the stations lie across it, or else infinity
 */
public record Field(List<Station> stations, int modes, Coordinates coordinates, double seam, Box box) {
    /** A network that spans most of the globe stays as its file has it, unless crossing the seam saves this much. */
    private static final double LEAST_SAVING_DEGREES = 90;

    /** A place with a sensor; the name is the id where the file gives none. Past the seam, x runs on. */
    public record Station(String id, double x, double y, String name) {}

    /** The field of stations as a file gives them. Longitudes are moved by a turn where that keeps them together. */
    public static Field of(List<Station> stations, int modes, Coordinates coordinates) {
        double[] xs = stations.stream().mapToDouble(Station::x).sorted().toArray();
        double widestGap = 360 - (xs[xs.length - 1] - xs[0]) + LEAST_SAVING_DEGREES;
        double westmost = Double.NEGATIVE_INFINITY;
        for (int k = 1; k < xs.length; k++) {
            if (xs[k] - xs[k - 1] > widestGap) {
                widestGap = xs[k] - xs[k - 1];
                westmost = xs[k];
            }
        }
        if (coordinates != Coordinates.DEGREES || Double.isInfinite(westmost)) {
            return new Field(List.copyOf(stations), modes, coordinates, Double.POSITIVE_INFINITY, Box.around(stations));
        }
        double start = westmost;
        List<Station> together = stations.stream()
                .map(each -> each.x < start ? new Station(each.id, turned(each.x, 360), each.y, each.name) : each)
                .toList();
        return new Field(together, modes, coordinates, xs[0] < 0 ? 180 : 360, Box.around(together));
    }

    public List<String> ids() {
        return stations.stream().map(Station::id).toList();
    }

    public boolean inDegrees() {
        return coordinates == Coordinates.DEGREES;
    }

    /** The length on the ground of a unit of x over that of a unit of y, in the middle of the field. */
    public double aspect() {
        return inDegrees() ? StrictMath.cos(Math.toRadians((box.minY() + box.maxY()) / 2)) : 1;
    }

    /** An x as the stations' file would write it. */
    public double shownX(double x) {
        return x > seam ? turned(x, -360) : x;
    }

    /** This field over another box, in which a station's row does not depend on the others. It must hold them all. */
    Field within(Box fixed) {
        Field field = new Field(stations, modes, coordinates, seam, fixed);
        for (Station station : stations) {
            if (!fixed.holds(field.unwrapped(station.x), station.y)) {
                throw new BadInputException("station " + station.id + " at " + shownX(station.x) + "," + station.y
                        + " is outside the field's box, " + fixed + "; give a wider --box, or --box auto, with which"
                        + " a testbed needs an update of every board and a new history");
            }
        }
        return field;
    }

    /** The problem's matrix: the cosines at each station. */
    public double[][] rows() {
        return stations.stream().map(station -> row(station.x, station.y)).toArray(double[][]::new);
    }

    /** The cosines at any point, in the stations' coordinates. */
    public double[] row(double x, double y) {
        double u = scaled(unwrapped(x), box.minX(), box.maxX());
        double w = scaled(y, box.minY(), box.maxY());
        double[] alongY = new double[modes];
        Arrays.setAll(alongY, j -> StrictMath.cos(Math.PI * j * w));
        double[] row = new double[modes * modes];
        for (int i = 0; i < modes; i++) {
            double alongX = StrictMath.cos(Math.PI * i * u);
            for (int j = 0; j < modes; j++) {
                row[i * modes + j] = alongX * alongY[j] / Math.sqrt(1.0 + i * i + j * j);
            }
        }
        return row;
    }

    /** A longitude outside the box, moved by whole turns to where it is nearest. */
    public double unwrapped(double x) {
        boolean outside = inDegrees() && (x < box.minX() || x > box.maxX());
        return outside ? x - 360 * Math.rint((x - (box.minX() + box.maxX()) / 2) / 360) : x;
    }

    /** Stations on a line have no extent across it. Halving, which is exact, keeps the differences finite. */
    private static double scaled(double coordinate, double min, double max) {
        double halfLength = max / 2 - min / 2;
        return halfLength == 0 ? 0 : (coordinate / 2 - min / 2) / halfLength;
    }

    /** In decimal, so that a turn there and back gives the file's digits. */
    private static double turned(double longitude, int degrees) {
        return BigDecimal.valueOf(longitude).add(BigDecimal.valueOf(degrees)).doubleValue();
    }
}
