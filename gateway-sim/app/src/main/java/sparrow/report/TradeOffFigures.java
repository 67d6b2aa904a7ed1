package sparrow.report;

import static sparrow.result.Units.rounded;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sparrow.compare.Comparison;
import sparrow.compare.Contender;
import sparrow.plot.Axis;
import sparrow.plot.LinePlot;
import sparrow.plot.Point;
import sparrow.plot.Series;

/** Energy and life against the error at held-out stations, with the Pareto front marked. */
final class TradeOffFigures {
    static final List<Measure> MEASURES = Stream.concat(
                    Measure.LIVES.stream(), Stream.of(Measure.TRAFFIC, Measure.SPAN_RADIO))
            .toList();

    private static final String ERROR = Measure.HOLDOUT.column();

    private TradeOffFigures() {}

    static List<Chart> of(Comparison comparison, Pens pens) {
        List<Contender> scored =
                Means.of(Measure.HOLDOUT, comparison.contenders()).having();
        return MEASURES.stream()
                .map(measure -> Means.of(measure, scored))
                .filter(means -> !means.having().isEmpty())
                .map(means -> new Chart(
                        "trade-offs",
                        means.measure().name(),
                        Chart.stem(means.measure(), ERROR),
                        sheets(comparison, means, pens)))
                .toList();
    }

    /** Of those that converged, the ones that no other beats in both, from the most accurate on. */
    private static List<Contender> front(Means means) {
        List<Contender> front = new ArrayList<>();
        means.having().stream()
                .filter(Contender::isRanked)
                .sorted(Comparator.comparingDouble(TradeOffFigures::error).thenComparingDouble(means::cost))
                .forEachOrdered(one -> {
                    if (front.isEmpty() || means.cost(one) < means.cost(front.get(front.size() - 1))) {
                        front.add(one);
                    }
                });
        return front;
    }

    /** Methods that reach one optimum differ in its last digits, which make none of them the more accurate. */
    private static double error(Contender contender) {
        return ScriptTable.rounded(contender.mean(ERROR), 3);
    }

    private static List<Supplier<String>> sheets(Comparison comparison, Means means, Pens pens) {
        double worst = means.having().stream()
                .mapToDouble(one -> one.mean(ERROR))
                .max()
                .orElseThrow();
        Axis across = Axis.spanning(Measure.HOLDOUT.label(), 0, worst);
        Axis up = means.axis(false);
        List<Contender> front = front(means);
        String best = front.stream()
                .map(one -> "(" + (front.indexOf(one) + 1) + ") " + one.label())
                .collect(Collectors.joining("; "));
        Predicate<Contender> placed = one -> means.has(one) && Double.isFinite(one.mean(ERROR));
        List<Supplier<String>> sheets = new ArrayList<>();
        for (List<Contender> some : pens.sheets(comparison.contenders())) {
            List<Contender> drawn = some.stream()
                    .filter(placed)
                    .sorted(Comparator.comparingDouble(one -> one.mean(ERROR)))
                    .toList();
            List<Series> series = Contender.groups(drawn, pens::of).stream()
                    .map(alike -> new Series(
                            pens.label(alike.get(0)),
                            pens.of(alike.get(0)),
                            Series.Kind.PATH,
                            alike.stream()
                                    .map(one -> point(means, one, front.indexOf(one) + 1))
                                    .toList()))
                    .sorted(Comparator.comparingInt(Series::pen))
                    .toList();
            String note = means.note(some)
                    + (best.isEmpty() ? "" : "Ringed, as nothing beats them in both: " + best + ". ")
                    + Means.absent(some.stream().filter(placed.negate()).toList());
            sheets.add(new LinePlot("", across, up, series, note)::svg);
        }
        return sheets;
    }

    /** Its rank on the front counts from 1, and is 0 off it. */
    private static Point point(Means means, Contender contender, int rank) {
        Point mean = means.point(contender, contender.mean(ERROR));
        double interval = contender.spread(ERROR).halfInterval();
        String note = Stream.of(
                        contender.label(),
                        mean.note(),
                        interval > 0 ? "error ± " + rounded(interval) : "",
                        rank > 0 ? "a best trade-off" : "")
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("; "));
        return new Point(mean.x(), mean.y(), mean.halfInterval(), mean.filled(), note, rank > 0 ? "" + rank : "");
    }
}
