package sparrow.live;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparrow.problem.Field;
import sparrow.problem.Problem;
import sparrow.result.FieldMap;
import sparrow.result.Json;
import sparrow.result.SolveResult;

/** What a dashboard needs to draw a field's last solve. */
final class LiveMap {
    /** A grid of this side takes a third of the longest message. */
    private static final int SIDE = 32;

    private final Problem problem;
    private final Field field;
    private final FieldMap grid;

    LiveMap(Problem problem, Field field) {
        this.problem = problem;
        this.field = field;
        grid = FieldMap.grid(field, SIDE);
    }

    /** Returns those fields, with the solve's added. */
    Map<String, @Nullable Object> addTo(Map<String, @Nullable Object> fields, int number, SolveResult solve) {
        fields.put("solve", number);
        fields.put("time", solve.time());
        fields.put("status", solve.totals().status().label());
        fields.put("stations", stations(solve));
        fields.put("grid", solve.hasMap() ? grid(solve) : null);
        return fields;
    }

    private List<Map<String, @Nullable Object>> stations(SolveResult solve) {
        double[] fitted = solve.fitted(problem);
        List<Map<String, @Nullable Object>> stations = new ArrayList<>();
        for (int row = 0; row < fitted.length; row++) {
            Field.Station station = field.stations().get(row);
            Map<String, @Nullable Object> fields = new LinkedHashMap<>();
            fields.put("id", Json.id(station.id()));
            fields.put("x", field.shownX(station.x()));
            fields.put("y", station.y());
            fields.put("reading", solve.readings()[row]);
            fields.put("quality", solve.solved().qualities().get(row).label());
            fields.put("fitted", fitted[row]);
            fields.put("source", solve.solved().source(row));
            stations.add(fields);
        }
        return stations;
    }

    /** The lines of x and of y, and a list of values for each y. */
    private Map<String, Object> grid(SolveResult solve) {
        List<Double> values = Arrays.stream(grid.values(solve)).boxed().toList();
        int width = (int) IntStream.range(0, grid.size())
                .takeWhile(point -> grid.y(point) == grid.y(0))
                .count();
        int height = grid.size() / width;
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("x", IntStream.range(0, width).mapToObj(grid::x).toList());
        fields.put(
                "y",
                IntStream.range(0, height)
                        .mapToObj(line -> grid.y(line * width))
                        .toList());
        fields.put(
                "values",
                IntStream.range(0, height)
                        .mapToObj(line -> values.subList(line * width, (line + 1) * width))
                        .toList());
        return fields;
    }
}
