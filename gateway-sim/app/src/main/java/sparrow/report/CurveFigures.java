package sparrow.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import sparrow.compare.Comparison;
import sparrow.compare.Contender;
import sparrow.compare.Contest;
import sparrow.plot.Point;
import sparrow.plot.Series;

/**
 * How the first seed's runs of a comparison went. Only the curves of one setting share a sheet, since those of
 * different problems are no race, unless no setting has a second.
 *
 * @param curves by the varied keys of their runs
 */
record CurveFigures(Comparison comparison, Map<Map<String, String>, Curve> curves, Pens pens) {
    /** Each is one measure against another. */
    static final List<List<Measure>> AXES = List.of(
            List.of(Measure.ERROR, Measure.ROUNDS),
            List.of(Measure.ERROR, Measure.TRAFFIC),
            List.of(Measure.DISAGREEMENT, Measure.ROUNDS),
            List.of(Measure.DISAGREEMENT, Measure.TRAFFIC),
            List.of(Measure.TRAFFIC, Measure.ROUNDS));

    List<Chart> figures() {
        return Stream.concat(Stream.of(alive()), AXES.stream().map(axes -> figure(axes.get(0), axes.get(1))))
                .toList();
    }

    /** It has no sheet unless some node died. All its sheets have the same axis of time. */
    private Chart alive() {
        List<Supplier<String>> sheets = new ArrayList<>();
        boolean anyDied = curves.values().stream()
                .anyMatch(curve ->
                        curve.points().stream().map(Point::y).distinct().count() > 1);
        double end = curves.values().stream()
                .flatMap(curve -> curve.points().stream())
                .mapToDouble(Point::x)
                .max()
                .orElse(0);
        for (Contest contest : anyDied ? contests() : List.<Contest>of()) {
            for (List<Contender> some : pens.sheets(contest.contenders())) {
                List<Series> series = some.stream()
                        .map(one -> new Series(
                                pens.label(one),
                                pens.of(one),
                                Series.Kind.STEPS,
                                curve(one).points()))
                        .toList();
                String note = seedNote()
                        + Means.absent(some.stream()
                                .filter(one -> curve(one).points().isEmpty())
                                .toList());
                sheets.add(Story.alivePlot(contest.label(), series, end, note)::svg);
            }
        }
        return new Chart("story", "", Story.ALIVE, sheets);
    }

    private Chart figure(Measure up, Measure across) {
        List<Supplier<String>> sheets = new ArrayList<>();
        for (Contest contest : contests()) {
            for (List<Contender> some : pens.sheets(contest.contenders())) {
                List<Series> series = some.stream()
                        .map(one -> new Series(
                                label(one),
                                pens.of(one),
                                Series.Kind.CURVE,
                                curve(one).points(across, up)))
                        .toList();
                String note = seedNote()
                        + (some.stream().anyMatch(one -> one.mean("solves") > 1) ? "The first solve. " : "")
                        + Means.absent(some.stream()
                                .filter(one -> curve(one).points(across, up).isEmpty())
                                .toList());
                Curve.plot(contest.label(), across, up, series, true, note).ifPresent(plot -> sheets.add(plot::svg));
            }
        }
        return new Chart("curves", up.name(), Chart.stem(up, across.column()), sheets);
    }

    private List<Contest> contests() {
        return comparison.hasRivals() ? comparison.contests() : List.of(new Contest(Map.of(), comparison.contenders()));
    }

    private String label(Contender contender) {
        return pens.label(contender)
                + (contender.rows().get(0).isRanked()
                        ? ""
                        : " (" + contender.rows().get(0).status() + ")");
    }

    private Curve curve(Contender contender) {
        return curves.getOrDefault(contender.rows().get(0).varied(), new Curve(Map.of()));
    }

    private String seedNote() {
        return comparison.keys().contains("seed") ? "The first seed. " : "";
    }
}
