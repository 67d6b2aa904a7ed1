package sparrow.report;

import static sparrow.result.Units.count;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

    /** The first solve starts cold, so a stream shows it beside the last. */
    static List<Chart> curves(RunResult result) {
        Map<String, Curve> curves = new LinkedHashMap<>();
        if (result.solves() > 1) {
            curves.put("First solve", Curve.of(result.first()));
        }
        curves.put(result.solves() > 1 ? "Last solve" : result.algorithm(), Curve.of(result.last()));
        List<Chart> plots = new ArrayList<>();
        for (Curve.Axes axes : Curve.AXES) {
            List<Series> series = new ArrayList<>();
            curves.forEach(
                    (label, curve) -> series.add(new Series(label, series.size(), Kind.CURVE, curve.points(axes))));
            if (!Series.pointsOf(series).isEmpty()) {
                plots.add(axes.chart(List.of(axes.plot("", series, "", false)::svg)));
            }
        }
        return plots;
    }

    /** The cost of each recent solve. */
    static List<Chart> solves(RecentSolves recent) {
        List<Chart> plots = new ArrayList<>();
        for (Measure measure : Measure.OF_A_SOLVE) {
            List<Point> all = recent.costs(measure);
            List<Point> fellShort =
                    all.stream().filter(point -> !point.filled()).toList();
            if (!all.isEmpty()) {
                List<Series> series = List.of(
                        new Series("Each solve", 0, Kind.CURVE, all),
                        new Series("Not converged", 1, Kind.DOTS, fellShort));
                Axis up = Axis.ofResults(measure.label(), all, false);
                LinePlot plot = new LinePlot("", Axis.across("Solve", all, false), up, series, "");
                plots.add(new Chart("solves", measure.name(), measure.against("solve"), List.of(plot::svg)));
            }
        }
        return plots;
    }

    /** The last solve's answer, against the truth where that is known. */
    static String signal(RunResult result) {
        double[] estimate = result.last().estimate();
        double[] truth = result.deployment().problem().truth();
        List<Series> series = new ArrayList<>(List.of(new Series("Recovered", 0, Kind.STEMS, stems(estimate))));
        if (truth != null) {
            series.add(new Series("Truth", 1, Kind.RINGS, stems(truth)));
        }
        DoubleStream values = Series.pointsOf(series).stream().mapToDouble(Point::y);
        Axis up = Axis.spanning(
                "Value", DoubleStream.concat(values, DoubleStream.of(0)).toArray());
        int nonzeros = Summary.nonzeros(estimate).length;
        String note = count(nonzeros, "nonzero")
                + (nonzeros > MOST_STEMS ? ", of which the largest " + MOST_STEMS + " are drawn." : ".");
        return new LinePlot("", Axis.spanning("Entry of x, from 0", 0, estimate.length - 1), up, series, note).svg();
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
