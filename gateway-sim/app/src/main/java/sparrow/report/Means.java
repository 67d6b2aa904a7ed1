package sparrow.report;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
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
    private static final int MOST_NAMED = 6;

    static Means of(Measure measure, List<Contender> contenders) {
        List<Contender> having = contenders.stream()
                .filter(one -> Double.isFinite(one.mean(measure.column())))
                .toList();
        double longest = having.stream()
                .mapToDouble(one -> one.mean(measure.column()))
                .max()
                .orElse(0);
        return new Means(
                measure, having, Measure.LIVES.contains(measure) ? TimeScale.suiting(longest) : TimeScale.SECONDS);
    }

    boolean has(Contender contender) {
        return Double.isFinite(contender.mean(measure.column()));
    }

    /** Lower is better. */
    double cost(Contender contender) {
        return (Measure.LIVES.contains(measure) ? -1 : 1) * contender.mean(measure.column());
    }

    Axis axis(boolean againstLogarithm) {
        return Axis.ofResults(
                Measure.LIVES.contains(measure) ? scale.label(measure.label()) : measure.label(),
                having.stream().map(one -> point(one, 0)).toList(),
                againstLogarithm);
    }

    /** Its y is NaN if the contender lacks the measure. */
    Point point(Contender contender, double x) {
        if (!has(contender)) {
            return new Point(x, Double.NaN, false, contender.isRanked() ? "none" : contender.shortfall());
        }
        Spread spread = contender.spread(measure.column());
        return new Point(
                x,
                measure.shown(spread.mean()) / scale.seconds(),
                Double.isFinite(spread.halfInterval()) ? spread.halfInterval() / scale.seconds() : 0,
                contender.isRanked(),
                contender.shortfall(),
                "");
    }

    /** What the marks of those contenders mean. */
    String note(List<Contender> shown) {
        IntSummaryStatistics seeds = shown.stream()
                .filter(this::has)
                .mapToInt(one -> one.spread(measure.column()).count())
                .summaryStatistics();
        String means = "Means of " + (seeds.getMin() < seeds.getMax() ? "up to " : "") + seeds.getMax()
                + " seeds, with 95% intervals. ";
        return (seeds.getMax() > 1 ? means : "")
                + (shown.stream().filter(this::has).allMatch(Contender::isRanked) ? "" : "Hollow: not converged. ");
    }

    /** Names the contenders that a plot has no place for, so that none is dropped without a word. */
    static String absent(List<Contender> contenders) {
        int unnamed = contenders.size() - MOST_NAMED;
        String names = contenders.stream()
                .limit(MOST_NAMED)
                .map(one -> one.label() + (one.isRanked() ? "" : " (" + one.shortfall() + ")"))
                .collect(Collectors.joining("; "));
        return contenders.isEmpty()
                ? ""
                : "Not drawn: " + names + (unnamed > 0 ? "; and " + unnamed + " more. " : ". ");
    }
}
