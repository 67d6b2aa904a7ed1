package sparrow.input.field;

import static sparrow.input.ErrorMessages.quote;
import static sparrow.input.table.Records.ABSENT;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sparrow.input.Coordinates;
import sparrow.input.ErrorMessages;
import sparrow.input.Numerals;
import sparrow.input.field.MapAxis.Naming;
import sparrow.input.table.Grid;
import sparrow.input.table.Grid.Line;
import sparrow.input.table.Headings;
import sparrow.input.table.Records;

/** Reads one coordinate: a plain number, an angle in one column or several, or half of a point in WKT. */
final class CoordinateReader {
    static final Set<String> MINUTES = Set.of("m", "min", "mins", "minute", "minutes");

    private static final Pattern POINT =
            Pattern.compile("(?i)(?:SRID=\\d++;)?POINT(?: ?Z)? ?\\( *+(?<x>\\S++) ++(?<y>[^ )]++)[^)]*+\\)");
    private static final List<Set<String>> PARTS = List.of(MINUTES, Set.of("s", "sec", "secs", "second", "seconds"));
    private static final Set<String> RADIANS = Set.of("rad", "radian", "radians");
    private static final Pattern HEMISPHERE = Pattern.compile("[NSEW]|(?i:north|south|east|west)");
    private static final Pattern HEADS_HEMISPHERES = Pattern.compile("ns|ew|we|hem.*");

    private final Grid grid;
    private final Records records;
    private final MapAxis axis;
    private final int position;
    private final List<Integer> parts;
    private final int hemispheres;
    private final boolean backwards;
    private final boolean radians;

    CoordinateReader(Records records, MapAxis axis, int position) {
        grid = records.grid;
        this.records = records;
        this.axis = axis;
        this.position = position;
        parts = parts(records, axis, position);
        hemispheres = records.first(this::holdsHemispheres);
        String heading = records.heading(position);
        boolean onGlobe = axis.unit(heading) == Coordinates.DEGREES;
        backwards = onGlobe
                && axis.countsBackwards(heading)
                && !records.top(position).startsWith("-");
        radians = onGlobe && Headings.mentions(heading, RADIANS);
    }

    static boolean isPoint(String cell) {
        return POINT.matcher(cell).matches();
    }

    /** The columns of minutes and seconds that follow one of whole degrees. */
    static List<Integer> parts(Records records, MapAxis axis, int degrees) {
        List<Integer> parts = new ArrayList<>();
        for (Set<String> names : PARTS) {
            int next = degrees + parts.size() + 1;
            String heading = records.heading(next);
            boolean isPart = axis.unit(records.heading(degrees)) == Coordinates.DEGREES
                    && Headings.mentions(heading, names)
                    && (axis.naming(heading) != Naming.NONE
                            || Headings.words(heading).size() == 1)
                    && records.cells(next - 1).allMatch(cell -> cell.matches("[-+]?\\d{1,3}(\\.0)?"));
            if (!isPart) {
                break;
            }
            parts.add(next);
        }
        return parts;
    }

    /** The columns that it reads. */
    Stream<Integer> columns() {
        return Stream.concat(Stream.of(position, hemispheres), parts.stream());
    }

    Coordinates unit() {
        boolean angles =
                hemispheres != ABSENT || Angle.parse(records.top(position)).isPresent();
        return angles ? Coordinates.DEGREES : axis.unit(records.heading(position));
    }

    double read(Line line) {
        String cell = line.cell(position);
        if (cell.isEmpty()) {
            throw grid.error(line, position, "the " + ErrorMessages.label(axis) + " is missing");
        }
        Matcher point = POINT.matcher(cell);
        double ofPoint = point.matches() ? Numerals.parse(point.group(ErrorMessages.label(axis))) : Double.NaN;
        if (Double.isFinite(ofPoint)) {
            return ofPoint;
        }
        Optional<Angle> angle = Double.isNaN(Numerals.parse(cell)) ? Angle.parse(cell) : Optional.empty();
        String letter = angle.map(Angle::hemisphere).orElse("");
        if (!axis.hemispheres.contains(letter)) {
            throw grid.error(line, position, quote(cell) + " is not a " + degreesName());
        }
        double value = angle.isPresent() ? angle.get().degrees() : number(line);
        if (hemispheres != ABSENT) {
            return value > 0 && axis.hemispheres.endsWith(initial(line.cell(hemispheres))) ? -value : value;
        }
        return backwards && letter.isEmpty() ? -value : value;
    }

    boolean isOnGlobe(double value) {
        return Math.abs(value) <= axis.mostDegrees();
    }

    void requireOnGlobe(Line line, double value) {
        if (!isOnGlobe(value)) {
            throw grid.error(line, position, quote(line.cell(position)) + " is not a " + degreesName());
        }
    }

    private double number(Line line) {
        double value = grid.number(line, position);
        double partsOfDegree = 1;
        for (int part : parts) {
            double count = grid.number(line, part);
            if (count < 0 || count >= 60) {
                throw grid.error(line, part, quote(line.cell(part)) + " is not from 0 to under 60");
            }
            partsOfDegree *= 60;
            value += Math.copySign(count / partsOfDegree, value);
        }
        return radians ? Math.toDegrees(value) : value;
    }

    private String degreesName() {
        return axis == MapAxis.X ? "longitude" : "latitude";
    }

    /** Elsewhere than beside an angle, such letters may be the wind's. */
    private boolean holdsHemispheres(int column) {
        String heading = records.heading(column);
        boolean inDegrees = records.headings.isEmpty() || axis.unit(records.heading(position)) == Coordinates.DEGREES;
        boolean belongs = (inDegrees && column == position + parts.size() + 1)
                || axis.naming(heading) != Naming.NONE
                || HEADS_HEMISPHERES.matcher(Headings.spelling(heading)).matches();
        return belongs
                && records.cells(column)
                        .allMatch(
                                cell -> HEMISPHERE.matcher(cell).matches() && axis.hemispheres.contains(initial(cell)));
    }

    private static String initial(String word) {
        return word.substring(0, 1).toUpperCase(Locale.ROOT);
    }
}
