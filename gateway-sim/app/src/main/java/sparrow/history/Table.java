package sparrow.history;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparrow.deploy.TraceRow;
import sparrow.problem.Field;
import sparrow.problem.Problem;
import sparrow.result.Csv;
import sparrow.result.FieldMap;
import sparrow.result.OutputFolder.Content;
import sparrow.result.SolveResult;

/**
 * A table that each solve adds rows to. The columns are a stored format: add at the end, and never rename.
 *
 * @param rows gives a solve's rows to the writer of lines
 */
record Table(String name, List<String> header, BiConsumer<Entry, Consumer<Collection<?>>> rows) {
    static final String SOLVES = "solves.csv";
    static final String TRACE = "trace.csv";
    static final String ESTIMATES = "estimates.csv";
    static final String FITTED = "fitted.csv";
    static final String FIELD = "field.csv";

    /** How the tables of the readings and the answer begin. */
    static final List<String> WHEN = List.of("solve", "at", "time");

    /** The rows of those solves. */
    String text(Collection<Entry> entries) {
        StringWriter text = new StringWriter();
        entries.forEach(entry -> rows.accept(entry, Csv.lineWriter(text)));
        return text.toString();
    }

    /** The header, and the rows of that solve. */
    Content whole(Entry entry) {
        return out -> {
            Consumer<Collection<?>> lines = Csv.lineWriter(out);
            lines.accept(header);
            rows.accept(entry, lines);
        };
    }

    /** Every table but {@code solves.csv}. */
    static List<Table> details(Problem problem, Optional<FieldMap> map) {
        List<Table> tables = new ArrayList<>(List.of(trace(), estimates(), fitted(problem)));
        map.map(Table::field).ifPresent(tables::add);
        return tables;
    }

    /** {@code solves.csv}, whose columns any solve shows. */
    static Table solves(Entry sample) {
        return new Table(
                SOLVES,
                List.copyOf(figures(sample).keySet()),
                (entry, lines) -> lines.accept(figures(entry).values()));
    }

    private static Map<String, @Nullable Object> figures(Entry entry) {
        Map<String, @Nullable Object> columns = new LinkedHashMap<>();
        columns.put("at", entry.solve().at());
        entry.solve().totals().columns().forEach((name, value) -> {
            columns.put(name, value);
            // Their places among the figures are part of the format.
            if (name.equals("fell_back")) {
                columns.put("finished", entry.finished());
            } else if (name.equals("audit_residual")) {
                columns.put("solve", entry.number());
                columns.put("time", entry.solve().time());
                columns.put("algorithm", entry.deployment().algorithm().name());
                columns.put("beta", entry.deployment().problem().beta());
                columns.put("sampled", entry.turn().sampled());
            }
        });
        return columns;
    }

    private static Table trace() {
        List<String> header = List.of("round", "error", "disagreement", "traffic_j", "seconds", "at", "solve");
        return new Table(TRACE, header, (entry, lines) -> {
            for (TraceRow row : entry.solve().trace()) {
                lines.accept(List.of(
                        row.round(),
                        row.error(),
                        row.disagreement(),
                        row.trafficJoules(),
                        row.seconds(),
                        entry.solve().at(),
                        entry.number()));
            }
        });
    }

    private static Table estimates() {
        return new Table(ESTIMATES, header("index", "value"), (entry, lines) -> {
            double[] estimate = entry.solve().estimate();
            for (int index = 0; index < estimate.length; index++) {
                if (estimate[index] != 0) {
                    lines.accept(row(entry, index, estimate[index]));
                }
            }
        });
    }

    private static Table fitted(Problem problem) {
        Field field = problem.field();
        return new Table(FITTED, header("id", "reading", "fitted", "quality", "source"), (entry, lines) -> {
            SolveResult solve = entry.solve();
            double[] fitted = solve.fitted(problem);
            for (int k = 0; k < problem.rows().length; k++) {
                Object id = field == null ? k : field.stations().get(k).id();
                lines.accept(row(
                        entry,
                        id,
                        solve.readings()[k],
                        fitted[k],
                        solve.solved().qualities().get(k).label(),
                        solve.solved().source(k)));
            }
        });
    }

    private static Table field(FieldMap map) {
        List<String> header = map.hasIds() ? header("x", "y", "value", "id") : header("x", "y", "value");
        return new Table(FIELD, header, (entry, lines) -> {
            double[] values = map.values(entry.solve());
            IntStream.range(0, values.length)
                    .mapToObj(k -> row(entry, map.x(k), map.y(k), values[k], map.id(k)))
                    .forEachOrdered(cells -> lines.accept(cells.subList(0, header.size())));
        });
    }

    private static List<String> header(String... own) {
        List<String> header = new ArrayList<>(WHEN);
        header.addAll(Arrays.asList(own));
        return header;
    }

    private static List<Object> row(Entry entry, Object... own) {
        List<Object> cells = new ArrayList<>(WHEN.size() + own.length);
        cells.add(entry.number());
        cells.add(entry.solve().at());
        cells.add(entry.solve().time());
        cells.addAll(Arrays.asList(own));
        return cells;
    }
}
