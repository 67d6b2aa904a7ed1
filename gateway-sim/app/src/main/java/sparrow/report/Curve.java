package sparrow.report;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparrow.deploy.TraceRow;
import sparrow.plot.Axis;
import sparrow.plot.LinePlot;
import sparrow.plot.Point;
import sparrow.plot.Series;
import sparrow.result.SolveResult;

/** A solve's trace, thinned to about what a plot has room for, by the columns of the measures; or the nodes alive. */
record Curve(Map<String, double[]> columns) {
    /** A logarithmic axis spreads these out. */
    private static final int FIRST_ROUNDS_KEPT = 40;

    private static final int STRETCHES = 100;

    static Curve of(SolveResult solve) {
        return restored(stored(solve));
    }

    /** As plain maps and lists, which go into a comparison's list of finished runs. */
    static Map<String, @Nullable Object> stored(SolveResult solve) {
        ScriptTable table = new ScriptTable();
        thinned(solve.trace()).stream()
                .mapToObj(solve.trace()::get)
                .forEach(row -> table.add(Measure.ROUNDS.column(), row.round())
                        .addRounded(Measure.ERROR.column(), row.error())
                        .addRounded(Measure.DISAGREEMENT.column(), row.disagreement())
                        .addRounded(Measure.TRAFFIC.column(), row.trafficJoules()));
        return table.toMap();
    }

    /** The same for any points. */
    static Map<String, @Nullable Object> stored(List<Point> points) {
        ScriptTable table = new ScriptTable();
        points.forEach(point -> table.addRounded("x", point.x()).add("y", point.y()));
        return table.toMap();
    }

    /** Those that were stored. */
    List<Point> points() {
        return IntStream.range(0, column("x").length)
                .mapToObj(k -> new Point(column("x")[k], column("y")[k]))
                .toList();
    }

    static Curve restored(@Nullable Object stored) {
        Map<String, double[]> columns = new HashMap<>();
        if (stored instanceof Map<?, ?> table) {
            table.forEach((name, cells) -> columns.put(
                    name.toString(),
                    ((List<?>) cells)
                            .stream()
                                    .mapToDouble(
                                            cell -> cell instanceof Number known ? known.doubleValue() : Double.NaN)
                                    .toArray()));
        }
        return new Curve(columns);
    }

    private double[] column(String name) {
        return columns.getOrDefault(name, new double[0]);
    }

    /** The rounds that logarithmic axes have a place for. */
    List<Point> points(Measure across, Measure up) {
        double[] xs = column(across.column());
        double[] ys = column(up.column());
        return IntStream.range(0, xs.length)
                .mapToObj(k -> new Point(xs[k], up.shown(ys[k])))
                .filter(at -> at.x() > 0 && at.y() > 0 && Double.isFinite(at.x() + at.y()))
                .toList();
    }

    /** Of those series that have points, if any has. Costs that lie decades apart need a logarithmic axis. */
    static Optional<LinePlot> plot(
            String heading, Measure across, Measure up, List<Series> all, boolean logarithmic, String note) {
        List<Series> series =
                all.stream().filter(one -> !one.points().isEmpty()).toList();
        List<Point> points =
                series.stream().flatMap(one -> one.points().stream()).toList();
        return points.isEmpty()
                ? Optional.empty()
                : Optional.of(new LinePlot(
                        heading,
                        Axis.spanning(
                                across.label(),
                                points.stream().mapToDouble(Point::x).toArray(),
                                logarithmic),
                        Axis.ofResults(up.label(), points, logarithmic),
                        series,
                        note));
    }

    /** The best and the worst round of each stretch are kept, so that no spike is smoothed away. */
    static BitSet thinned(List<TraceRow> trace) {
        BitSet kept = new BitSet();
        kept.set(0, Math.min(FIRST_ROUNDS_KEPT, trace.size()));
        int stretch = trace.size() / STRETCHES + 1;
        for (int start = 0; start < trace.size(); start += stretch) {
            int best = start;
            int worst = start;
            for (int k = start; k < Math.min(start + stretch, trace.size()); k++) {
                best = distance(trace.get(k)) < distance(trace.get(best)) ? k : best;
                worst = distance(trace.get(k)) > distance(trace.get(worst)) ? k : worst;
            }
            kept.set(best);
            kept.set(worst);
        }
        kept.set(Math.max(0, trace.size() - 1), trace.size());
        return kept;
    }

    private static double distance(TraceRow row) {
        return Double.isNaN(row.error()) ? row.disagreement() : row.error();
    }
}
