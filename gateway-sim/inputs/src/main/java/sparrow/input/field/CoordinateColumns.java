package sparrow.input.field;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import sparrow.failure.BadInputException;
import sparrow.input.Coordinates;
import sparrow.input.ErrorMessages;
import sparrow.input.Numerals;
import sparrow.input.field.MapAxis.Naming;
import sparrow.input.table.Column;
import sparrow.input.table.Table;

/** Finds a table's x and y: as the user says, by their headings, or as the only numbers that they could be. */
record CoordinateColumns(Column x, Column y) {
    /** Whether these cells have a heading for each coordinate. */
    static boolean areNamedIn(List<String> cells, ColumnChoice choice) {
        Predicate<MapAxis> isNamed = axis -> cells.stream().anyMatch(cell -> heads(cell, axis, choice));
        return (cells.size() > 1 && cells.stream().anyMatch(cell -> Term.GEOMETRY.isIn(cell) && !cell.contains(" ")))
                || (isNamed.test(MapAxis.X) && isNamed.test(MapAxis.Y));
    }

    private static boolean heads(String cell, MapAxis axis, ColumnChoice choice) {
        boolean byWords = axis.isNamed(cell, cell.length() > 1 ? Naming.MENTIONED : Naming.QUALIFIED)
                && Angle.parse(cell).isEmpty();
        return !Numerals.isMeantAsNumber(cell)
                && (byWords || cell.equalsIgnoreCase(choice.byRole().get(choice.role(axis))));
    }

    /** Looks among the free columns, and takes those that it finds. */
    static CoordinateColumns find(Table table, ColumnChoice choice) {
        // A table may have its stations both in degrees and on a map's grid, and the pair must not be a mixture.
        Coordinates unit = candidates(table, MapAxis.X, null).stream()
                .filter(column -> MapAxis.X.isNamed(column.heading(), Naming.QUALIFIED))
                .map(MapAxis.X::unit)
                .filter(each -> !candidates(table, MapAxis.Y, each).isEmpty())
                .findFirst()
                .orElse(null);
        Column x = named(table, choice, MapAxis.X, unit).take();
        Column y = named(table, choice, MapAxis.Y, unit).take();
        if (x.exists() && x.equals(y) && !CoordinateReader.holdsPoints(x)) {
            throw table.grid.error("column " + x.label() + " cannot be both x and y");
        }
        if (x.exists() && y.exists()) {
            return new CoordinateColumns(x, y);
        }
        List<Column> points = table.all(CoordinateReader::holdsPoints);
        if (points.isEmpty()) {
            return byOrder(table, x, y);
        }
        x.or(y).release();
        return new CoordinateColumns(points.get(0).take(), points.get(0));
    }

    private static Column named(Table table, ColumnChoice choice, MapAxis axis, @Nullable Coordinates unit) {
        List<Column> rivals = candidates(table, axis, unit);
        if (choice.gives(choice.role(axis)) || rivals.isEmpty()) {
            return choice.in(table, choice.role(axis));
        }
        Column best = rivals.get(0);
        // Beside lat_deg may stand lat_min.
        rivals.removeIf(column -> axis.naming(column.heading()) == axis.naming(best.heading())
                ? axis.unit(column) != axis.unit(best)
                : !Term.ARC_MINUTES.isIn(column.heading()));
        rivals.removeIf(column -> !column.equals(best) && !column.mostly(Numerals::isNumber));
        if (rivals.size() > 1) {
            throw ambiguous(table, ErrorMessages.label(axis) + " may be any of", rivals);
        }
        return best;
    }

    /** The columns whose headings name the coordinate, in that unit or in any. The plainest come first. */
    private static List<Column> candidates(Table table, MapAxis axis, @Nullable Coordinates unit) {
        List<Column> named = table.where(column -> axis.isNamed(column.heading(), Naming.MENTIONED)
                && (axis.isNamed(column.heading(), Naming.QUALIFIED)
                        || column.mostly(CoordinateColumns::isCoordinate)));
        List<Column> likely = new ArrayList<>(named);
        named.forEach(column -> likely.removeAll(CoordinateReader.parts(axis, column)));
        // Some services repeat degrees as packed digits.
        likely.removeIf(each -> axis.isInDegrees(each) && each.mostly(cell -> axis.isOffGlobe(Numerals.parse(cell))));
        List<Column> found = likely.isEmpty() ? named : likely;
        found.removeIf(column -> unit != null && axis.unit(column) != unit);
        found.sort(Comparator.comparing(column -> axis.naming(column.heading()), Comparator.reverseOrder()));
        return found;
    }

    private static CoordinateColumns byOrder(Table table, Column namedX, Column namedY) {
        List<Column> numeric = table.where(column -> column.any(CoordinateColumns::isCoordinate));
        int wanted = namedX.or(namedY).exists() ? 1 : 2;
        if (numeric.size() > wanted) {
            numeric.removeIf(column -> !column.mostly(CoordinateColumns::isCoordinate));
        }
        // In a bare table of id, distance and depth, a depth is a coordinate. Beside more columns it is not.
        boolean isBare = table.headings.stream()
                                .filter(each -> !each.equalsIgnoreCase("name"))
                                .count()
                        <= 3
                && table.all(each -> MapAxis.X.isInDegrees(each) || MapAxis.Y.isInDegrees(each))
                        .isEmpty();
        if (numeric.size() > wanted
                || (!isBare && numeric.stream().anyMatch(column -> Term.NO_COORDINATE.isIn(column.heading())))) {
            throw ambiguous(table, "no heading says which are the coordinates among", numeric);
        }
        if (numeric.size() < wanted) {
            String found = ErrorMessages.count(2 - wanted + numeric.size(), "column");
            throw table.body.get(0).error("expected id, x, y, but found " + found + " of coordinates");
        }
        if (Angle.parse(numeric.get(0).top()).filter(Angle::isLatitude).isPresent()) {
            Collections.reverse(numeric);
        }
        Column x = namedX.or(numeric.get(0)).take();
        Column y = namedY.or(numeric.get(wanted - 1)).take();
        if (!table.headings.isEmpty()) {
            table.aside("took " + x.label() + " as x and " + y.label() + " as y");
        }
        return new CoordinateColumns(x, y);
    }

    private static boolean isCoordinate(String cell) {
        return Numerals.isNumber(cell) || Angle.parse(cell).isPresent();
    }

    private static BadInputException ambiguous(Table table, String what, List<Column> columns) {
        return table.grid.error(what + " the columns " + Column.labels(columns)
                + "; head them x and y, or lon and lat, or name the stations' with --columns x=A,y=B");
    }

    /** The position of the one that is further left. */
    int leftmost() {
        return Math.min(x.position(), y.position());
    }
}
