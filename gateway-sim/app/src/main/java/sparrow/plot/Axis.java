package sparrow.plot;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** A scale from one value to another, with its ticks. */
public record Axis(String label, boolean logarithmic, double low, double high, List<Tick> ticks) {
    private static final int MOST_TICKS = 6;

    /** For labels such as 1.5×10⁻⁶. */
    private static final int MOST_WIDE_TICKS = 4;

    /** Values that span this ratio get a logarithmic scale. */
    private static final double WIDE = 10;

    /** The share of the scale that is left free at each end. */
    private static final double PADDING = 0.05;

    /** A value and its label, as in 2×10 with the exponent −5. */
    public record Tick(double value, String base, String exponent) {
        static Tick at(double value, boolean asPower) {
            BigDecimal digits =
                    BigDecimal.valueOf(value).round(new MathContext(7)).stripTrailingZeros();
            int exponent = digits.precision() - digits.scale() - 1;
            if (value == 0 || (!asPower && exponent >= -4 && exponent < 5) || digits.precision() > 2) {
                return new Tick(value, signed(digits.toPlainString()), "");
            }
            String factor = digits.movePointLeft(exponent).stripTrailingZeros().toPlainString();
            return new Tick(value, factor.equals("1") ? "10" : signed(factor) + "×10", signed("" + exponent));
        }

        /** Whether it has one digit, as the marks between ticks do. */
        boolean isRound() {
            return BigDecimal.valueOf(value).stripTrailingZeros().precision() == 1;
        }

        double width() {
            return Svg.width(base + exponent);
        }

        private static String signed(String number) {
            return number.replace('-', '−');
        }
    }

    /** For measured sizes and their intervals. Against a logarithmic axis, a power law is to be a straight line. */
    public static Axis ofResults(String label, List<Point> points, boolean againstLogarithm) {
        var values = points.stream().mapToDouble(Point::y).summaryStatistics();
        double bottom = points.stream().mapToDouble(Point::low).min().orElseThrow();
        double top = points.stream().mapToDouble(Point::high).max().orElseThrow();
        if (values.getMin() > 0 && values.getMax() >= (againstLogarithm ? 2 : WIDE) * values.getMin()) {
            // An interval may reach below zero, and then runs off the scale.
            return logarithmic(label, Math.max(bottom, values.getMin() / 3), top);
        }
        Axis axis = linear(label, 0, top > 0 ? top : 1, points.stream().allMatch(at -> at.y() == Math.rint(at.y())));
        return new Axis(label, false, 0, axis.high, axis.ticks);
    }

    /** A linear scale that is just wide enough for the values. */
    public static Axis spanning(String label, double... values) {
        var range = Arrays.stream(values).summaryStatistics();
        boolean whole = Arrays.stream(values).allMatch(at -> at == Math.rint(at));
        return linear(label, range.getMin(), range.getMax(), whole);
    }

    /** Just wide enough for the points' x. If it is logarithmic, they must be above zero. */
    public static Axis across(String label, List<Point> points, boolean logarithmic) {
        double[] xs = points.stream().mapToDouble(Point::x).sorted().toArray();
        return logarithmic ? logarithmic(label, xs[0], xs[xs.length - 1]) : spanning(label, xs);
    }

    /** For the values that a user chose: on whichever scale spreads them more evenly, with a tick at each. */
    public static Axis ofChoices(String label, Collection<Double> values) {
        double[] sorted = new TreeSet<>(values).stream().mapToDouble(at -> at).toArray();
        double first = sorted[0];
        double last = sorted[sorted.length - 1];
        boolean logarithmic =
                first > 0 && widestGap(Arrays.stream(sorted).map(Math::log).toArray()) < widestGap(sorted);
        List<Tick> ticks =
                Arrays.stream(sorted).mapToObj(value -> Tick.at(value, false)).toList();
        Axis ticked = padded(label, logarithmic, first, last, ticks);
        if (sorted.length > 1 && ticked.fits(0.75 * Svg.WIDTH)) {
            return ticked;
        }
        return logarithmic ? logarithmic(label, first, last) : spanning(label, sorted);
    }

    private static Axis logarithmic(String label, double least, double most) {
        double decades = Math.log10(most) - Math.log10(least);
        int first = (int) Math.floor(Math.log10(least));
        int last = (int) Math.ceil(Math.log10(most));
        int stride = (int) (decades / MOST_TICKS) + 1;
        List<Tick> ticks = new ArrayList<>();
        for (int exponent = first; exponent <= last; exponent++) {
            for (int factor : decades < 2 ? new int[] {1, 2, 5} : new int[] {1}) {
                if (exponent % stride == 0) {
                    ticks.add(Tick.at(Double.parseDouble(factor + "e" + exponent), first < -4 || last > 5));
                }
            }
        }
        if (decades >= 1) {
            return padded(label, true, least, most, ticks);
        }
        // A narrow range is widened to the ticks around it, so that it has two or more.
        TreeSet<Double> at = new TreeSet<>(ticks.stream().map(Tick::value).toList());
        double low = Objects.requireNonNullElse(at.floor(least), least);
        return padded(label, true, low, Objects.requireNonNullElse(at.higher(most), 2 * most), ticks);
    }

    private static Axis linear(String label, double least, double most, boolean whole) {
        double span = most > least ? most - least : Math.max(1, Math.abs(most));
        boolean asPowers = !Tick.at(step(span, MOST_TICKS), false).exponent.isEmpty();
        double step = Math.max(whole ? 1 : 0, step(span, asPowers ? MOST_WIDE_TICKS : MOST_TICKS));
        List<Tick> ticks = IntStream.rangeClosed(0, MOST_TICKS + 1)
                .mapToObj(k -> Tick.at((Math.ceil(least / step) + k) * step, asPowers))
                .toList();
        return padded(label, false, least, least + span, ticks);
    }

    /** The least round step that crosses the span in fewer steps than that. */
    private static double step(double span, int steps) {
        double unit = Math.pow(10, Math.floor(Math.log10(span / steps)));
        IntStream factors = IntStream.of(1, 2, 5).filter(factor -> span / (factor * unit) < steps);
        return unit * factors.findFirst().orElse(10);
    }

    private static Axis padded(String label, boolean logarithmic, double least, double most, List<Tick> ticks) {
        double room = logarithmic ? Math.exp(PADDING * (Math.log(most) - Math.log(least))) : PADDING * (most - least);
        double low = logarithmic ? least / room : least - room;
        double high = logarithmic ? most * room : most + room;
        List<Tick> within = ticks.stream()
                .filter(tick -> tick.value >= low && tick.value <= high)
                .toList();
        return new Axis(label, logarithmic, low, high, within);
    }

    /** From 0 at the low end to 1 at the high one, beyond which nothing is drawn. */
    double share(double value) {
        double within = Math.max(low, Math.min(high, value));
        return logarithmic
                ? (Math.log(within) - Math.log(low)) / (Math.log(high) - Math.log(low))
                : (within - low) / (high - low);
    }

    private boolean fits(double length) {
        return IntStream.range(1, ticks.size())
                .allMatch(k -> (share(ticks.get(k).value) - share(ticks.get(k - 1).value)) * length
                        >= (ticks.get(k).width() + ticks.get(k - 1).width()) / 2 + 2);
    }

    /** As a share of the whole range. */
    private static double widestGap(double[] sorted) {
        return IntStream.range(1, sorted.length)
                .mapToDouble(k -> (sorted[k] - sorted[k - 1]) / (sorted[sorted.length - 1] - sorted[0]))
                .max()
                .orElse(1);
    }
}
