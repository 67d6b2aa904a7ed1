package sparrow.input.field;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
    private final CoordinateReader xs;
    private final CoordinateReader ys;
    private final TimeColumns time;
    private final List<String> idOfRow = new ArrayList<>();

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
        table.checkWidths();
        xs = new CoordinateReader(MapAxis.X, xy.x());
        ys = new CoordinateReader(MapAxis.Y, xy.y());
        Map<List<Double>, Integer> numbered = new HashMap<>();
        int[] placeOfRow = new int[table.body.size()];
        for (int row = 0; row < placeOfRow.length; row++) {
            placeOfRow[row] = numbered.computeIfAbsent(List.of(xs.read(row), ys.read(row)), at -> numbered.size());
        }
        coordinates = coordinates();
        xs.checkNoneIsMissing();
        ys.checkNoneIsMissing();
        checkAnglesAreWhole(table.column(xy.leftmost()));

        ColumnChoice ofTime = value.exists() ? choice : ColumnChoice.NONE;
        time = TimeColumns.find(table, ofTime, column -> !IdColumn.ANY.isMentionedIn(column.heading()))
                .take();
        int first = table.hasIndex() && xy.leftmost() > 1 && value.position() != 1 ? 1 : 0;
        Column leading = table.first(column -> column.position() == first && first < xy.leftmost());
        var id = new IdColumn(value.exists() ? named : named.or(leading), placeOfRow, !time.isEmpty());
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
        gather(id, nameColumns(id.passedOver), placeOfRow);
        table.skipTheRest();
        grid.skipped.tell();
    }

    /** The readings in the table's own column of values, for its stations in that order. */
    public ReadingsTable readings(List<String> stationIds, List<String> missing) {
        ValueColumn.checkAlike(table, choice);
        var index = new StationIndex(stationIds);
        var rows =
                new LongReadings(table, idOfRow.stream().mapToInt(index::find).toArray());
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

    private Coordinates coordinates() {
        boolean stated = choice.gives("lon", "lat");
        if (!stated && xs.unit != ys.unit && xs.unit != Coordinates.UNSTATED && ys.unit != Coordinates.UNSTATED) {
            throw table.grid.error("has x in " + ErrorMessages.label(xs.unit) + " and y in "
                    + ErrorMessages.label(ys.unit) + "; give both in one unit");
        }
        Coordinates unit = stated ? Coordinates.DEGREES : xs.unit == Coordinates.UNSTATED ? ys.unit : xs.unit;
        int[] off = IntStream.range(0, table.body.size())
                .filter(row -> xs.isOffGlobe(row) || ys.isOffGlobe(row))
                .toArray();
        if (unit != Coordinates.DEGREES || off.length == 0) {
            return unit;
        }
        if (stated || 2 * off.length <= table.body.size()) {
            throw (xs.isOffGlobe(off[0]) ? xs : ys).offGlobe(table.body.get(off[0]));
        }
        table.aside("its longitudes and latitudes are not on the globe, so they were taken as a plane's");
        return Coordinates.UNSTATED;
    }

    /** Minutes between spaces would pass for degrees. */
    private void checkAnglesAreWhole(Column first) {
        if (coordinates == Coordinates.DEGREES
                && table.grid.isSpaced()
                && !table.headings.isEmpty()
                && table.column(table.headings.size() + 1).all(Numerals::isNumber)
                && first.all(cell -> cell.matches("[-+]?\\d++"))) {
            Line top = table.body.get(0);
            throw top.error("has more numbers than headings; write an angle without spaces, as in 51:30:00, or"
                    + " separate the columns with commas");
        }
    }

    /** Between spaces, a name in the last column may have several words. */
    private List<Column> nameColumns(Column passedOver) {
        Column headed = table.first(each -> Term.NAME.isIn(each.heading()) && !Term.OTHER_NAMED.isIn(each.heading()));
        int first = choice.in(table, "name").or(headed).or(passedOver).position();
        boolean runsOn = first >= 0 && table.grid.isSpaced() && first >= table.headings.size() - 1;
        List<Column> columns = table.all(column -> runsOn ? column.position() >= first : column.position() == first);
        columns.forEach(Column::take);
        return columns;
    }

    /** A table with times may repeat a station, as long as it stays in its place. */
    private void gather(IdColumn id, List<Column> nameColumns, int[] placeOfRow) {
        Map<String, Integer> firstRowOfId = new HashMap<>();
        for (int row = 0; row < placeOfRow.length; row++) {
            Line line = table.body.get(row);
            String station = id.id(row);
            idOfRow.add(station);
            Integer earlier = firstRowOfId.putIfAbsent(station, row);
            if (earlier == null) {
                List<String> words =
                        nameColumns.stream().map(column -> column.in(line)).toList();
                String name = String.join(" ", words).strip().replaceAll("\\p{Cc}++", " ");
                places.add(new Place(station, xs.values[row], ys.values[row], name.isEmpty() ? station : name));
            } else if (time.isEmpty() || placeOfRow[earlier] != placeOfRow[row]) {
                String where = table.body.get(earlier).number() + (time.isEmpty() ? "" : ", in another place");
                throw id.column.error(line, "station '" + station + "' is already on line " + where);
            }
        }
    }
}
