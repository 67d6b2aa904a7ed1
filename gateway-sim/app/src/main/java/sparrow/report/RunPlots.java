package sparrow.report;

import static sparrow.result.Units.count;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import sparrow.plot.Axis;
import sparrow.plot.LinePlot;
import sparrow.plot.Point;
import sparrow.plot.Series;
import sparrow.plot.Series.Kind;
import sparrow.result.RunResult;
import sparrow.result.Summary;

/** The plots of a run's page. */
final class RunPlots {
    private static final int MOST_STEMS = 1000;

    private RunPlots() {}

    /** The first solve starts cold, so a stream shows it beside the last, and also what each recent solve cost. */
    static List<Chart> ofSolves(RunResult result, RecentSolves recent) {
        boolean stream = result.solves() > 1;
        List<double[]> first = Curve.rounds(result.first());
        List<double[]> last = stream ? Curve.rounds(result.last()) : List.of();
        List<Chart> plots = new ArrayList<>();
        for (Curve curve : Curve.ALL) {
            List<Series> series = List.of(
                    new Series(stream ? "First solve" : result.algorithm(), 0, Kind.CURVE, curve.points(first)),
                    new Series("Last solve", 1, Kind.CURVE, curve.points(last)));
            if (!Series.pointsOf(series).isEmpty()) {
                plots.add(curve.chart(List.of(curve.plot("", series, "", false)::svg)));
            }
        }
        for (Measure measure : Measure.OF_A_SOLVE) {
            List<Point> all = recent.costs(measure);
            if (stream && !all.isEmpty()) {
                List<Point> fellShort = all.stream().filter(at -> !at.filled()).toList();
                List<Series> series = List.of(
                        new Series("Each solve", 0, Kind.CURVE, all),
                        new Series("Not converged", 1, Kind.DOTS, fellShort));
                Axis up = Axis.ofResults(measure.label, all, false);
                var plot = new LinePlot("", Axis.across("Solve", all, false), up, series, "");
                plots.add(new Chart("solves", measure.button, measure.against("solve"), List.of(plot::svg)));
            }
        }
        return plots;
    }

    /** The last solve's answer, against the truth where that is known. */
    static String signal(RunResult result) {
        double[] estimate = result.last().estimate();
        double[] truth = result.deployment().problem().truth();
        List<Series> series = List.of(
                new Series("Recovered", 0, Kind.STEMS, stems(estimate)),
                new Series("Truth", 1, Kind.RINGS, truth == null ? List.of() : stems(truth)));
        DoubleStream values = Series.pointsOf(series).stream().mapToDouble(Point::y);
        double[] withZero = DoubleStream.concat(values, DoubleStream.of(0)).toArray();
        int nonzeros = Summary.nonzeros(estimate).length;
        String note = count(nonzeros, "nonzero")
                + (nonzeros > MOST_STEMS ? ", of which the largest " + MOST_STEMS + " are drawn." : ".");
        Axis across = Axis.spanning("Entry of x, from 0", 0, estimate.length - 1);
        return new LinePlot("", across, Axis.spanning("Value", withZero), series, note).svg();
    }

    /** The entries that the summary counts as nonzeros, or the largest of them. */
    private static List<Point> stems(double[] signal) {
        return Arrays.stream(Summary.nonzeros(signal))
                .mapToObj(index -> new Point(index, signal[index]))
                .sorted(Comparator.comparingDouble(point -> -Math.abs(point.y())))
                .limit(MOST_STEMS)
                .sorted(Comparator.comparingDouble(Point::x))
                .toList();
    }
}
