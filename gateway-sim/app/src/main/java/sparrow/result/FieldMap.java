package sparrow.result;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import sparrow.problem.Box;
import sparrow.problem.Field;
import sparrow.problem.Field.Station;

/** The points of {@code field.csv}, and the field's values there. */
public final class FieldMap {
    public static final int LEAST_USUAL_SIDE = 16;

    /** The basis is kept for as many points as fit in 8 MB, and worked out afresh for the others. */
    private static final int MOST_KEPT_ENTRIES = 1 << 20;

    /** A grid's lines are rounded to this many decimal places below their spacing, so that they print short. */
    private static final int SPARE_DIGITS = 3;

    /** Within this share of the box outside it, the mirror image is still much like the edge. */
    private static final double MARGIN = 0.1;

    private final Field field;
    private final List<Station> points;
    private final boolean named;
    private final boolean askedFor;
    private final double[][] keptRows;

    private FieldMap(Field field, List<Station> points, boolean named, boolean askedFor) {
        this.field = field;
        this.points = points;
        this.named = named;
        this.askedFor = askedFor;
        keptRows = points.stream()
                .limit(MOST_KEPT_ENTRIES / ((long) field.modes() * field.modes()))
                .map(point -> field.row(point.x(), point.y()))
                .toArray(double[][]::new);
    }

    /** At the user's own points. */
    public static FieldMap at(Field field, List<Station> points) {
        return new FieldMap(field, points, true, true);
    }

    /** On side × side points that span the stations' box, with x changing fastest. */
    public static FieldMap grid(Field field, int side) {
        return grid(field, side, true);
    }

    /** The grid where the user names none. Twice the modes is four points to each period of the shortest cosine. */
    public static FieldMap usual(Field field) {
        return grid(field, Math.max(LEAST_USUAL_SIDE, 2 * field.modes()), false);
    }

    private static FieldMap grid(Field field, int side, boolean askedFor) {
        Box box = field.box();
        double[] xs = lines(box.minX(), box.maxX(), side);
        List<Station> points = new ArrayList<>();
        for (double y : lines(box.minY(), box.maxY(), side)) {
            for (double x : xs) {
                points.add(new Station("", x, y, ""));
            }
        }
        return new FieldMap(field, points, false, askedFor);
    }

    /** Whether the user chose these points, and so wants them for every solve of a run that never ends. */
    public boolean isAskedFor() {
        return askedFor;
    }

    public int size() {
        return points.size();
    }

    /** Whether the points are the user's, and so have ids. */
    public boolean hasIds() {
        return named;
    }

    /** As files show it. On a grid its id is empty. */
    public Station point(int number) {
        Station point = points.get(number);
        return named ? point : new Station("", field.shownX(point.x()), point.y(), "");
    }

    /** How many points lie well outside the stations' box, where the cosines only mirror what is inside. */
    public long farOutside() {
        Box box = field.box();
        return points.stream()
                .filter(point -> isFarOutside(field.unwrapped(point.x()), box.minX(), box.maxX())
                        || isFarOutside(point.y(), box.minY(), box.maxY()))
                .count();
    }

    private static boolean isFarOutside(double coordinate, double min, double max) {
        double margin = MARGIN * (max - min);
        return margin > 0 && (coordinate < min - margin || coordinate > max + margin);
    }

    /** The solve's map at each point; none at all if it has no map. */
    public double[] values(SolveResult solve) {
        if (!solve.hasMap()) {
            return new double[0];
        }
        double[] coefficients = solve.estimate();
        int[] support = IntStream.range(0, coefficients.length)
                .filter(k -> coefficients[k] != 0)
                .toArray();
        double[] values = new double[size()];
        for (int point = 0; point < values.length; point++) {
            double[] row = point < keptRows.length
                    ? keptRows[point]
                    : field.row(points.get(point).x(), points.get(point).y());
            for (int k : support) {
                values[point] += row[k] * coefficients[k];
            }
        }
        return Arrays.stream(values).map(solve.solved().clamp()).toArray();
    }

    /** Stations on a line have no extent across it, and so one line. */
    private static double[] lines(double min, double max, int side) {
        double halfStep = (max / 2 - min / 2) / (side - 1);
        if (halfStep == 0) {
            return new double[] {min};
        }
        int decimals = SPARE_DIGITS - (int) Math.floor(Math.log10(halfStep));
        double[] lines = new double[side];
        for (int k = 1; k < side - 1; k++) {
            lines[k] = BigDecimal.valueOf(min + k * halfStep + k * halfStep)
                    .setScale(decimals, RoundingMode.HALF_EVEN)
                    .doubleValue();
        }
        lines[0] = min;
        lines[side - 1] = max;
        return lines;
    }
}
