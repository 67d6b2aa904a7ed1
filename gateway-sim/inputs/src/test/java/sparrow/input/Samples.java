package sparrow.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import sparrow.input.field.ColumnChoice;
import sparrow.input.field.ReadingsFile;
import sparrow.input.field.ReadingsTable;
import sparrow.input.table.Grid;
import sparrow.testing.Needs;

/** Files for the readers' tests. */
public final class Samples {
    private Samples() {}

    /** A file that NumPy or SciPy wrote; see write_samples.py beside it. */
    public static String written(String name) {
        return Needs.checkout().resolve("gateway-sim/inputs/src/test/resources/sparrow/input") + "/" + name;
    }

    /** Saves text in which | stands for a line end. */
    public static Path save(Path folder, String name, String lines) {
        return save(folder, name, lines.replace('|', '\n').getBytes(StandardCharsets.UTF_8));
    }

    public static Path save(Path folder, String name, byte[] bytes) {
        try {
            return Files.write(folder.resolve(name), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A table of readings that needs no word from the user. */
    public static ReadingsTable readings(Path file, List<String> stationIds, Consumer<String> notes) {
        return new ReadingsFile(Grid.read(file, TableHints.NONE, notes), ColumnChoice.NONE).of(stationIds, List.of());
    }
}
