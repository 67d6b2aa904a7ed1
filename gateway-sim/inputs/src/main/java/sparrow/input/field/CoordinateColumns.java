package sparrow.input.field;

import static sparrow.input.table.Records.ABSENT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparrow.failure.BadInputException;
import sparrow.input.Coordinates;
import sparrow.input.ErrorMessages;
import sparrow.input.Numerals;
import sparrow.input.field.MapAxis.Naming;
import sparrow.input.table.Headings;
import sparrow.input.table.Records;

/** Finds a table's x and y: as the user says, by their headings, or as the only numbers that they could be. */
final class CoordinateColumns {
    private static final Set<String> GEOMETRY = Set.of("geometry", "geom", "wkt");
    private static final Pattern NO_COORDINATE = Pattern.compile(
            "elev.*|alt(itude?|i)?|height|hght|.*hoe?he|depth|year|date|.*datum|time|pop(ulation)?|value|temp.*|zip");

    private final Records records;
    private final ColumnChoice choice;
    private final List<Integer> taken;

    /** The coordinates are none of the columns that are taken. */
    CoordinateColumns(Records records, ColumnChoice choice, List<Integer> taken) {
        this.records = records;
        this.choice = choice;
        this.taken = new ArrayList<>(taken);
    }

    /** Whether these cells have a heading for each coordinate. */
    static boolean areNamedIn(List<String> cells, ColumnChoice choice) {
        boolean hasGeometry = cells.stream().anyMatch(cell -> Headings.mentions(cell, GEOMETRY) && !cell.contains(" "));
        return (hasGeometry && cells.size() > 1)
                || Stream.of(MapAxis.values())
                        .allMatch(axis -> cells.stream().anyMatch(cell -> heads(cell, axis, choice)));
    }

    private static boolean heads(String cell, MapAxis axis, ColumnChoice choice) {
        Naming naming = axis.naming(cell);
        boolean byWords = naming != Naming.NONE
                && Angle.parse(cell).isEmpty()
                && (naming != Naming.BY_DIRECTION || cell.length() > 1);
        return !Numerals.isMeantAsNumber(cell)
                && (byWords || choice.of(axis).filter(cell::equalsIgnoreCase).isPresent());
    }

    /** The positions of x and y. */
    List<Integer> find() {
        // A table may have its stations both in degrees and on a map's grid, and the pair must not be a mixture.
        Coordinates unit = candidates(MapAxis.X, null).stream()
                .filter(position -> naming(MapAxis.X, position).compareTo(Naming.QUALIFIED) >= 0)
                .map(position -> unit(MapAxis.X, position))
                .filter(each -> !candidates(MapAxis.Y, each).isEmpty())
                .findFirst()
                .orElse(null);
        int x = named(MapAxis.X, unit);
        int y = named(MapAxis.Y, unit);
        if (x != ABSENT && x == y && !CoordinateReader.isPoint(records.top(x))) {
            throw records.grid.error("column " + records.label(x) + " cannot be both x and y");
        }
        if (x != ABSENT && y != ABSENT) {
            return List.of(x, y);
        }
        int points = records.first(position -> CoordinateReader.isPoint(records.top(position)));
        return points != ABSENT ? List.of(points, points) : byOrder(x, y);
    }

    private int named(MapAxis axis, @Nullable Coordinates unit) {
        int position =
                choice.of(axis).map(name -> records.require("--columns", name)).orElseGet(() -> byHeading(axis, unit));
        taken.add(position);
        return position;
    }

