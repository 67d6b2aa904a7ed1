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
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import sparrow.compare.Comparison;
import sparrow.compare.Contender;
import sparrow.compare.Row;
import sparrow.compare.Wording;
import sparrow.result.Fields;
import sparrow.result.OutputFolder;

/**
 * The report and the figures of a comparison. It keeps the curves of every run of the first seed, and the network and
 * answer of the thriftiest few, which it picks as the runs end so that the others can be let go.
 */
public final class ComparisonPage {

    private static final int MOST_CLOSE_UPS = 24;

    /** This keeps the page small. The first close-up is always shown. */
    private static final int MOST_CLOSE_UP_CHARACTERS = 1_000_000;

    /** The runs and the contenders that its tables list; together about 1.2 MB. */
    private static final int MOST_ROWS = 1500;

    /** Those of a run's fields that {@code compare.js} shows. */
    private static final Set<String> RUN_FIELDS = Set.of(
            ("varied status ran_to_empty rounds error holdout_rmse air_bytes simulated_seconds energy busiest_traffic_j"
                            + " measured_j metered_board_j first_death_s useful_s life_s radio_life_s")
                    .split(" "));

    private static final List<String> STATES = List.of("tx_j", "rx_j", "listen_j", "sleep_j", "cpu_j", "idle_j");

    /** The figures that are saved as files. The page has these and others. */
    private static final List<String> SAVED = Stream.of(
                    Stream.of(Story.ALIVE),
                    Measure.OF_A_RUN.stream().map(Measure::column),
                    TradeOffFigures.MEASURES.stream().map(measure -> Chart.stem(measure, Measure.HOLDOUT.column())),
                    Stream.of(Measure.ROUNDS, Measure.TRAFFIC).map(cost -> Chart.stem(Measure.ERROR, cost.column())))
            .flatMap(stems -> stems)
            .toList();

    private final Map<Map<String, String>, Exhibit> exhibits = new HashMap<>();
    private final TreeMap<Row, String> closeUps = new TreeMap<>(Comparator.comparing((Row row) -> !row.isRanked())
            .thenComparingDouble(row -> Objects.requireNonNull(row.figures()).number("traffic_j"))
            .thenComparing(row -> row.varied().toString()));

    /** Offers a run's exhibit, and returns what is kept of it for now. The order of the offers makes no difference. */
    public Exhibit offer(Row row, Exhibit exhibit) {
        exhibits.put(row.varied(), exhibit.withoutCloseUp());
        if (!exhibit.closeUp().isEmpty()) {
            closeUps.put(row, exhibit.closeUp());
        }
        if (closeUps.size() > MOST_CLOSE_UPS) {
            closeUps.pollLastEntry();
        }
        return closeUps.containsKey(row) ? exhibit : exhibit.withoutCloseUp();
    }

    /** The names of the figures that a comparison may have left in that folder, and of the next sheet of each. */
    public static List<String> figuresIn(Path folder) {
        List<String> names = new ArrayList<>();
        for (String stem : SAVED) {
            int sheet = 0;
            do {
                names.add(file(stem, sheet));
            } while (Files.exists(folder.resolve(file(stem, sheet++))));
        }
        return names;
    }

    /** The SVG files by name. */
    public Map<String, OutputFolder.Content> figures(Comparison comparison) {
        Map<String, OutputFolder.Content> files = new LinkedHashMap<>();
        for (Chart figure : all(comparison)) {
            for (int k = 0; k < figure.sheets().size() && SAVED.contains(figure.stem()); k++) {
                Supplier<String> sheet = figure.sheets().get(k);
                files.put(file(figure.stem(), k), out -> out.write(sheet.get()));
            }
        }
        return files;
    }

    /** The file of a sheet, counted from 0. */
    private static String file(String stem, int sheet) {
        return "figures/" + stem + (sheet == 0 ? "" : "-" + (sheet + 1)) + ".svg";
    }

    private List<Chart> all(Comparison comparison) {
        Pens pens = new Pens(comparison.contenders(), comparison::labelOf);
        return Stream.of(
                        TradeOffFigures.of(comparison, pens),
                        MeanFigures.of(comparison, pens),
                        new CurveFigures(comparison, exhibits, pens).figures())
                .flatMap(List::stream)
                .filter(figure -> !figure.sheets().isEmpty())
                .toList();
    }

    public OutputFolder.Content of(Comparison comparison) {
        ScriptTable contenders = new ScriptTable();
        comparison.contenders().stream()
                .filter(one -> !one.figures().isEmpty())
                .limit(MOST_ROWS)
                .forEach(one -> {
                    contenders.add("label", one.label()).add("shortfall", one.shortfall());
                    STATES.forEach(state -> contenders.addRounded(state, one.mean(state)));
                });
        var runs = comparison.rows().stream().limit(MOST_ROWS).map(Row::fields).toList();
        runs.forEach(run -> run.keySet().retainAll(RUN_FIELDS));
        var data = new Fields();
        data.put("runs", runs);
        data.put("allRuns", comparison.rows().size());
        data.put("contenders", contenders);
        data.put(
                "allContenders",
                comparison.contenders().stream()
                        .filter(one -> !one.figures().isEmpty())
                        .count());
        data.put("figures", Chart.drawn(all(comparison)));
        data.put("closeUps", closeUps());
        return Page.of("comparison", comparison.conclusion(), warnings(comparison), data);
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

    private ScriptTable closeUps() {
        ScriptTable shown = new ScriptTable();
        long characters = 0;
        for (Map.Entry<Row, String> closeUp : closeUps.entrySet()) {
            if (characters == 0 || characters + closeUp.getValue().length() <= MOST_CLOSE_UP_CHARACTERS) {
                shown.add("label", closeUp.getKey().label()).add("json", closeUp.getValue());
            }
            characters += closeUp.getValue().length();
        }
        return shown;
    }
}
