package sparrow.input.field;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparrow.input.Coordinates;
import sparrow.input.ErrorMessages;
import sparrow.input.Numerals;
import sparrow.input.field.MapAxis.Naming;
import sparrow.input.table.Attribute;
import sparrow.input.table.Column;
import sparrow.input.table.Grid;
import sparrow.input.table.Line;
import sparrow.input.table.NodeNames;
import sparrow.input.table.RecordFinder;
import sparrow.input.table.Table;

/** A table of places: a field's stations, nodes' positions, or the points of a map. */
public final class StationTable {
    private static final List<Attribute> ATTRIBUTES = List.of(
            IdColumn.ANY,
            Attribute.number("x", "easting", "lon", "lng", "longitude"),
            Attribute.number("y", "northing", "lat", "latitude"));

    /** A row of the table; the name is the id where it gives none. */
    public record Place(String id, double x, double y, String name) {}

    /** In the file's order. */
    public final List<Place> places = new ArrayList<>();

    public final Coordinates coordinates;

    private final Table table;
    private final ColumnChoice choice;
    private final Column value;
    /** Each row's x and y. */
    private final List<List<Double>> points;

    private final TimeColumns time;
    private final IdColumn id;

    /**
     * Finds at least one place.
     *
     * @param idsInUse counts how many of some ids another file knows, which tells the ids from the names
     */
    public StationTable(Grid grid, ColumnChoice given, @Nullable ToIntFunction<List<String>> idsInUse) {
        Table whole = RecordFinder.find(grid, ATTRIBUTES, cells -> CoordinateColumns.areNamedIn(cells, given));
        table = ValueColumn.rowsOf(whole, given);
        boolean isUnexplained = given.value() == null && !given.gives("id", "x", "y", "lon", "lat", "name");
        choice = isUnexplained && table.headings.isEmpty() && table.width > 2 ? inOrder(table) : given;
        value = given.value() == null
                ? table.none()
                : ValueColumn.named(table, choice).take();
        Column named = IdColumn.named(table, choice);
        CoordinateColumns xy = coordinateColumns(table, choice, named);
        var xs = new CoordinateReader(MapAxis.X, xy.x());
        var ys = new CoordinateReader(MapAxis.Y, xy.y());
        table.checkWidths();
        points = table.body.stream()
                .map(line -> List.of(xs.read(line), ys.read(line)))
                .toList();
        coordinates = coordinates(xs, ys);
        checkPlaces(xy);

        ColumnChoice ofTime = value.exists() ? choice : ColumnChoice.NONE;
        time = TimeColumns.find(table, ofTime, column -> !IdColumn.isHeading(column.heading()))
                .take();
        int first = table.hasIndex() && xy.leftmost() > 1 && value.position() != 1 ? 1 : 0;
        Column leading = table.first(column -> column.position() == first && first < xy.leftmost());
        id = new IdColumn(value.exists() ? named : named.or(leading), points, !time.isEmpty());
        if (!named.exists() && (idsInUse != null || !id.column.exists())) {
            id.guess(leading, first);
        }
        if (idsInUse != null && !choice.gives("id")) {
            id.follow(idsInUse, named.exists());
        }
        if (!value.exists()) {
            time.columns().forEach(Column::release);
        }
        id.column.takeAs("id");
        gather(nameColumns());
        table.skipTheRest();
        grid.skipped.tell();
    }

    /** The readings in the table's own column of values, for its stations in that order. */
    public ReadingsTable readings(List<String> stationIds, List<String> missing) {
        ValueColumn.checkAlike(table, choice);
        var rows = new LongReadings(
                table,
                id.ids().stream().mapToInt(new StationIndex(stationIds)::find).toArray());
        return new ReadingsTable(table.grid, stationIds, rows.down(time, value, choice), missing);
    }

    /** With no header, the columns are id, x, y and name. */
    private static ColumnChoice inOrder(Table table) {
        int id = RecordFinder.hasIndex(table, ATTRIBUTES) ? 1 : 0;
        if (table.column(id + 3).mostly(Numerals::isNumber)
                || !table.column(id).mostly(cell -> Attribute.mayBeId(NodeNames.plain(cell)))) {
            throw table.grid.error("has no header to say which of its numbers are the coordinates; head them x and y,"
                    + " or lon and lat, or number the stations' columns as in --columns id=1,x=2,y=3");
        }
        String name = table.width > id + 3 ? ",name=" + (id + 4) : "";
        return ColumnChoice.parse("id=" + (id + 1) + ",x=" + (id + 2) + ",y=" + (id + 3) + name, null);
    }

