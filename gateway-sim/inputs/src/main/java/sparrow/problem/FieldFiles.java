package sparrow.problem;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import sparrow.input.TableHints;
import sparrow.input.field.ColumnChoice;
import sparrow.input.field.ReadingsFile;
import sparrow.input.table.Grid;
import sparrow.problem.Field.Station;

/** Reads a field's files where no option settles their columns; {@link FieldPlan} takes those. */
public final class FieldFiles {
    private FieldFiles() {}

    public static Field field(Path stations, int modes, TableHints hints, Consumer<String> notes) {
        return FieldPlan.field(stations, modes, hints, notes);
    }

    public static List<Station> points(Path file, Field field, TableHints hints, Consumer<String> notes) {
        return FieldPlan.points(file, field, hints, notes);
    }

    public static Problem problem(Field field, Path file, TimeRange times, TableHints hints, Consumer<String> notes) {
        return new FieldPlan(file, file, times.text(), 1, ColumnChoice.NONE, List.of(), hints)
                .problem(
                        field,
                        new ReadingsFile(Grid.read(file, hints, notes), ColumnChoice.NONE).of(field.ids(), List.of()));
    }
}
