package sparrow.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import sparrow.compare.Comparison;
import sparrow.compare.Contender;
import sparrow.compare.Contest;
import sparrow.compare.Row;
import sparrow.plot.Point;
import sparrow.plot.Series;

/**
 * How the first seed's runs of a comparison went. Only the curves of one setting share a sheet, since those of
 * different problems are no race, unless no setting has a second.
 *
 * @param exhibits by the varied keys of their runs
 */
record CurveFigures(Comparison comparison, Map<Map<String, String>, Exhibit> exhibits, Pens pens) {
    List<Chart> figures() {
        return Stream.concat(Stream.of(alive()), Curve.AXES.stream().map(this::figure))
                .toList();
    }

    /** It has no sheet unless some node died. All its sheets have the same axis of time. */
    private Chart alive() {
        List<List<Point>> all = exhibits.values().stream().map(Exhibit::alive).toList();
        boolean anyDied = all.stream()
                .anyMatch(steps ->
                        steps.stream().anyMatch(at -> at.y() != steps.get(0).y()));
        double end =
                all.stream().flatMap(List::stream).mapToDouble(Point::x).max().orElse(0);
        List<Supplier<String>> sheets = sheets(
                exhibit -> anyDied ? exhibit.alive() : List.of(),
                Series.Kind.STEPS,
                (heading, series, note) ->
                        Story.alivePlot(heading, series, end, note).svg());
        return new Chart("story", "", Story.ALIVE, sheets);
    }

    private Chart figure(Curve.Axes axes) {
        return axes.chart(sheets(
                exhibit -> exhibit.trace().points(axes),
                Series.Kind.CURVE,
                (heading, series, note) -> axes.svg(heading, series, true, note)));
    }

    private interface Drawing {
        String svg(String heading, List<Series> series, String note);
    }

    /** Those on which some run has points. These are found again when a sheet is drawn, since there may be millions. */
    private List<Supplier<String>> sheets(Function<Exhibit, List<Point>> curve, Series.Kind kind, Drawing drawing) {
        Function<Contender, List<Point>> points =
                one -> Optional.ofNullable(exhibits.get(one.rows().get(0).varied()))
                        .map(curve)
                        .orElse(List.of());
        List<Supplier<String>> sheets = new ArrayList<>();
        List<Contest> contests = comparison.hasRivals()
                ? comparison.contests()
                : List.of(new Contest(Map.of(), comparison.contenders()));
        for (Contest contest : contests) {
            for (List<Contender> some : pens.sheets(contest.contenders())) {
                List<Contender> absent =
                        some.stream().filter(one -> points.apply(one).isEmpty()).toList();
                boolean oneOfMany = kind == Series.Kind.CURVE && some.stream().anyMatch(one -> one.mean("solves") > 1);
                String note = (comparison.keys().contains("seed") ? "The first seed. " : "")
                        + (oneOfMany ? "The first solve. " : "")
                        + Means.absent(absent);
                Function<Contender, Series> series =
                        one -> new Series(label(one), pens.of(one), kind, points.apply(one));
                if (absent.size() < some.size()) {
                    sheets.add(() -> drawing.svg(
                            contest.label(), some.stream().map(series).toList(), note));
                }
            }
        }
        return sheets;
    }

    private String label(Contender contender) {
        Row first = contender.rows().get(0);
        return pens.label(contender) + (first.isRanked() ? "" : " (" + first.status() + ")");
    }
}