    /** An index and the ids are no coordinates, though they may be numbers. */
    private static CoordinateColumns coordinateColumns(Table table, ColumnChoice choice, Column namedIds) {
        Column first = table.column(table.hasIndex() ? 1 : 0);
        boolean firstIsId = choice.value() == null
                && table.width - first.position() > 2
                && !choice.gives("x", "y", "lon", "lat")
                && !MapAxis.eitherIsNamed(first.heading(), Naming.MENTIONED)
                && first.mostly(Attribute::mayBeId);
        Column ids = firstIsId ? namedIds.or(first) : namedIds;
        List<Column> reserved = table.where(column -> column.position() < first.position() || column.equals(ids));
        reserved.forEach(Column::take);
        CoordinateColumns found = CoordinateColumns.find(table, choice);
        reserved.forEach(Column::release);
        return found;
    }

    private Coordinates coordinates(CoordinateReader xs, CoordinateReader ys) {
        boolean stated = choice.gives("lon", "lat");
        if (!stated && xs.unit != ys.unit && xs.unit != Coordinates.UNSTATED && ys.unit != Coordinates.UNSTATED) {
            throw table.grid.error("has x in " + ErrorMessages.label(xs.unit) + " and y in "
                    + ErrorMessages.label(ys.unit) + "; give both in one unit");
        }
        Coordinates unit = stated ? Coordinates.DEGREES : xs.unit == Coordinates.UNSTATED ? ys.unit : xs.unit;
        IntPredicate offInX = row -> MapAxis.X.isOffGlobe(points.get(row).get(0));
        IntPredicate offInY = row -> MapAxis.Y.isOffGlobe(points.get(row).get(1));
        int[] off = IntStream.range(0, points.size()).filter(offInX.or(offInY)).toArray();
        if (unit != Coordinates.DEGREES || off.length == 0) {
            return unit;
        }
        if (stated || 2 * off.length <= points.size()) {
            throw (offInX.test(off[0]) ? xs : ys).offGlobe(table.body.get(off[0]));
        }
        table.grid.skipped.aside("its longitudes and latitudes are not on the globe, so they were taken as a plane's");
        return Coordinates.UNSTATED;
    }

    /** One marker for a coordinate would stretch the whole map, and minutes between spaces would pass for degrees. */
    private void checkPlaces(CoordinateColumns xy) {
        for (int axis : List.of(0, 1)) {
            int row = GapMarkers.firstIn(
                    points.stream().mapToDouble(point -> point.get(axis)).toArray());
            if (row >= 0) {
                String cause = "marks a missing coordinate; give the place, or remove the line";
                throw (axis == 0 ? xy.x() : xy.y()).badCell(table.body.get(row), cause);
            }
        }
        if (coordinates == Coordinates.DEGREES
                && table.grid.isSpaced()
                && !table.headings.isEmpty()
                && table.column(table.headings.size() + 1).cells().allMatch(Numerals::isNumber)
                && table.column(xy.leftmost()).cells().allMatch(cell -> cell.matches("[-+]?\\d++"))) {
            Line top = table.body.get(0);
            throw top.error("has more numbers than headings; write an angle without spaces, as in 51:30:00, or"
                    + " separate the columns with commas");
        }
    }

    /** Between spaces, a name in the last column may have several words. */
    private List<Column> nameColumns() {
        Column headed = table.first(each -> Term.NAME.isIn(each.heading()) && !Term.OTHER_NAMED.isIn(each.heading()));
        int first = choice.in(table, "name").or(headed).or(id.passedOver).position();
        boolean runsOn = first >= 0 && table.grid.isSpaced() && first >= table.headings.size() - 1;
        List<Column> columns = table.all(column -> runsOn ? column.position() >= first : column.position() == first);
        columns.forEach(Column::take);
        return columns;
    }

    /** A table with times may repeat a station, as long as it stays in its place. */
    private void gather(List<Column> nameColumns) {
        Map<String, Integer> firstRowOfId = new HashMap<>();
        List<String> ids = id.ids();
        for (int row = 0; row < points.size(); row++) {
            Line line = table.body.get(row);
            List<Double> point = points.get(row);
            String station = id.column.exists() ? id.column.id(line) : ids.get(row);
            Integer earlier = firstRowOfId.putIfAbsent(station, row);
            if (earlier == null) {
                List<String> words =
                        nameColumns.stream().map(column -> column.in(line)).toList();
                String name = String.join(" ", words).strip().replaceAll("\\p{Cc}++", " ");
                places.add(new Place(station, point.get(0), point.get(1), name.isEmpty() ? station : name));
            } else if (time.isEmpty() || !points.get(earlier).equals(point)) {
                String where = table.body.get(earlier).number() + (time.isEmpty() ? "" : ", in another place");
                throw id.column.error(line, "station '" + station + "' is already on line " + where);
            }
        }
    }
}
