package sparrow.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sparrow.deploy.Span;
import sparrow.plot.Axis;
import sparrow.plot.LinePlot;
import sparrow.plot.Point;
import sparrow.plot.Series;
import sparrow.result.RunResult;

/** How full the batteries were after evenly spaced solves. The spacing doubles as a run goes on. */
final class BatteryLevels {
    private static final int MOST_SAMPLES = 256;
    private static final List<String> LABELS = List.of("Emptiest", "Median", "Fullest");

    /** Its percentages are in the order of the labels. */
    private record Sample(int solves, double seconds, double[] percent) {}

    private final List<Sample> samples = new ArrayList<>();
    private int spacing = 1;

    void add(RunResult soFar) {
        if (soFar.solves() % spacing == 0) {
            sample(soFar).ifPresent(samples::add);
        }
        if (samples.size() > MOST_SAMPLES) {
            spacing *= 2;
            samples.removeIf(sample -> sample.solves % spacing != 0);
        }
    }

    /** From full batteries to those at the end of that run; empty if no node has one. */
    Optional<LinePlot> plot(RunResult whole) {
        return sample(whole).map(last -> {
            List<Sample> all = new ArrayList<>(List.of(new Sample(0, 0, new double[] {100, 100, 100})));
            samples.stream().filter(sample -> sample.solves < last.solves).forEach(all::add);
            all.add(last);
            List<Series> series = new ArrayList<>();
            for (String label : LABELS) {
                int k = series.size();
                Stream<Point> points = all.stream().map(sample -> new Point(sample.seconds, sample.percent[k]));
                series.add(new Series(label, k, Series.Kind.CURVE, points.toList()));
            }
            Axis up = Axis.spanning("Battery left (%)", Math.min(last.percent[0], 99.99), 100);
            String note = whole.deployment().power().drains() ? "" : "Without --drain, an empty battery stops no node.";
            return TimeScale.plot("", series, last.seconds, up, note);
        });
    }

    /** The sink has mains power. */
    private static Optional<Sample> sample(RunResult soFar) {
        Span span = soFar.lifetime().span();
        double capacity = soFar.deployment().power().battery().capacityJoules();
        double[] sorted = IntStream.range(0, span.accounts().size())
                .filter(node -> node != soFar.deployment().sink().orElse(-1))
                .mapToDouble(node -> 100 * Math.max(0, 1 - span.account(node).boardJoules() / capacity))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        int last = sorted.length - 1;
        if (last < 0) {
            return Optional.empty();
        }
        double[] percent = {sorted[0], (sorted[last / 2] + sorted[(last + 1) / 2]) / 2, sorted[last]};
        return Optional.of(new Sample(soFar.solves(), span.seconds(), percent));
    }
}
