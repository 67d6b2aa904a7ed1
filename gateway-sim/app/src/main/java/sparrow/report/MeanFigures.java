package sparrow.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import sparrow.compare.Abscissa;
import sparrow.compare.Comparison;
import sparrow.compare.Contender;
import sparrow.compare.Contest;
import sparrow.compare.Wording;
import sparrow.plot.Axis;
import sparrow.plot.DotPlot;
import sparrow.plot.DotPlot.Dot;
import sparrow.plot.LinePlot;
import sparrow.plot.Point;
import sparrow.plot.Series;

/** Each measure of a comparison, ranked and against each number that was varied. All its sheets have the same axes. */
final class MeanFigures {
    private static final int MOST_DOTS = 24;

    private MeanFigures() {}

    /** That along the preferred axis, or else the ranking, has the measure's own name. */
    static List<Chart> of(Comparison comparison, Pens pens) {
        List<Abscissa> axes = new ArrayList<>(Abscissa.all(comparison));
        Abscissa preferred = Abscissa.preferred(comparison).orElse(null);
        axes.sort(Comparator.comparing(axis -> !axis.equals(preferred)));
        List<Chart> figures = new ArrayList<>();
        for (Measure measure : Measure.OF_A_RUN) {
            Means means = Means.of(measure, comparison.contenders());
            // A run that never converged was useful for no time, which is no life to plot.
            if (means.having().stream()
                    .allMatch(one -> measure.equals(Measure.USEFUL) && one.mean(measure.column()) == 0)) {
                continue;
            }
            for (Abscissa axis : axes) {
                String stem = axis.equals(preferred) ? measure.column() : Chart.stem(measure, axis.key());
                figures.add(new Chart("means", measure.name(), stem, lines(comparison, means, axis)));
            }
            String stem = measure.column() + (preferred == null ? "" : "_ranked");
            figures.add(new Chart("means", measure.name(), stem, dots(comparison, means, pens)));
        }
        return figures;
    }

    private static List<Supplier<String>> lines(Comparison comparison, Means means, Abscissa abscissa) {
        Axis across = Axis.ofChoices(
                abscissa.label(),
                abscissa.positions().values().stream().mapToDouble(at -> at).toArray());
        Axis up = means.axis(across.logarithmic());
        List<String> fixed = keysToFix(comparison, abscissa);
        List<String> unsaid =
                Stream.concat(abscissa.keys().stream(), fixed.stream()).toList();
        Pens pens = new Pens(comparison.contenders(), one -> one.labelWithout(unsaid));
        List<Supplier<String>> sheets = new ArrayList<>();
        for (List<Contender> alike : Contender.groups(comparison.contenders(), one -> one.only(fixed))) {
            for (List<Contender> some : pens.sheets(alike)) {
                String heading = Wording.pairs(some.get(0).only(fixed));
                String note = means.note(some)
                        + Means.absent(some.stream()
                                .filter(one -> !means.has(one) || !abscissa.places(one))
                                .toList());
                sheets.add(() -> new LinePlot(heading, across, up, series(some, means, abscissa, pens), note).svg());
            }
        }
        return sheets;
    }

    /** The keys that get a sheet for each value: the setting's, so that a sheet's lines are rivals, if any are. */
    private static List<String> keysToFix(Comparison comparison, Abscissa abscissa) {
        List<List<Contender>> lines = abscissa.lines(comparison.contenders());
        List<String> free =
                List.copyOf(lines.get(0).get(0).without(abscissa.keys()).keySet());
        List<String> settings =
                free.stream().filter(comparison.settingKeys()::contains).toList();
        if (settings.size() < free.size()) {
            return settings;
        }
        return lines.size() <= Series.PENS ? List.of() : settings.subList(0, settings.size() - 1);
    }

    private static List<Series> series(List<Contender> some, Means means, Abscissa abscissa, Pens pens) {
        List<Series> series = new ArrayList<>();
        for (List<Contender> line :
                abscissa.lines(some.stream().filter(means::has).toList())) {
            Stream<Point> points = line.stream().map(one -> means.point(one, abscissa.position(one)));
            series.add(new Series(pens.label(line.get(0)), pens.of(line.get(0)), Series.Kind.LINE, points.toList()));
        }
        return series;
    }

    /** Each setting has its own heading and is ranked apart, unless none has more than one contender. */
    private static List<Supplier<String>> dots(Comparison comparison, Means means, Pens pens) {
        boolean headed = comparison.hasRivals();
        List<List<Dot>> sheets = new ArrayList<>();
        for (Contest contest : comparison.contests()) {
            List<Dot> dots = contest.contenders().stream()
                    .sorted(Comparator.comparing((Contender one) -> !one.isRanked())
                            .thenComparingDouble(means::cost))
                    .map(one ->
                            new Dot(headed ? contest.label() : "", pens.label(one), pens.of(one), means.point(one, 0)))
                    .toList();
            for (int from = 0; from < dots.size(); from += MOST_DOTS) {
                List<Dot> some = dots.subList(from, Math.min(dots.size(), from + MOST_DOTS));
                if (sheets.isEmpty() || sheets.get(sheets.size() - 1).size() + some.size() > MOST_DOTS) {
                    sheets.add(new ArrayList<>());
                }
                sheets.get(sheets.size() - 1).addAll(some);
            }
        }
        Axis across = means.axis(false);
        String note = means.note(means.having());
        return sheets.stream()
                .<Supplier<String>>map(dots -> new DotPlot(across, dots, note)::svg)
                .toList();
    }
}
