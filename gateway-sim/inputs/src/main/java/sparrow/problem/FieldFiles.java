package sparrow.problem;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparrow.failure.BadInputException;
import sparrow.input.Coordinates;
import sparrow.input.ErrorMessages;
import sparrow.input.Limits;
import sparrow.input.TableHints;
import sparrow.input.field.ColumnChoice;
import sparrow.input.field.ReadingsTable;
import sparrow.input.field.StationTable;
import sparrow.input.table.Grid;
import sparrow.problem.Field.Station;

/** Reads a field's files where no option settles their columns; {@link FieldPlan} takes those. */
public final class FieldFiles {
    private FieldFiles() {}

    /** The stations, by rising id. */
    public static Field field(Path stationsFile, int modes, TableHints hints, Consumer<String> notes) {
        return field(stationsFile, read(stationsFile, hints, notes), modes);
    }

    static Field field(Path stationsFile, StationTable table, int modes) {
        if (modes < 1) {
            throw new BadInputException("--modes " + modes + ": must be at least 1");
        }
        List<Station> stations = stations(table)
                .sorted(Comparator.comparing(Station::id, NodeIds.ORDER))
                .toList();
        NullIsland.check(stationsFile.toString(), stations, table.coordinates());
        Limits.checkMatrix(stationsFile + " with --modes " + modes, stations.size(), (long) modes * modes);
        return Field.of(stations, modes, table.coordinates());
    }

    /** Points at which to read a field, in the file's order and as it writes them. They need no ids. */
    public static List<Station> points(Path file, Field field, TableHints hints, Consumer<String> notes) {
        StationTable table = read(file, hints, notes);
        Coordinates own = table.coordinates();
        if (own != field.coordinates() && own != Coordinates.UNSTATED && field.coordinates() != Coordinates.UNSTATED) {
            throw new BadInputException(file + ": is in " + ErrorMessages.label(own) + ", but the stations are in "
                    + ErrorMessages.label(field.coordinates()));
        }
        return stations(table).toList();
    }

    private static Stream<Station> stations(StationTable table) {
        return table.places().stream().map(place -> new Station(place.id(), place.x(), place.y(), place.name()));
    }

    /** One solve for each of the data rows, which a table of one row need not be given. */
    public static Problem problem(
            Field field, Path readingsFile, @Nullable TimeRange times, TableHints hints, Consumer<String> notes) {
        ReadingsTable table = ReadingsTable.read(readingsFile, field.ids(), hints, notes);
        return TimeChoice.problem(field, table, times == null ? null : times.first() + "-" + times.last(), notes);
    }

    private static StationTable read(Path file, TableHints hints, Consumer<String> notes) {
        return new StationTable(Grid.read(file, hints, notes), ColumnChoice.NONE, null);
    }
}
