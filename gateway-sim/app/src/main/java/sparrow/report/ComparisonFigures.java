package sparrow.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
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
import sparrow.plot.Series.Kind;
import sparrow.result.Units;

/** The figures of a comparison: what accuracy costs, each measure's means, and how the first seed's runs went. */
final class ComparisonFigures {
    private static final int MOST_DOTS = 24;
    private static final String HELD_OUT = Measure.HOLDOUT.column;

    private final Comparison comparison;
    private final List<Contender> contenders;
    private final Pens pens;
    private final Map<Map<String, String>, Exhibit> exhibits;
    private final List<Chart> figures = new ArrayList<>();

    /** The exhibits go by the varied keys of their runs. */
    ComparisonFigures(Comparison comparison, Map<Map<String, String>, Exhibit> exhibits) {
        this.comparison = comparison;
        this.exhibits = exhibits;
        contenders = comparison.contenders();
        pens = new Pens(contenders, comparison::labelOf);
        List<Contender> scored = Means.of(Measure.HOLDOUT, contenders).having();
        Measure.TRADED.forEach(measure -> addTradeOff(Means.of(measure, scored)));
        addMeans();
        addAlive();
        for (Curve curve : Curve.ALL) {
            Drawing drawing = (heading, series, note) -> curve.plot(heading, series, note, true);
            figures.add(curve.chart(
                    curves(Kind.CURVE, run -> curve.points(run.trace().rounds()), drawing)));
        }
    }

    List<Chart> all() {
        return figures.stream().filter(figure -> !figure.sheets().isEmpty()).toList();
    }

    /** Energy or life against the error at held-out stations, with the Pareto front ringed. */
    private void addTradeOff(Means means) {
        if (means.having().isEmpty()) {
            return;
        }
        double worst =
                means.having().stream().mapToDouble(one -> one.mean(HELD_OUT)).reduce(0, Math::max);
        Axis across = Axis.spanning(Measure.HOLDOUT.label, 0, worst);
        Axis up = means.axis(false);
        List<Contender> front = front(means);
        var best = new StringJoiner("; ", "Ringed, as nothing beats them in both: ", ". ").setEmptyValue("");
        front.forEach(one -> best.add("(" + (front.indexOf(one) + 1) + ") " + one.label()));
        var sheets = pens.sheets(
                contenders,
                Kind.PATH,
                one -> tradeOff(means, one, front.indexOf(one) + 1),
                some -> means.note(some) + best,
                (series, note) -> new LinePlot("", across, up, series, note));
        figures.add(
                new Chart("trade-offs", means.measure().button, means.measure().against(HELD_OUT), sheets));
    }

    /** Of those that converged, the ones that no other beats in both, from the most accurate on. */
    private static List<Contender> front(Means means) {
        // Methods that reach one optimum differ in its last digits, which make none of them the more accurate.
        Comparator<Contender> byError = Comparator.comparingDouble(one -> ScriptTable.rounded(one.mean(HELD_OUT), 3));
        List<Contender> front = new ArrayList<>();
        for (Contender one : means.having().stream()
                .sorted(byError.thenComparingDouble(means::cost))
                .toList()) {
            if (one.isRanked() && (front.isEmpty() || means.cost(one) < means.cost(front.get(front.size() - 1)))) {
                front.add(one);
            }
        }
        return front;
    }

