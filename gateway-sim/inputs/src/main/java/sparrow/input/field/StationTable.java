package sparrow.input.field;

import static sparrow.input.ErrorMessages.quote;
import static sparrow.input.table.Records.ABSENT;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparrow.input.Coordinates;
import sparrow.input.ErrorMessages;
import sparrow.input.Numerals;
import sparrow.input.table.Attribute;
import sparrow.input.table.ColumnPlaces;
import sparrow.input.table.Delimiter;
import sparrow.input.table.Grid;
import sparrow.input.table.Grid.Line;
import sparrow.input.table.Headings;
import sparrow.input.table.NodeNames;
import sparrow.input.table.RecordFinder;
import sparrow.input.table.Records;

/** A table of places: a field's stations, nodes' positions, or the points of a map. */
public final class StationTable {
    private static final List<Attribute> COLUMNS = List.of(
            IdColumn.ANY,
            Attribute.number("x", "easting", "lon", "lng", "longitude"),
            Attribute.number("y", "northing", "lat", "latitude"));
    private static final Set<String> NAMES =
            Headings.vocabulary("name label stationsname stationname staname nom nombre naam");
    private static final Set<String> OTHERS_NAMED =
            Headings.vocabulary("parameter variable method state county country");

    /** A row of the table; the name is the id where it gives none. */
    public record Place(String id, double x, double y, String name) {}

    private final Grid grid;
    private final Records records;
    private final ColumnChoice choice;
    private final int valuePosition;
    private final List<List<Double>> points;
    private final Coordinates coordinates;
    private final TimeColumns time;
    private final IdColumn.Found ids;
    private final List<Place> places = new ArrayList<>();

    /**
     * Finds at least one place.
     *
     * @param idsInUse counts how many of some ids another file knows, which tells the ids from the names
     */
    public StationTable(Grid grid, ColumnChoice given, @Nullable ToIntFunction<List<String>> idsInUse) {
        this.grid = grid;
        records = ValueColumn.rowsOf(
                RecordFinder.find(grid, COLUMNS, cells -> CoordinateColumns.areNamedIn(cells, given)), given);
        boolean hasValues = given.value() != null;
        choice = records.headings.isEmpty() && !hasValues && !given.namesStationColumns() && records.width > 2
                ? inOrder(records)
                : given;
        valuePosition = hasValues ? ValueColumn.named(records, choice) : ABSENT;
        var idColumn = new IdColumn(records, choice, valuePosition);
        List<Integer> xy = new CoordinateColumns(records, choice, idColumn.reserved()).find();
        var xs = new CoordinateReader(records, MapAxis.X, xy.get(0));
        var ys = new CoordinateReader(records, MapAxis.Y, xy.get(1));
        records.checkWidths();
        points = records.body.stream()
                .map(line -> List.of(xs.read(line), ys.read(line)))
                .toList();
        coordinates = coordinates(xs, ys);
        checkPlaces(xy);
        time = TimeColumns.find(
                records,
                hasValues ? choice : ColumnChoice.NONE,
                position -> !xy.contains(position)
                        && position != valuePosition
                        && !IdColumn.isHeading(records.heading(position)));
        ids = idColumn.find(xy, points, time, idsInUse);
        List<Integer> name = nameColumns();
        gather(name);
        Stream<Integer> ofValues = hasValues ? time.positions().stream() : Stream.empty();
        records.skipAllBut(
                Stream.of(xs.columns(), ys.columns(), name.stream(), ofValues, Stream.of(valuePosition, ids.position()))
                        .flatMap(columns -> columns)
                        .toList());
        grid.skipped.tell();
    }

    /** In the file's order. */
    public List<Place> places() {
        return List.copyOf(places);
    }

    public Coordinates coordinates() {
        return coordinates;
    }

    /** The readings in the table's own column of values, for its stations in that order. */
    public ReadingsTable readings(List<String> stationIds, List<String> missing) {
        ValueColumn.checkAlike(records, List.of(valuePosition), choice);
        int[] stationOfRow =
                ids.ids().stream().mapToInt(new StationIndex(stationIds)::find).toArray();
        return new ReadingsTable(
                grid, stationIds, LongReadings.down(records, stationOfRow, time, valuePosition, choice), missing);
    }

