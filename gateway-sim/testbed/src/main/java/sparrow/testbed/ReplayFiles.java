package sparrow.testbed;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sparrow.hardware.Hardware;
import sparrow.input.TableHints;
import sparrow.input.field.ReplayTable;

/** Reads the files that nodes replay as any other table, so that a board gets plain numbers. */
public final class ReplayFiles {
    private ReplayFiles() {}

    /** The {@code [node.ID]} tables, with the chosen columns of each replayed file as its contents. */
    public static Map<String, Map<String, Object>> converted(
            Map<String, Map<String, Object>> tables, List<String> missing, TableHints hints, Consumer<String> notes) {
        Map<String, Map<String, Object>> converted = new LinkedHashMap<>(tables);
        converted.replaceAll((id, table) -> {
            if (!"replay".equalsIgnoreCase(String.valueOf(table.get("sensor")))
                    || !(table.get("file") instanceof String file)) {
                return table;
            }
            Map<String, Object> plain = new LinkedHashMap<>(table);
            List<double[]> lines =
                    ReplayTable.read(Path.of(file), columns(plain.remove("column")), missing, hints, notes);
            plain.put(
                    Hardware.CONTENTS, lines.stream().map(ReplayFiles::written).collect(Collectors.joining("\n")));
            return plain;
        });
        return converted;
    }

    private static String written(double[] line) {
        return Arrays.stream(line).mapToObj(Double::toString).collect(Collectors.joining(","));
    }

    private static List<String> columns(@Nullable Object given) {
        if (given == null) {
            return List.of();
        }
        List<?> items =
                given instanceof List<?> list ? list : List.of(given.toString().split(",", -1));
        return items.stream().map(item -> item.toString().strip()).toList();
    }
}
