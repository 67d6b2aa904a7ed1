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
import sparrow.result.OutputFolder.Content;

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
    private static final String RUN_FIELDS = "varied status ran_to_empty rounds error holdout_rmse air_bytes energy"
            + " simulated_seconds busiest_traffic_j measured_j metered_board_j first_death_s useful_s"
            + " life_s radio_life_s";

    private static final List<String> STATES = List.of("tx_j", "rx_j", "listen_j", "sleep_j", "cpu_j", "idle_j");

    /** The figures that are saved as files. The page has these and others. */
    private static final List<String> SAVED = Stream.of(
                    Stream.of(Story.ALIVE),
                    Measure.OF_A_RUN.stream().map(measure -> measure.column),
                    Measure.TRADED.stream().map(measure -> measure.against(Measure.HOLDOUT.column)),
                    Stream.of("error_by_rounds", "error_by_traffic_j"))
            .flatMap(stems -> stems)
            .toList();

    private final Map<Map<String, String>, Exhibit> exhibits = new HashMap<>();
    private final TreeMap<Row, String> closeUps = new TreeMap<>(Comparator.comparing((Row row) -> !row.isRanked())
            .thenComparingDouble(row -> Objects.requireNonNull(row.figures()).number("traffic_j"))
            .thenComparing(row -> row.varied().toString()));

    /** Offers a run's exhibit, and returns what is kept of it for now. The order of the offers makes no difference. */
    public Exhibit offer(Row row, Exhibit exhibit) {
        var curves = new Exhibit(exhibit.trace(), exhibit.alive(), "");
        exhibits.put(row.varied(), curves);
        if (!exhibit.closeUp().isEmpty()) {
            closeUps.put(row, exhibit.closeUp());
        }
        if (closeUps.size() > MOST_CLOSE_UPS) {
            closeUps.pollLastEntry();
        }
        return closeUps.containsKey(row) ? exhibit : curves;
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

    /** The file of a sheet, counted from 0. */
    private static String file(String stem, int sheet) {
        return "figures/" + stem + (sheet == 0 ? "" : "-" + (sheet + 1)) + ".svg";
    }

    /** The SVG files by name. */
    public Map<String, Content> figures(Comparison comparison) {
        Map<String, Content> files = new LinkedHashMap<>();
        for (Chart figure : new ComparisonFigures(comparison, exhibits).all()) {
            for (int k = 0; k < figure.sheets().size() && SAVED.contains(figure.stem()); k++) {
                Supplier<String> sheet = figure.sheets().get(k);
                files.put(file(figure.stem(), k), out -> out.write(sheet.get()));
            }
        }
        return files;
    }

    public Content of(Comparison comparison) {
        List<Contender> measured = new ArrayList<>(comparison.contenders());
        measured.removeIf(one -> one.figures().isEmpty());
        var contenders = new ScriptTable();
        measured.stream().limit(MOST_ROWS).forEach(one -> {
            contenders.add("label", one.label()).add("shortfall", one.shortfall());
            STATES.forEach(state -> contenders.addRounded(state, one.mean(state)));
        });
        var runs = comparison.rows().stream().limit(MOST_ROWS).map(Row::fields).toList();
        runs.forEach(run -> run.keySet().retainAll(Set.of(RUN_FIELDS.split(" "))));
        Fields data = new Fields()
                .and("runs", runs)
                .and("allRuns", comparison.rows().size())
                .and("contenders", contenders)
                .and("allContenders", measured.size())
                .and("figures", Chart.drawn(new ComparisonFigures(comparison, exhibits).all()))
                .and("closeUps", closeUps());
        return Page.of("comparison", comparison.conclusion(), warnings(comparison), data);
    }

    /** Each cause of failure once, the runs that fell short otherwise, and the runs' own warnings. */
    private static List<String> warnings(Comparison comparison) {
        List<String> warnings = new ArrayList<>();
        for (List<Row> alike :
                Contender.groups(comparison.rows(), row -> row.isRanked() + row.status() + row.message())) {
            Row first = alike.get(0);
            if (!first.isRanked()) {
                String more = alike.size() > 1 ? ", and " + (alike.size() - 1) + " more," : "";
                String cause = first.message().isEmpty() ? "." : ": " + first.message();
                warnings.add("The run " + Wording.pairs(first.varied()) + more + " ended as " + first.status() + cause);
            }
        }
        warnings.addAll(comparison.warnings());
        return warnings;
    }

    private ScriptTable closeUps() {
        var shown = new ScriptTable();
        long characters = 0;
        for (Map.Entry<Row, String> closeUp : closeUps.entrySet()) {
            characters += closeUp.getValue().length();
            if (shown.isEmpty() || characters <= MOST_CLOSE_UP_CHARACTERS) {
                shown.add("label", closeUp.getKey().label()).add("json", closeUp.getValue());
            }
        }
        return shown;
    }
}