    /** With no header, the columns are id, x, y and name. */
    private static ColumnChoice inOrder(Records records) {
        int id = ColumnPlaces.of(records, COLUMNS).get(0);
        if (records.mostly(id + 3, Numerals::isNumber)
                || !records.mostly(id, cell -> Attribute.mayBeId(NodeNames.plain(cell)))) {
            throw records.grid.error(
                    "has no header to say which of its numbers are the coordinates; head them x and y, or lon and"
                            + " lat, or number the stations' columns as in --columns id=1,x=2,y=3");
        }
        String name = records.width > id + 3 ? ",name=" + (id + 4) : "";
        return ColumnChoice.parse("id=" + (id + 1) + ",x=" + (id + 2) + ",y=" + (id + 3) + name, null);
    }

    private Coordinates coordinates(CoordinateReader xs, CoordinateReader ys) {
        Coordinates ofX = choice.saysDegrees() ? Coordinates.DEGREES : xs.unit();
        Coordinates ofY = choice.saysDegrees() ? Coordinates.DEGREES : ys.unit();
        if (ofX != ofY && ofX != Coordinates.UNSTATED && ofY != Coordinates.UNSTATED) {
            throw grid.error("has x in " + ErrorMessages.label(ofX) + " and y in " + ErrorMessages.label(ofY)
                    + "; give both in one unit");
        }
        Coordinates stated = ofX == Coordinates.UNSTATED ? ofY : ofX;
        if (stated != Coordinates.DEGREES) {
            return stated;
        }
        long onGlobe = points.stream()
                .filter(point -> xs.isOnGlobe(point.get(0)) && ys.isOnGlobe(point.get(1)))
                .count();
        if (2 * onGlobe < points.size() && !choice.saysDegrees()) {
            grid.skipped.aside("its longitudes and latitudes are not on the globe, so they were taken as a plane's");
            return Coordinates.UNSTATED;
        }
        for (int row = 0; row < points.size(); row++) {
            xs.requireOnGlobe(records.body.get(row), points.get(row).get(0));
            ys.requireOnGlobe(records.body.get(row), points.get(row).get(1));
        }
        return stated;
    }

    /** One marker for a coordinate would stretch the whole map, and minutes between spaces would pass for degrees. */
    private void checkPlaces(List<Integer> xy) {
        for (int axis : List.of(0, 1)) {
            int row = GapMarkers.firstIn(
                    points.stream().mapToDouble(point -> point.get(axis)).toArray());
            if (row >= 0) {
                Line line = records.body.get(row);
                throw grid.error(
                        line,
                        xy.get(axis),
                        quote(line.cell(xy.get(axis)))
                                + " marks a missing coordinate; give the place, or remove the line");
            }
        }
        int headed = records.headings.size();
        if (coordinates == Coordinates.DEGREES
                && grid.delimiter == Delimiter.SPACES
                && headed > 0
                && records.cells(headed + 1).allMatch(Numerals::isNumber)
                && records.cells(Collections.min(xy)).allMatch(cell -> cell.matches("[-+]?\\d++"))) {
            throw grid.error(
                    records.body.get(0),
                    "has more numbers than headings; write an angle without spaces, as in 51:30:00, or separate the"
                            + " columns with commas");
        }
    }

    /** Between spaces, a name in the last column may have several words. */
    private List<Integer> nameColumns() {
        int headed = records.first(position -> position != ids.position()
                && Headings.mentions(records.heading(position), NAMES)
                && !Headings.mentions(records.heading(position), OTHERS_NAMED));
        int first = choice.of("name")
                .map(name -> records.require("--columns", name))
                .orElse(headed == ABSENT ? ids.passedOver() : headed);
        boolean runsOn = first != ABSENT && grid.delimiter == Delimiter.SPACES && first >= records.headings.size() - 1;
        return records.where(position -> runsOn ? position >= first : position == first);
    }

    /** A table with times may repeat a station, as long as it stays in its place. */
    private void gather(List<Integer> nameColumns) {
        Map<String, Integer> firstRowOfId = new HashMap<>();
        for (int row = 0; row < points.size(); row++) {
            Line line = records.body.get(row);
            String id = ids.position() == ABSENT ? ids.ids().get(row) : records.id(line, ids.position(), "id");
            Integer earlier = firstRowOfId.putIfAbsent(id, row);
            if (earlier == null) {
                String name = nameColumns.stream()
                        .map(line::cell)
                        .collect(Collectors.joining(" "))
                        .strip();
                places.add(new Place(
                        id,
                        points.get(row).get(0),
                        points.get(row).get(1),
                        name.isEmpty() ? id : name.replaceAll("\\p{Cc}++", " ")));
            } else if (time.isEmpty() || !points.get(earlier).equals(points.get(row))) {
                throw grid.error(
                        line,
                        ids.position(),
                        "station '" + id + "' is already on line "
                                + records.body.get(earlier).number() + (time.isEmpty() ? "" : ", in another place"));
            }
        }
    }
}
