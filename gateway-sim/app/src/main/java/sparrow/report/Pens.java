package sparrow.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sparrow.compare.Contender;
import sparrow.compare.Row;
import sparrow.plot.LinePlot;
import sparrow.plot.Point;
import sparrow.plot.Series;

/** Gives each label of a comparison one pen, which it keeps in every figure, whichever others are drawn there. */
final class Pens {
    private static final int MOST_NAMED = 6;

    private final Map<String, Integer> numbers = new HashMap<>();
    private final Function<Contender, String> label;

    Pens(List<Contender> all, Function<Contender, String> label) {
        this.label = label;
        all.forEach(one -> numbers.putIfAbsent(label.apply(one), numbers.size()));
    }

    int of(Contender contender) {
        return numbers.getOrDefault(label.apply(contender), 0);
    }

    /**
     * Deals contenders to sheets on which no two labels look alike, with a series for each label.
     *
     * @param points asked for again when a sheet is drawn, since there may be millions
     * @param note on the marks of a sheet's contenders
     * @param plot of a sheet's series, with its note
     */
    List<Supplier<String>> sheets(
            List<Contender> contenders,
            Series.Kind kind,
            Function<Contender, List<Point>> points,
            Function<List<Contender>, String> note,
            BiFunction<List<Series>, String, LinePlot> plot) {
        List<Supplier<String>> sheets = new ArrayList<>();
        for (List<Contender> some : Contender.groups(contenders, one -> of(one) / Series.PENS)) {
            List<Contender> absent =
                    some.stream().filter(one -> points.apply(one).isEmpty()).toList();
            // The axes of curves are made for their points.
            if (absent.size() < some.size() || !kind.isDense()) {
                sheets.add(() -> {
                    Stream<Series> series =
                            Contender.groups(some, this::of).stream().map(alike -> series(alike, kind, points));
                    return plot.apply(series.toList(), note.apply(some) + named(absent))
                            .svg();
                });
            }
        }
        return sheets;
    }

    /** A curve has no hollow marker, so its label says if it fell short. */
    private Series series(List<Contender> alike, Series.Kind kind, Function<Contender, List<Point>> points) {
        Row first = alike.get(0).rows().get(0);
        String name =
                label.apply(alike.get(0)) + (kind.isDense() && !first.isRanked() ? " (" + first.status() + ")" : "");
        Stream<Point> all = alike.stream().map(points).flatMap(List::stream);
        return new Series(
                name,
                of(alike.get(0)),
                kind,
                all.sorted(Comparator.comparingDouble(Point::x)).toList());
    }

    /** Names the contenders that a plot has no place for, so that none is dropped without a word. */
    private static String named(List<Contender> absent) {
        int unnamed = absent.size() - MOST_NAMED;
        String names = absent.stream()
                .limit(MOST_NAMED)
                .map(one -> one.label() + (one.isRanked() ? "" : " (" + one.shortfall() + ")"))
                .collect(Collectors.joining("; "));
        return absent.isEmpty() ? "" : "Not drawn: " + names + (unnamed > 0 ? "; and " + unnamed + " more. " : ". ");
    }
}
