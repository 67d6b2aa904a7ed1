package sparrow.problem;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import sparrow.input.Limits;
import sparrow.input.TableHints;
import sparrow.input.field.ColumnChoice;
import sparrow.input.field.ReadingsFile;
import sparrow.input.field.StationTable;
import sparrow.input.table.Grid;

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

    /** Reads the files into one solve for each of the times. */
    public Problem load(Consumer<String> notes) {
        Grid stationsFile = Grid.read(stations, hints, notes);
        if (readings == null || (readings.equals(stations) && columns.value() != null)) {
            StationTable table = new StationTable(stationsFile, columns, null);
            Field field = FieldFiles.field(stations, table, modes);
            return columns.value() == null
                    ? unread(field)
                    : TimeChoice.problem(field, table.readings(field.ids(), missing), at, notes);
        }
        var file = new ReadingsFile(Grid.read(readings, hints, notes), columns);
        var withoutValue = new ColumnChoice(columns.byRole(), null);
        Field field = FieldFiles.field(stations, new StationTable(stationsFile, withoutValue, file::idsInUse), modes);
        return TimeChoice.problem(field, file.of(field.ids(), missing), at, notes);
    }

    /** A gap at every station, for its sensor to fill. */
    private Problem unread(Field field) {
        TimeRange times = at == null ? new TimeRange(1, 1) : TimeRange.parse(at);
        int solves = times.last() - times.first() + 1;
        Limits.checkMatrix("--at", solves, field.stations().size());
        double[] gaps = new double[field.stations().size()];
        Arrays.fill(gaps, Double.NaN);
        return Problem.of(field.rows(), Collections.nCopies(solves, gaps), null, field)
                .at(List.of(new Moment(times.first(), "")));
    }
}
