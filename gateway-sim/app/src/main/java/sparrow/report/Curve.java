package sparrow.report;

import static sparrow.report.Measure.DISAGREEMENT;
import static sparrow.report.Measure.ERROR;
import static sparrow.report.Measure.ROUNDS;
import static sparrow.report.Measure.TRAFFIC;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import sparrow.deploy.TraceRow;
import sparrow.plot.Axis;
import sparrow.plot.LinePlot;
import sparrow.plot.Point;
import sparrow.plot.Series;
import sparrow.result.SolveResult;

/** One measure against another, as a solve goes on. */
record Curve(Measure up, Measure across) {
    static final List<Curve> ALL = List.of(
            new Curve(ERROR, ROUNDS),
            new Curve(ERROR, TRAFFIC),
            new Curve(DISAGREEMENT, ROUNDS),
            new Curve(DISAGREEMENT, TRAFFIC),
            new Curve(TRAFFIC, ROUNDS));

    private static final List<Measure> COLUMNS = List.of(ROUNDS, ERROR, DISAGREEMENT, TRAFFIC);

    /** A logarithmic axis spreads these out. */
    private static final int FIRST_ROUNDS_KEPT = 40;

    private static final int STRETCHES = 100;

    /** So that a count of rounds stays whole. */
    private static final int DIGITS = 7;

    /** As many of a solve's rounds as a plot has room for. Each has the {@link #COLUMNS}, which are 0 if unknown. */
    static List<double[]> rounds(SolveResult solve) {
        List<double[]> rounds = new ArrayList<>();
        for (int k : thinned(solve.trace()).stream().toArray()) {
            TraceRow row = solve.trace().get(k);
            double[] all = {row.round(), ERROR.shown(row.error()), row.disagreement(), row.trafficJoules()};
            Arrays.setAll(all, at -> Double.isFinite(all[at]) ? ScriptTable.rounded(all[at], DIGITS) : 0);
            rounds.add(all);
        }
        return rounds;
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

    /** Those of the rounds that logarithmic axes have a place for. */
    List<Point> points(List<double[]> rounds) {
        return rounds.stream()
                .map(round -> new Point(round[COLUMNS.indexOf(across)], round[COLUMNS.indexOf(up)]))
                .filter(at -> at.x() > 0 && at.y() > 0)
                .toList();
    }

    /** Some series must have points. Costs that lie decades apart need a logarithmic axis. */
    LinePlot plot(String heading, List<Series> series, String note, boolean logarithmic) {
        List<Point> points = Series.pointsOf(series);
        Axis costs = Axis.across(across.label, points, logarithmic);
        return new LinePlot(heading, costs, Axis.ofResults(up.label, points, logarithmic), series, note);
    }

    Chart chart(List<Supplier<String>> sheets) {
        return new Chart("curves", up.button, up.against(across.column), sheets);
    }
}
