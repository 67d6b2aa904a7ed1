package sparrow.report;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparrow.compare.Comparison;
import sparrow.compare.Contender;
import sparrow.compare.Row;
import sparrow.compare.Wording;
import sparrow.result.Json;
import sparrow.result.OutputFolder;
import sparrow.result.RunResult;

/**
 * The report and the figures of a comparison. It keeps the curves of every run of the first seed, and the network and
 * answer of the thriftiest few, which it picks as the runs end so that the others can be let go.
 */
public final class ComparisonPage {
    public static final String FIGURES = "figures";

    private static final int MOST_CLOSE_UPS = 24;

    /** This keeps the page small. The first close-up is always shown. */
    private static final int MOST_CLOSE_UP_CHARACTERS = 1_000_000;

    /** The figures that are saved as files. The page has these and others. */
    private static final List<String> SAVED = Stream.of(
                    Stream.of(Story.ALIVE),
                    Measure.OF_A_RUN.stream().map(Measure::column),
                    TradeOffFigures.MEASURES.stream().map(measure -> Chart.stem(measure, Measure.HOLDOUT.column())),
                    Stream.of(Measure.ROUNDS, Measure.TRAFFIC).map(cost -> Chart.stem(Measure.ERROR, cost.column())))
            .flatMap(stems -> stems)
            .toList();

    private final Map<Map<String, String>, Curve> curves = new HashMap<>();
    private final TreeSet<CloseUp> closeUps = new TreeSet<>(Comparator.comparing((CloseUp one) -> !one.row.isRanked())
            .thenComparingDouble(
                    one -> Objects.requireNonNull(one.row.figures()).number("traffic_j"))
            .thenComparing(one -> one.row.varied().toString()));

    private record CloseUp(Row row, Map<String, @Nullable Object> data) {}

    /** What it takes to show a run in full, as plain maps and lists. */
    public static Map<String, @Nullable Object> exhibit(RunResult result) {
        Map<String, @Nullable Object> data = RunPage.closeUp(result, RecentSolves.lastOf(result));
        data.put("setting", RunSentences.setting(result.deployment()));
        Map<String, @Nullable Object> curve = Curve.stored(result.first());
        curve.putAll(Curve.stored(new Story(result).alive()));
        data.put("curve", curve);
        return data;
    }

    /** Offers a run's exhibit, and returns what is kept of it for now. The order of the offers makes no difference. */
    public Map<String, @Nullable Object> offer(Row row, Map<String, @Nullable Object> exhibit) {
        Map<String, @Nullable Object> kept = new LinkedHashMap<>(exhibit);
        if (exhibit.containsKey("curve")) {
            curves.put(row.varied(), Curve.restored(exhibit.get("curve")));
        }
        CloseUp offered = new CloseUp(row, exhibit);
        if (exhibit.containsKey("network")
                && closeUps.add(offered)
                && closeUps.size() > MOST_CLOSE_UPS
                && offered.equals(closeUps.pollLast())) {
            kept.keySet().retainAll(List.of("curve"));
        }
        return kept;
    }

    /** The names of the figures that a comparison may have left in that folder, and of the next sheet of each. */
    public static List<String> figuresIn(Path folder) {
        List<String> names = new ArrayList<>();
        for (String stem : SAVED) {
            int sheet = 0;
            do {
                names.add(Chart.file(stem, sheet));
            } while (Files.exists(folder.resolve(Chart.file(stem, sheet++))));
        }
        return names;
    }

    /** The SVG files by name. */
    public Map<String, OutputFolder.Content> figures(Comparison comparison) {
        Map<String, OutputFolder.Content> files = new LinkedHashMap<>();
        for (Chart figure : all(comparison)) {
            for (int k = 0; k < figure.sheets().size() && SAVED.contains(figure.stem()); k++) {
                Supplier<String> sheet = figure.sheets().get(k);
                files.put(Chart.file(figure.stem(), k), out -> out.write(sheet.get()));
            }
        }
        return files;
    }

    private List<Chart> all(Comparison comparison) {
        Pens pens = new Pens(comparison.contenders(), comparison::labelOf);
        return Stream.of(
                        TradeOffFigures.of(comparison, pens),
                        MeanFigures.of(comparison, pens),
                        new CurveFigures(comparison, curves, pens).figures())
                .flatMap(List::stream)
                .filter(figure -> !figure.sheets().isEmpty())
                .toList();
    }

    public OutputFolder.Content of(Comparison comparison) {
        Map<Map<String, String>, Integer> numbers = new HashMap<>();
        comparison.rows().forEach(row -> numbers.put(row.varied(), numbers.size()));
        ScriptTable contenders = new ScriptTable();
        comparison
                .contenders()
                .forEach(one -> contenders
                        .add("label", one.label())
                        .add("shortfall", one.shortfall())
                        .add(
                                "runs",
                                one.rows().stream()
                                        .map(Row::varied)
                                        .map(numbers::get)
                                        .toList()));
        Map<String, @Nullable Object> data = new LinkedHashMap<>();
        data.put("result", comparison.fields());
        data.put("contenders", contenders.toMap());
        data.put("figures", Chart.drawn(all(comparison)));
        data.put("closeUps", closeUps());
        return new Page("comparison", comparison.conclusion(), warnings(comparison), data);
    }

    /** Each cause of failure once, the runs that fell short otherwise, and the runs' own warnings. */
    private static List<String> warnings(Comparison comparison) {
        List<Row> unranked =
                comparison.rows().stream().filter(row -> !row.isRanked()).toList();
        return Stream.concat(
                        Contender.groups(unranked, row -> row.status() + row.message()).stream()
                                .map(ComparisonPage::shortfall),
                        comparison.warnings().stream())
                .toList();
    }

    private static String shortfall(List<Row> alike) {
        Row first = alike.get(0);
        return "The run " + Wording.pairs(first.varied())
                + (alike.size() > 1 ? ", and " + (alike.size() - 1) + " more," : "") + " ended as " + first.status()
                + (first.message().isEmpty() ? "." : ": " + first.message());
    }

    private List<Map<String, @Nullable Object>> closeUps() {
        List<Map<String, @Nullable Object>> shown = new ArrayList<>();
        long characters = 0;
        for (CloseUp closeUp : closeUps) {
            Map<String, @Nullable Object> fields = new LinkedHashMap<>(closeUp.data);
            fields.remove("curve");
            fields.put("label", closeUp.row.label());
            characters += Json.inPage(fields).length();
            if (!shown.isEmpty() && characters > MOST_CLOSE_UP_CHARACTERS) {
                break;
            }
            shown.add(fields);
        }
        return shown;
    }
}