    /** A contender's point, if it has both figures. Its rank on the front counts from 1, and is 0 off it. */
    private static List<Point> tradeOff(Means means, Contender contender, int rank) {
        Point mean = means.point(contender, contender.mean(HELD_OUT));
        double interval = contender.spread(HELD_OUT).halfInterval();
        String error = interval > 0 ? "error ± " + Units.rounded(interval) : "";
        String note = Stream.of(contender.label(), mean.note(), error, rank > 0 ? "a best trade-off" : "")
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("; "));
        return placed(
                new Point(mean.x(), mean.y(), mean.halfInterval(), mean.filled(), note, rank > 0 ? "" + rank : ""));
    }

    private static List<Point> placed(Point point) {
        return Double.isFinite(point.x()) && Double.isFinite(point.y()) ? List.of(point) : List.of();
    }

    /** Against each number that was varied, and ranked. The preferred axis, or else the ranking, has the plain name. */
    private void addMeans() {
        List<Abscissa> axes = new ArrayList<>(Abscissa.all(comparison));
        Abscissa preferred = Abscissa.preferred(comparison).orElse(null);
        axes.sort(Comparator.comparing(axis -> !axis.equals(preferred)));
        for (Measure measure : Measure.OF_A_RUN) {
            Means means = Means.of(measure, contenders);
            // A run that never converged was useful for no time, which is no life to plot.
            if (means.having().stream().anyMatch(one -> measure != Measure.USEFUL || means.cost(one) != 0)) {
                for (Abscissa axis : axes) {
                    String stem = axis.equals(preferred) ? measure.column : measure.against(axis.key());
                    figures.add(new Chart("means", measure.button, stem, lines(means, axis)));
                }
                String stem = measure.column + (preferred == null ? "" : "_ranked");
                figures.add(new Chart("means", measure.button, stem, dots(means)));
            }
        }
    }

    private List<Supplier<String>> lines(Means means, Abscissa abscissa) {
        Axis across = Axis.ofChoices(abscissa.label(), abscissa.positions().values());
        Axis up = means.axis(across.logarithmic());
        List<String> fixed = keysToFix(abscissa);
        List<String> unsaid =
                Stream.concat(abscissa.keys().stream(), fixed.stream()).toList();
        var own = new Pens(contenders, one -> one.labelWithout(unsaid));
        List<Supplier<String>> sheets = new ArrayList<>();
        for (List<Contender> alike : Contender.groups(contenders, one -> one.only(fixed))) {
            sheets.addAll(own.sheets(
                    alike,
                    Kind.LINE,
                    one -> placed(means.point(one, abscissa.position(one))),
                    means::note,
                    (series, note) -> new LinePlot(Wording.pairs(alike.get(0).only(fixed)), across, up, series, note)));
        }
        return sheets;
    }

    /** The keys that get a sheet for each value: the setting's, so that a sheet's lines are rivals, if any are. */
    private List<String> keysToFix(Abscissa abscissa) {
        List<List<Contender>> lines = abscissa.lines(contenders);
        Set<String> free = lines.get(0).get(0).without(abscissa.keys()).keySet();
        List<String> settings =
                free.stream().filter(comparison.settingKeys()::contains).toList();
        if (settings.size() < free.size()) {
            return settings;
        }
        return lines.size() <= Series.PENS ? List.of() : settings.subList(0, settings.size() - 1);
    }

    /** Each setting has its own heading and is ranked apart, unless none has more than one contender. */
    private List<Supplier<String>> dots(Means means) {
        Axis across = means.axis(false);
        String note = means.note(means.having());
        List<Supplier<String>> sheets = new ArrayList<>();
        List<Dot> sheet = new ArrayList<>();
        for (Contest contest : comparison.contests()) {
            String heading = comparison.hasRivals() ? contest.label() : "";
            List<Contender> ranked = new ArrayList<>(contest.contenders());
            ranked.sort(Comparator.comparing((Contender one) -> !one.isRanked()).thenComparingDouble(means::cost));
            for (int k = 0; k < ranked.size(); k++) {
                // A setting's dots stay together, as far as a sheet holds them.
                if (sheets.isEmpty() || (k % MOST_DOTS == 0 && sheet.size() + ranked.size() - k > MOST_DOTS)) {
                    sheet = new ArrayList<>();
                    sheets.add(new DotPlot(across, sheet, note)::svg);
                }
                Contender one = ranked.get(k);
                sheet.add(new Dot(heading, comparison.labelOf(one), pens.of(one), means.point(one, 0)));
            }
        }
        return sheets;
    }

    /** It is drawn only if some node died. All its sheets have the same axis of time. */
    private void addAlive() {
        List<List<Point>> all = exhibits.values().stream().map(Exhibit::alive).toList();
        double end = all.stream().flatMap(List::stream).mapToDouble(Point::x).reduce(0, Math::max);
        if (all.stream()
                .anyMatch(steps -> steps.stream().map(Point::y).distinct().count() > 1)) {
            Drawing drawing = (heading, series, note) -> Story.alivePlot(heading, series, end, note);
            figures.add(new Chart("story", "", Story.ALIVE, curves(Kind.STEPS, Exhibit::alive, drawing)));
        }
    }

    private interface Drawing {
        LinePlot plot(String heading, List<Series> series, String note);
    }

    /** Only one setting's share a sheet, since those of different problems are no race, unless none has a second. */
    private List<Supplier<String>> curves(Kind kind, Function<Exhibit, List<Point>> curve, Drawing drawing) {
        String seed = comparison.keys().contains("seed") ? "The first seed. " : "";
        Predicate<Contender> oneOfMany = one -> kind == Kind.CURVE && one.mean("solves") > 1;
        List<Supplier<String>> sheets = new ArrayList<>();
        for (Contest contest :
                comparison.hasRivals() ? comparison.contests() : List.of(new Contest(Map.of(), contenders))) {
            sheets.addAll(pens.sheets(
                    contest.contenders(),
                    kind,
                    one -> curve.apply(exhibits.getOrDefault(one.rows().get(0).varied(), Exhibit.NONE)),
                    some -> seed + (some.stream().anyMatch(oneOfMany) ? "The first solve. " : ""),
                    (series, note) -> drawing.plot(contest.label(), series, note)));
        }
        return sheets;
    }
}
