package sparrow.problem;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparrow.failure.BadInputException;
import sparrow.input.Coordinates;
import sparrow.input.ErrorMessages;
import sparrow.input.Limits;
import sparrow.input.TableHints;
import sparrow.input.field.ColumnChoice;
import sparrow.input.field.ReadingsFile;
import sparrow.input.field.ReadingsTable;
import sparrow.input.field.StationTable;
import sparrow.input.table.Grid;
import sparrow.input.time.TimeChoice;
import sparrow.problem.Field.Station;

/**
 * The field that a user asks for.
 *
 * @param readings null where they are in the stations' own table, or will come from sensors
 * @param at which times to solve, or null for the only one
 * @param missing the markers of a gap, or none for the usual ones
 */
public record FieldPlan(
        Path stations,
        @Nullable Path readings,
        @Nullable String at,
        int modes,
        ColumnChoice columns,
        List<String> missing,
        TableHints hints) {

    /** A field's stations, by rising id, where no option settles their columns. */
    public static Field field(Path stations, int modes, TableHints hints, Consumer<String> notes) {
        return field(stations, new StationTable(Grid.read(stations, hints, notes), ColumnChoice.NONE, null), modes);
    }

    /** Points at which to read a field, in the file's order and as it writes them. They need no ids. */
    public static List<Station> points(Path file, Field field, TableHints hints, Consumer<String> notes) {
        var table = new StationTable(Grid.read(file, hints, notes), ColumnChoice.NONE, null);
        Coordinates own = table.coordinates;
        if (own != field.coordinates() && own != Coordinates.UNSTATED && field.coordinates() != Coordinates.UNSTATED) {
            throw new BadInputException(file + ": is in " + ErrorMessages.label(own) + ", but the stations are in "
                    + ErrorMessages.label(field.coordinates()));
        }
        return stations(table).toList();
    }

    /** Reads the files into one solve for each of the times. */
    public Problem load(Consumer<String> notes) {
        Grid stationsFile = Grid.read(stations, hints, notes);
        if (readings == null || (readings.equals(stations) && columns.value() != null)) {
            var table = new StationTable(stationsFile, columns, null);
            Field field = field(stations, table, modes);
            return columns.value() == null ? unread(field) : problem(field, table.readings(field.ids(), missing));
        }
        var file = new ReadingsFile(Grid.read(readings, hints, notes), columns);
        var withoutValue = new ColumnChoice(columns.byRole(), null);
        Field field = field(stations, new StationTable(stationsFile, withoutValue, file::idsInUse), modes);
        return problem(field, file.of(field.ids(), missing));
    }

    private static Field field(Path file, StationTable table, int modes) {
        if (modes < 1) {
            throw new BadInputException("--modes " + modes + ": must be at least 1");
        }
        List<Station> stations = stations(table)
                .sorted(Comparator.comparing(Station::id, NodeIds.ORDER))
                .toList();
        NullIsland.check(file.toString(), stations, table.coordinates);
        Limits.checkMatrix(file + " with --modes " + modes, stations.size(), (long) modes * modes);
        return Field.of(stations, modes, table.coordinates);
    }

    private static Stream<Station> stations(StationTable table) {
        return table.places.stream().map(place -> new Station(place.id(), place.x(), place.y(), place.name()));
    }

    private Problem problem(Field field, ReadingsTable table) {
        Map<Integer, double[]> byRow = table.choose(at);
        return Problem.of(field.rows(), List.copyOf(byRow.values()), null, field)
                .at(byRow.keySet().stream()
                        .map(row -> new Moment(row, table.time(row)))
                        .toList());
    }

    /** A gap at every station, for its sensor to fill. */
    private Problem unread(Field field) {
        var times = TimeChoice.Range.parse(at == null ? "1" : at);
        int solves = times.last() - times.first() + 1;
        Limits.checkMatrix("--at", solves, field.stations().size());
        double[] gaps =
                field.stations().stream().mapToDouble(station -> Double.NaN).toArray();
        return Problem.of(field.rows(), Collections.nCopies(solves, gaps), null, field)
                .at(List.of(new Moment(times.first(), "")));
    }
}
