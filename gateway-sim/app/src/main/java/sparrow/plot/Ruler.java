package sparrow.plot;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import sparrow.plot.Axis.Tick;

/** An axis laid on a drawing, from the place of its low end to that of its high one. */
record Ruler(Axis axis, double from, double to) {
    private static final double MOST_MARKED_RATIO = 1e5;

    double at(double value) {
        return from + axis.share(value) * (to - from);
    }

    String title() {
        return axis.logarithmic() ? axis.label() + ", log scale" : axis.label();
    }

    /** An upright line at each tick of a level ruler. */
    void drawGrid(Svg svg, double top, double bottom) {
        axis.ticks().forEach(tick -> svg.line(Svg.GRID, at(tick.value()), top, at(tick.value()), bottom));
    }

    /** The ticks of a level ruler, and those of their labels that have room. */
    void drawTicks(Svg svg, double y) {
        double taken = Double.NEGATIVE_INFINITY;
        for (Tick tick : axis.ticks()) {
            svg.line(Svg.INK, at(tick.value()), y, at(tick.value()), y + 2.5);
            double middle = Math.min(at(tick.value()), Svg.WIDTH - tick.width() / 2);
            if (middle - tick.width() / 2 >= taken + 2) {
                svg.text(middle, y + 12, Svg.MIDDLE, tick.base(), tick.exponent());
                taken = middle + tick.width() / 2;
            }
        }
        if (axis.ticks().stream().allMatch(Tick::isRound)) {
            minorMarks().forEach(x -> svg.line(Svg.INK, x, y, x, y + 1.5));
        }
    }

    /** A level ruler's line and title. Returns the bottom edge of the title. */
    double drawLevel(Svg svg, double y) {
        svg.line(Svg.INK, from, y, to, y);
        double middle = Math.min((from + to) / 2, Svg.RIGHT - Math.min(Svg.ROOM, Svg.width(title())) / 2);
        return svg.lines(middle, y + 15, Svg.MIDDLE, title(), Svg.ROOM);
    }

    /** The places of the unlabelled marks between the powers of ten, where there is room for them. */
    DoubleStream minorMarks() {
        if (!axis.logarithmic() || axis.high() > MOST_MARKED_RATIO * axis.low()) {
            return DoubleStream.empty();
        }
        return DoubleStream.iterate(
                        Math.floor(Math.log10(axis.low())),
                        power -> power <= Math.log10(axis.high()),
                        power -> power + 1)
                .flatMap(power -> IntStream.range(2, 10).mapToDouble(digit -> digit * Math.pow(10, power)))
                .filter(value -> value > axis.low() && value < axis.high())
                .map(this::at);
    }
}
