package sparrow.compare;

import static sparrow.result.Units.grouped;
import static sparrow.result.Units.scaled;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import sparrow.result.Units;

/** A comparison for a terminal: a line for each run, why any failed, and the conclusion. */
public final class TextTable {
    private record Column(String heading, Function<Figures, String> cell) {}

    private static final List<Column> FIGURES = List.of(
            new Column("rounds", run -> String.format(Locale.ROOT, "%,.0f", run.number("rounds"))),
            new Column("error", run -> figure(run, "error", error -> String.format(Locale.ROOT, "%.1e", error))),
            new Column("on air", run -> scaled(run.number("air_bytes"), "B")),
            new Column("time", run -> grouped(run.number("simulated_seconds")) + " s"),
            joules("traffic", "traffic_j"),
            joules("busiest", "busiest_traffic_j"),
            joules("radio", "radio_j"),
            joules("board", "board_j"));

    /** What the meters counted, beside the model's joules for the same boards. */
    private static final List<Column> METERED =
            List.of(joules("measured", "measured_j"), joules("modelled", "metered_board_j"));

    /** What a map's accuracy costs. */
    private static final List<Column> HELD_OUT = List.of(
            new Column("held-out error", run -> figure(run, "holdout_rmse", Units::rounded)),
            new Column("radio life", run -> figure(run, "radio_life_s", Units::duration)));

    private TextTable() {}

    /** The lines, each with its line end. */
    public static String of(Comparison comparison) {
        List<String> headings = new ArrayList<>(comparison.keys());
        headings.add("status");
        int textColumns = headings.size();
        List<Column> columns = new ArrayList<>(FIGURES);
        if (comparison.contenders().stream().anyMatch(one -> one.has("measured_j"))) {
            columns.addAll(METERED);
        }
        if (comparison.contenders().stream().anyMatch(one -> one.has("holdout_rmse"))) {
            columns.addAll(HELD_OUT);
        }
        columns.forEach(column -> headings.add(column.heading));
        List<List<String>> table = new ArrayList<>(List.of(headings));
        comparison.rows().forEach(row -> table.add(cells(row, columns)));

        List<String> lines = new ArrayList<>(Units.aligned(table, textColumns));
        lines.add("");
        List<String> failures = comparison.rows().stream()
                .filter(row -> row.status().equals(Row.FAILED))
                .map(row -> row.label() + " failed: " + row.message())
                .toList();
        if (!failures.isEmpty()) {
            lines.addAll(failures);
            lines.add("");
        }
        lines.addAll(comparison.conclusion());
        // Users' text must not start a new line or steer the terminal.
        lines.replaceAll(line -> line.replaceAll("\\p{Cc}", " "));
        return String.join("\n", lines) + "\n";
    }

    private static List<String> cells(Row row, List<Column> columns) {
        List<String> cells = new ArrayList<>(row.varied().values());
        cells.add(row.status());
        Figures figures = row.figures();
        columns.forEach(column -> cells.add(figures == null ? "" : column.cell.apply(figures)));
        return cells;
    }

    private static Column joules(String heading, String column) {
        return new Column(heading, run -> figure(run, column, joules -> scaled(joules, "J")));
    }

    private static String figure(Figures run, String column, DoubleFunction<String> text) {
        return Double.isFinite(run.number(column)) ? text.apply(run.number(column)) : "-";
    }
}
