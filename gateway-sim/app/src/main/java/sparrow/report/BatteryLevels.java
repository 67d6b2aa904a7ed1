package sparrow.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sparrow.deploy.Deployment;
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

    /** The share of a node's battery that is left; NaN on mains power. */
    static double left(RunResult soFar, int node) {
        Deployment deployment = soFar.deployment();
        double drawn = soFar.lifetime().span().account(node).boardJoules();
        return deployment.sink().orElse(-1) == node
                ? Double.NaN
                : Math.max(0, 1 - drawn / deployment.power().battery().capacityJoules());
    }

    void add(RunResult soFar) {
        if (soFar.solves() % spacing == 0) {
            sample(soFar).forEach(samples::add);
        }
        if (samples.size() > MOST_SAMPLES) {
            spacing *= 2;
            samples.removeIf(sample -> sample.solves % spacing != 0);
        }
    }

    /** From full batteries to those at the end of that run; empty if no node has one. */
    List<Series> series(RunResult whole, TimeScale scale) {
        List<Sample> all = Stream.of(
                        Stream.of(new Sample(0, 0, new double[] {100, 100, 100})),
                        samples.stream().filter(sample -> sample.solves < whole.solves()),
                        sample(whole))
                .flatMap(some -> some)
                .toList();
        return IntStream.range(0, all.size() > 1 ? LABELS.size() : 0)
                .mapToObj(k -> new Series(
                        LABELS.get(k),
                        k,
                        Series.Kind.CURVE,
                        all.stream()
                                .map(sample -> new Point(sample.seconds / scale.seconds(), sample.percent[k]))
                                .toList()))
                .toList();
    }

    private static Stream<Sample> sample(RunResult soFar) {
        double[] sorted = IntStream.range(0, soFar.lifetime().span().accounts().size())
                .mapToDouble(node -> 100 * left(soFar, node))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        int last = sorted.length - 1;
        return last < 0
                ? Stream.empty()
                : Stream.of(new Sample(soFar.solves(), soFar.lifetime().span().seconds(), new double[] {
                    sorted[0], (sorted[last / 2] + sorted[(last + 1) / 2]) / 2, sorted[last]
                }));
    }
}
