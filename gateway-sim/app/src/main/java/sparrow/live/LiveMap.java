package sparrow.live;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import sparrow.problem.Field;
import sparrow.problem.Problem;
import sparrow.result.FieldMap;
import sparrow.result.Fields;
import sparrow.result.Json;
import sparrow.result.SolveResult;

/** What a dashboard needs to draw a field's last solve. */
record LiveMap(Problem problem, Field field, FieldMap grid) {
    /** A grid of this side takes a third of the longest message. */
    private static final int SIDE = 32;

    LiveMap(Problem problem, Field field) {
        this(problem, field, FieldMap.grid(field, SIDE));
    }

    Fields of(SolveResult solve) {
        double[] fitted = solve.fitted(problem);
        List<Fields> stations = new ArrayList<>();
        for (int row = 0; row < fitted.length; row++) {
            Field.Station station = field.stations().get(row);
            stations.add(new Fields()
                    .and("id", Json.id(station.id()))
                    .and("x", field.shownX(station.x()))
                    .and("y", station.y())
                    .and("reading", solve.solved().values()[row])
                    .and("quality", solve.solved().qualities().get(row).label())
                    .and("fitted", fitted[row])
                    .and("source", solve.solved().source(row)));
        }
        return new Fields()
                .and("time", solve.time())
                .and("status", solve.totals().status().label())
                .and("stations", stations)
                .and("grid", solve.hasMap() ? lines(grid.values(solve)) : null);
    }

    /** The lines of x and of y, and a list of values for each y. */
    private Fields lines(double[] values) {
        Map<Double, List<Double>> byY = new LinkedHashMap<>();
        for (int point = 0; point < values.length; point++) {
            byY.computeIfAbsent(grid.point(point).y(), y -> new ArrayList<>()).add(values[point]);
        }
        List<Double> xs = IntStream.range(0, values.length / byY.size())
                .mapToObj(point -> grid.point(point).x())
                .toList();
        return new Fields().and("x", xs).and("y", List.copyOf(byY.keySet())).and("values", List.copyOf(byY.values()));
    }
}