    /** The columns whose headings name the coordinate, in that unit or in any. The plainest come first. */
    private List<Integer> candidates(MapAxis axis, @Nullable Coordinates unit) {
        List<Integer> named = records.where(position -> !taken.contains(position)
                && naming(axis, position) != Naming.NONE
                && (naming(axis, position).compareTo(Naming.QUALIFIED) >= 0 || holdsCoordinates(position)));
        List<Integer> likely = new ArrayList<>(named);
        named.forEach(position -> likely.removeAll(CoordinateReader.parts(records, axis, position)));
        // Some services repeat degrees as packed digits.
        likely.removeIf(position -> unit(axis, position) == Coordinates.DEGREES
                && records.mostly(position, cell -> Math.abs(Numerals.parse(cell)) > axis.mostDegrees()));
        List<Integer> found = new ArrayList<>(likely.isEmpty() ? named : likely);
        found.removeIf(position -> unit != null && unit(axis, position) != unit);
        found.sort(Comparator.comparing(position -> naming(axis, position), Comparator.reverseOrder()));
        return found;
    }

    private int byHeading(MapAxis axis, @Nullable Coordinates unit) {
        List<Integer> rivals = candidates(axis, unit);
        if (rivals.isEmpty()) {
            return ABSENT;
        }
        int best = rivals.get(0);
        // Beside lat_deg may stand lat_min.
        rivals.removeIf(position -> naming(axis, position) == naming(axis, best)
                ? unit(axis, position) != unit(axis, best)
                : !Headings.mentions(records.heading(position), CoordinateReader.MINUTES));
        rivals.removeIf(position -> position != best && !records.mostly(position, Numerals::isNumber));
        if (rivals.size() > 1) {
            throw ambiguous(ErrorMessages.label(axis) + " may be any of", rivals);
        }
        return best;
    }

    private List<Integer> byOrder(int x, int y) {
        List<Integer> numeric = new ArrayList<>(records.where(position ->
                !taken.contains(position) && records.cells(position).anyMatch(CoordinateColumns::isCoordinate)));
        int wanted = (x == ABSENT ? 1 : 0) + (y == ABSENT ? 1 : 0);
        if (numeric.size() > wanted) {
            numeric.removeIf(position -> !holdsCoordinates(position));
        }
        if (numeric.size() > wanted || numeric.stream().anyMatch(this::isSomethingElse)) {
            throw ambiguous("no heading says which are the coordinates among", numeric);
        }
        if (numeric.size() < wanted) {
            String found = ErrorMessages.count(2 - wanted + numeric.size(), "column");
            throw records.grid.error(records.body.get(0), "expected id, x, y, but found " + found + " of coordinates");
        }
        List<Integer> xy = Arrays.asList(x == ABSENT ? numeric.remove(0) : x, y == ABSENT ? numeric.remove(0) : y);
        if (wanted == 2
                && Angle.parse(records.top(xy.get(0))).filter(Angle::isLatitude).isPresent()) {
            Collections.reverse(xy);
        }
        if (!records.headings.isEmpty()) {
            records.grid.skipped.aside(
                    "took " + records.label(xy.get(0)) + " as x and " + records.label(xy.get(1)) + " as y");
        }
        return xy;
    }

    /** In a bare table of id, distance and depth, a depth is a coordinate. Beside more columns it is not. */
    private boolean isSomethingElse(int column) {
        boolean isBare = records.headings.stream()
                                .filter(heading -> !heading.equalsIgnoreCase("name"))
                                .count()
                        <= 3
                && records.first(position -> unit(MapAxis.X, position) == Coordinates.DEGREES
                                || unit(MapAxis.Y, position) == Coordinates.DEGREES)
                        == ABSENT;
        return !isBare && Headings.words(records.heading(column)).stream().anyMatch(NO_COORDINATE.asMatchPredicate());
    }

    private boolean holdsCoordinates(int position) {
        return records.mostly(position, CoordinateColumns::isCoordinate);
    }

    private static boolean isCoordinate(String cell) {
        return Numerals.isNumber(cell) || Angle.parse(cell).isPresent();
    }

    private Naming naming(MapAxis axis, int position) {
        return axis.naming(records.heading(position));
    }

    private Coordinates unit(MapAxis axis, int position) {
        return axis.unit(records.heading(position));
    }

    private BadInputException ambiguous(String what, List<Integer> positions) {
        return records.grid.error(what + " the columns " + records.labels(positions)
                + "; head them x and y, or lon and lat, or name the stations' with --columns x=A,y=B");
    }
}
