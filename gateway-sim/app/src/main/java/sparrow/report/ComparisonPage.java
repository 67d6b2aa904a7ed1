package sparrow.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import sparrow.compare.Comparison;
import sparrow.compare.Contender;
import sparrow.compare.Contest;
import sparrow.compare.Row;
import sparrow.plot.PaperFigures;
import sparrow.result.OutputFolder;
import sparrow.result.RunResult;

/**
 * The report of a comparison. It gives the figures of every run, and the curve, network and answer of the thriftiest
 * few, which it picks as the runs end so that the others can be let go.
 */
public final class ComparisonPage {
    public static final String FIGURES = PaperFigures.FOLDER;

    private static final int MOST_EXHIBITS = 24;

    /** Close-ups stop at this many nodes in all, which keeps the page small. The first is always shown. */
    private static final int MOST_NODES = 10_000;

    private final TreeSet<Exhibit> exhibits = new TreeSet<>(Comparator.comparing((Exhibit one) -> !one.row.converged())
            .thenComparingDouble(one -> one.number("traffic_j"))
            .thenComparing(one -> one.row.varied().toString()));

    private record Exhibit(Row row, Map<String, @Nullable Object> data) {
        double number(String column) {
            return Objects.requireNonNull(row.figures()).number(column);
        }

        String setting() {
            return String.valueOf(data.get("setting"));
        }

        double[] curve(String column) {
            return data.get("curve") instanceof Map<?, ?> curve && curve.get(column) instanceof List<?> values
                    ? values.stream()
                            .mapToDouble(value -> value instanceof Number known ? known.doubleValue() : Double.NaN)
                            .toArray()
                    : new double[0];
        }
    }

    /** What it takes to show a run in full, as plain maps and lists. */
    public static Map<String, @Nullable Object> exhibit(RunResult result) {
        Map<String, @Nullable Object> data = new LinkedHashMap<>();
        data.put("setting", RunPage.setting(result.deployment()));
        data.put("curve", CurveData.of(result.last()));
        data.putAll(RunPage.closeUp(result));
        return data;
    }

    /** Offers a run's exhibit, and returns what is kept of it for now. The order of the offers makes no difference. */
    public Map<String, @Nullable Object> offer(Row row, Map<String, @Nullable Object> data) {
        if (data.isEmpty()) {
            return data;
        }
        Exhibit offered = new Exhibit(row, data);
        exhibits.add(offered);
        if (exhibits.size() > MOST_EXHIBITS) {
            exhibits.pollLast();
        }
        return exhibits.contains(offered) ? data : Map.of();
    }

    /** The names of the figures that a comparison may have left in that folder. */
    public static List<String> figuresIn(Path folder) {
        return PaperFigures.names();
    }

    /** The SVG files by name. */
    public Map<String, OutputFolder.Content> figures(Comparison comparison) {
        return PaperFigures.of(comparison, curves(), note -> {});
    }

    private List<PaperFigures.Curve> curves() {
        return exhibits.stream()
                .map(one ->
                        new PaperFigures.Curve(one.row, one.curve("round"), one.curve("traffic_j"), one.curve("error")))
                .toList();
    }

    public OutputFolder.Content of(Comparison comparison) {
        Map<Map<String, String>, Integer> numbers = new HashMap<>();
        comparison.rows().forEach(row -> numbers.put(row.varied(), numbers.size()));
        Map<String, @Nullable Object> data = new LinkedHashMap<>();
        data.put("result", comparison.fields());
        data.put(
                "contenders",
                comparison.contests().stream()
                        .flatMap(contest -> contest.contenders().stream().map(one -> fields(one, contest, numbers)))
                        .toList());
        data.put("exhibits", shown(numbers));
        List<String> sentences = new ArrayList<>(comparison.conclusion());
        List<String> settings =
                exhibits.stream().map(Exhibit::setting).distinct().toList();
        if (settings.size() == 1 && exhibits.size() == comparison.contenders().size()) {
            sentences.addAll(settings);
        }
        return new Page("comparison", sentences, data);
    }

    private static Map<String, @Nullable Object> fields(
            Contender contender, Contest contest, Map<Map<String, String>, Integer> numbers) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("label", contender.label());
        fields.put("setting", contest.label());
        fields.put("name", contest.labelOf(contender));
        fields.put("varied", contender.varied());
        fields.put("converged", contender.converged());
        fields.put("baseline", contender.isBaseline());
        fields.put(
                "runs",
                contender.rows().stream().map(Row::varied).map(numbers::get).toList());
        return fields;
    }

    private List<Map<String, @Nullable Object>> shown(Map<Map<String, String>, Integer> numbers) {
        List<Map<String, @Nullable Object>> shown = new ArrayList<>();
        int nodes = 0;
        for (Exhibit exhibit : exhibits) {
            Map<String, @Nullable Object> fields = new LinkedHashMap<>(exhibit.data);
            nodes += (int) exhibit.number("nodes");
            if (!shown.isEmpty() && nodes > MOST_NODES) {
                fields.keySet().retainAll(List.of("setting", "curve"));
            }
            fields.put("label", exhibit.row.label());
            fields.put("run", numbers.get(exhibit.row.varied()));
            shown.add(fields);
        }
        return shown;
    }
}
