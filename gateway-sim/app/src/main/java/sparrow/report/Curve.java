package sparrow.report;

import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import sparrow.deploy.TraceRow;
import sparrow.plot.Axis;
import sparrow.plot.LinePlot;
import sparrow.plot.Point;
import sparrow.plot.Series;
import sparrow.result.SolveResult;

/**
 * A solve's trace, thinned to about what a plot has room for.
 *
 * @param rounds each has a figure for each of {@link #COLUMNS}, which is 0 where it is unknown
 */
public record Curve(List<double[]> rounds) {
    private static final List<Measure> COLUMNS =
            List.of(Measure.ROUNDS, Measure.ERROR, Measure.DISAGREEMENT, Measure.TRAFFIC);

    static final List<Axes> AXES = List.of(
            new Axes(Measure.ERROR, Measure.ROUNDS),
            new Axes(Measure.ERROR, Measure.TRAFFIC),
            new Axes(Measure.DISAGREEMENT, Measure.ROUNDS),
            new Axes(Measure.DISAGREEMENT, Measure.TRAFFIC),
            new Axes(Measure.TRAFFIC, Measure.ROUNDS));

    /** A logarithmic axis spreads these out. */
    private static final int FIRST_ROUNDS_KEPT = 40;

    private static final int STRETCHES = 100;

    /** So that a count of rounds stays whole. */
    private static final int DIGITS = 7;

    /** One measure against another. */
    record Axes(Measure up, Measure across) {
        Chart chart(List<Supplier<String>> sheets) {
            return new Chart("curves", up.name(), up.against(across.column()), sheets);
        }

        /** Some series must have points. Costs that lie decades apart need a logarithmic axis. */
        LinePlot plot(String heading, List<Series> series, String note, boolean logarithmic) {
            List<Point> points = Series.pointsOf(series);
            Axis costs = Axis.across(across.label(), points, logarithmic);
            return new LinePlot(heading, costs, Axis.ofResults(up.label(), points, logarithmic), series, note);
        }
    }

    static Curve of(SolveResult solve) {
        return new Curve(thinned(solve.trace()).stream()
                .mapToObj(solve.trace()::get)
                .map(row -> DoubleStream.of(
                                row.round(), Measure.ERROR.shown(row.error()), row.disagreement(), row.trafficJoules())
                        .map(figure -> Double.isFinite(figure) ? ScriptTable.rounded(figure, DIGITS) : 0)
                        .toArray())
                .toList());
    }

    /** The rounds that logarithmic axes have a place for. */
    List<Point> points(Axes axes) {
        return rounds.stream()
                .map(round -> new Point(round[COLUMNS.indexOf(axes.across)], round[COLUMNS.indexOf(axes.up)]))
                .filter(at -> at.x() > 0 && at.y() > 0)
                .toList();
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
