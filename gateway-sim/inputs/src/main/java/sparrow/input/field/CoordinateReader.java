package sparrow.input.field;

import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sparrow.failure.BadInputException;
import sparrow.input.Coordinates;
import sparrow.input.ErrorMessages;
import sparrow.input.Numerals;
import sparrow.input.field.MapAxis.Naming;
import sparrow.input.table.Column;
import sparrow.input.table.Headings;
import sparrow.input.table.Line;

/** Reads one coordinate: a plain number, an angle in one column or several, or half of a point in WKT. */
final class CoordinateReader {
    private static final Pattern POINT =
            Pattern.compile("(?i)(?:SRID=\\d++;)?POINT(?: ?Z)? ?\\( *+(?<x>\\S++) ++(?<y>[^ )]++)[^)]*+\\)");
    private static final Pattern HEMISPHERE = Pattern.compile("[NSEW]|(?i:north|south|east|west)");

    /** One for each of the table's rows, once that is read. */
    final double[] values;

    final Coordinates unit;
    private final MapAxis axis;
    private final Column column;
    private final List<Column> parts;
    private final Column hemispheres;
    private final boolean backwards;
    private final boolean radians;

    /** Takes the column, and any further ones that it needs. */
    CoordinateReader(MapAxis axis, Column column) {
        this.axis = axis;
        this.column = column.takeAs(ErrorMessages.label(axis));
        parts = parts(axis, column);
        parts.forEach(Column::take);
        hemispheres = column.table().first(this::holdsHemispheres).take();
        boolean onGlobe = axis.isInDegrees(column);
        backwards = onGlobe
                && axis.countsBackwards(column.heading())
                && !column.top().startsWith("-");
        radians = onGlobe && Term.RADIANS.isIn(column.heading());
        unit = hemispheres.exists() || Angle.parse(column.top()).isPresent() ? Coordinates.DEGREES : axis.unit(column);
        values = new double[column.table().body.size()];
    }

    static boolean holdsPoints(Column column) {
        return POINT.matcher(column.top()).matches();
    }

    /** The columns of minutes and seconds that follow one of whole degrees. */
    static List<Column> parts(MapAxis axis, Column degrees) {
        BiPredicate<Column, Term> isFollowedBy = (whole, part) -> {
            String heading = whole.next().heading();
            return part.isIn(heading)
                    && (axis.isNamed(heading, Naming.MENTIONED)
                            || Headings.words(heading).size() == 1)
                    && whole.all(cell -> cell.matches("[-+]?\\d{1,3}(\\.0)?"));
        };
        if (!axis.isInDegrees(degrees) || !isFollowedBy.test(degrees, Term.ARC_MINUTES)) {
            return List.of();
        }
        Column minutes = degrees.next();
        return isFollowedBy.test(minutes, Term.ARC_SECONDS) ? List.of(minutes, minutes.next()) : List.of(minutes);
    }

    boolean isOffGlobe(int row) {
        return axis.isOffGlobe(values[row]);
    }

    /** One marker for a coordinate would stretch the whole map. */
    void checkNoneIsMissing() {
        int row = GapMarkers.firstIn(values);
        if (row >= 0) {
            Line line = column.table().body.get(row);
            throw column.badCell(line, "marks a missing coordinate; give the place, or remove the line");
        }
    }

    double read(int row) {
        values[row] = read(column.table().body.get(row));
        return values[row];
    }

    private double read(Line line) {
        String cell = column.filled(line);
        Matcher point = POINT.matcher(cell);
        double ofPoint = point.matches() ? Numerals.parse(point.group(ErrorMessages.label(axis))) : Double.NaN;
        if (Double.isFinite(ofPoint)) {
            return ofPoint;
        }
        Optional<Angle> angle = Double.isNaN(Numerals.parse(cell)) ? Angle.parse(cell) : Optional.empty();
        String letter = angle.map(Angle::hemisphere).orElse("");
        if (!axis.hemispheres().contains(letter)) {
            throw offGlobe(line);
        }
        double value = angle.isPresent() ? angle.get().degrees() : number(line);
        if (hemispheres.exists()) {
            return value > 0 && hemisphere(hemispheres.in(line)) == 1 ? -value : value;
        }
        return backwards && letter.isEmpty() ? -value : value;
    }

    BadInputException offGlobe(Line line) {
        return column.badCell(line, "is not a " + ErrorMessages.label(axis.onGlobe));
    }

    private double number(Line line) {
        double value = line.value(column.position());
        double partsOfDegree = 1;
        for (Column part : parts) {
            double count = line.value(part.position());
            if (count < 0 || count >= 60) {
                throw part.badCell(line, "is not from 0 to under 60");
            }
            partsOfDegree *= 60;
            value += Math.copySign(count / partsOfDegree, value);
        }
        return radians ? Math.toDegrees(value) : value;
    }

    /** Elsewhere than beside an angle, such letters may be the wind's. */
    private boolean holdsHemispheres(Column other) {
        boolean inDegrees = column.table().headings.isEmpty() || axis.isInDegrees(column);
        boolean belongs = (inDegrees && other.position() == column.position() + parts.size() + 1)
                || axis.isNamed(other.heading(), Naming.MENTIONED)
                || Term.HEMISPHERE.heads(other);
        return belongs && other.all(cell -> HEMISPHERE.matcher(cell).matches() && hemisphere(cell) >= 0);
    }

    /** 0 for this axis's positive one, 1 for its negative one, and otherwise −1. */
    private int hemisphere(String word) {
        return axis.hemispheres().indexOf(Character.toUpperCase(word.charAt(0)));
    }
}
