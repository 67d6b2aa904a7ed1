package sparrow.compare;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sparrow.result.Csv;
import sparrow.result.Json;
import sparrow.result.OutputFolder;

/**
 * All that a comparison found. The files, the table and the report are views of this.
 *
 * @param rows in the order of the combinations, however the runs ended; at least one
 * @param contests one for each setting
 */
public record Comparison(List<Row> rows, DesignKeys design, List<Contender> contenders, List<Contest> contests) {
    private static final int FORMAT = 1;

    public static Comparison of(List<Row> rows, DesignKeys design) {
        List<Contender> contenders = Contender.of(rows);
        List<String> settingKeys = design.settingKeys(contenders);
        List<Contest> contests = Contender.groups(contenders, one -> one.only(settingKeys)).stream()
                .map(alike -> new Contest(alike.get(0).only(settingKeys), alike))
                .toList();
        return new Comparison(rows, design, contenders, contests);
    }

    public List<String> keys() {
        return List.copyOf(rows.get(0).varied().keySet());
    }

    /** The varied keys that change the problem or the network. */
    public List<String> settingKeys() {
        return List.copyOf(contests.get(0).setting().keySet());
    }

    /** Whether some setting has several contenders. */
    public boolean hasRivals() {
        return contests.size() < contenders.size();
    }

    /** A contender's name in a figure, which leaves out the setting where a heading has that. */
    public String labelOf(Contender contender) {
        return hasRivals() || contenders.size() == 1 ? contender.labelWithout(settingKeys()) : contender.label();
    }

    /** In sentences, of which the first stands alone. */
    public List<String> conclusion() {
        return Conclusion.of(this);
    }

    /** {@code converged} if every run did, and otherwise the status of the first that fell short. */
    public String status() {
        return rows.stream()
                .filter(row -> !row.converged())
                .findFirst()
                .orElse(rows.get(0))
                .status();
    }

    /** The fields of {@code result.json}. */
    public Map<String, @Nullable Object> fields() {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("format", FORMAT);
        fields.put("status", status());
        fields.put("conclusion", String.join(" ", conclusion()));
        fields.put("best", contests.size() > 1 ? null : contests.get(0).best());
        fields.put("settings", contests.stream().map(Contest::fields).toList());
        fields.put("warnings", warnings());
        fields.put("runs", rows.stream().map(Row::fields).toList());
        return fields;
    }

    /** Those of all the runs, each once. */
    public List<String> warnings() {
        return Contender.figures(rows).stream()
                .flatMap(run -> run.warnings().stream())
                .distinct()
                .toList();
    }

    /** The text of {@code result.json}. */
    public String json() {
        return Json.of(fields());
    }

    /** {@code compare.csv}. A run that failed has empty cells where the others have figures. */
    public static OutputFolder.Content csv(List<Row> rows) {
        Set<String> header = new LinkedHashSet<>();
        rows.forEach(row -> header.addAll(row.columns().keySet()));
        return Csv.table(rows, row -> {
            Map<String, @Nullable Object> cells = new LinkedHashMap<>();
            header.forEach(name -> cells.put(name, null));
            cells.putAll(row.columns());
            cells.put("message", row.message());
            return cells;
        });
    }

    /** {@code summary.csv}: each figure of {@code compare.csv} over the seeds. */
    public OutputFolder.Content summaryCsv() {
        List<Figures> runs = Contender.figures(rows);
        Set<String> quantities = new LinkedHashSet<>();
        runs.forEach(run -> quantities.addAll(run.columns().keySet()));
        quantities.removeIf(column -> !runs.stream().allMatch(run -> run.isQuantity(column)));
        return Csv.table(contenders, contender -> {
            Map<String, @Nullable Object> cells = Row.cells(contender.varied());
            cells.put("runs", contender.figures().size());
            for (String column : quantities) {
                Spread spread = contender.spread(column);
                cells.put(column + "_mean", spread.mean());
                cells.put(column + "_sd", spread.deviation());
                cells.put(column + "_ci95", spread.halfInterval());
            }
            cells.put(
                    "converged",
                    contender.rows().stream().filter(Row::converged).count());
            return cells;
        });
    }
}
