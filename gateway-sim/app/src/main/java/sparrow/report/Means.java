package sparrow.report;

import java.util.List;
import java.util.function.ToDoubleFunction;
import sparrow.compare.Contender;
import sparrow.compare.Spread;
import sparrow.plot.Axis;
import sparrow.plot.Point;

/**
 * One measure's means over the seeds, as they are drawn.
 *
 * @param having the contenders that have the measure
 */
record Means(Measure measure, List<Contender> having, TimeScale scale) {
    static Means of(Measure measure, List<Contender> contenders) {
        ToDoubleFunction<Contender> mean = one -> one.mean(measure.column);
        List<Contender> having = contenders.stream()
                .filter(one -> Double.isFinite(mean.applyAsDouble(one)))
                .toList();
        double longest = measure.isLife() ? having.stream().mapToDouble(mean).reduce(0, Math::max) : 0;
        return new Means(measure, having, TimeScale.suiting(longest));
    }

    boolean has(Contender contender) {
        return Double.isFinite(cost(contender));
    }

    /** Lower is better. */
    double cost(Contender contender) {
        return (measure.isLife() ? -1 : 1) * contender.mean(measure.column);
    }

    Axis axis(boolean againstLogarithm) {
        String label = measure.isLife() ? scale.label(measure.label) : measure.label;
        return Axis.ofResults(label, having.stream().map(one -> point(one, 0)).toList(), againstLogarithm);
    }

    /** Its y is NaN if the contender lacks the measure. */
    Point point(Contender contender, double x) {
        if (!has(contender)) {
            return new Point(x, Double.NaN, false, contender.isRanked() ? "none" : contender.shortfall());
        }
        Spread spread = contender.spread(measure.column);
        double y = measure.shown(spread.mean()) / scale.seconds();
        double halfInterval = Double.isFinite(spread.halfInterval()) ? spread.halfInterval() / scale.seconds() : 0;
        return new Point(x, y, halfInterval, contender.isRanked(), contender.shortfall(), "");
    }

    /** What the marks of those contenders mean. */
    String note(List<Contender> contenders) {
        List<Contender> shown = contenders.stream().filter(this::has).toList();
        var seeds = shown.stream()
                .mapToInt(one -> one.spread(measure.column).count())
                .summaryStatistics();
        String count = (seeds.getMin() < seeds.getMax() ? "up to " : "") + seeds.getMax();
        return (seeds.getMax() > 1 ? "Means of " + count + " seeds, with 95% intervals. " : "")
                + (shown.stream().allMatch(Contender::isRanked) ? "" : "Hollow: not converged. ");
    }
}
