package sparrow.history;

import java.io.StringWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sparrow.deploy.TraceRow;
import sparrow.problem.Field;
import sparrow.problem.Problem;
import sparrow.result.Csv;
import sparrow.result.FieldMap;
import sparrow.result.Fields;
import sparrow.result.SolveResult;

/** A table that each solve adds rows to. The columns are a stored format: add at the end, and never rename. */
record Table(String name, List<String> header, Function<Entry, Stream<Collection<?>>> rows) {
    static final String SOLVES = "solves.csv";
    static final String TRACE = "trace.csv";
    static final String ESTIMATES = "estimates.csv";
    static final String FITTED = "fitted.csv";
    static final String FIELD = "field.csv";
    static final String LATE = "late.csv";
    static final List<String> LATE_HEADER = List.of("sampled", "id", "reading");

    /** How the tables of the readings and the answer begin. */
    static final List<String> WHEN = List.of("solve", "at", "time");

    /** The rows of those solves. */
    String text(Collection<Entry> entries) {
        StringWriter text = new StringWriter();
        entries.forEach(entry -> write(entry, false, text));
        return text.toString();
    }

    void write(Entry entry, boolean withHeader, Writer out) {
        Consumer<Collection<?>> lines = Csv.lineWriter(out);
        if (withHeader) {
            lines.accept(header);
        }
        rows.apply(entry).forEachOrdered(lines);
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
                entry -> Stream.of(figures(entry).values()));
    }

    private static Fields figures(Entry entry) {
        Fields columns = new Fields().and("at", entry.solve().at());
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
        return new Table(TRACE, header, entry -> entry.solve().trace().stream().map(row -> trace(row, entry)));
    }

    private static List<?> trace(TraceRow row, Entry entry) {
        int at = entry.solve().at();
        return List.of(
                row.round(), row.error(), row.disagreement(), row.trafficJoules(), row.seconds(), at, entry.number());
    }

    private static Table estimates() {
        return answers(
                ESTIMATES,
                List.of("index", "value"),
                solve -> IntStream.range(0, solve.estimate().length)
                        .filter(index -> solve.estimate()[index] != 0)
                        .mapToObj(index -> List.of(index, solve.estimate()[index])));
    }

    /** The readings of nodes that were away when their periods were solved. */
    static Table late(Problem problem) {
        return new Table(
                LATE,
                LATE_HEADER,
                entry -> entry.turn().late().stream()
                        .map(late -> List.of(late.sampled(), idOf(problem, late.row()), late.value())));
    }

    private static Object idOf(Problem problem, int row) {
        Field field = problem.field();
        return field == null ? row : field.stations().get(row).id();
    }

    private static Table fitted(Problem problem) {
        return answers(FITTED, List.of("id", "reading", "fitted", "quality", "source"), solve -> {
            double[] fitted = solve.fitted(problem);
            return IntStream.range(0, fitted.length)
                    .mapToObj(k -> Arrays.asList(
                            idOf(problem, k),
                            solve.readings()[k],
                            fitted[k],
                            solve.solved().qualities().get(k).label(),
                            solve.solved().source(k)));
        });
    }

    private static Table field(FieldMap map) {
        int columns = map.hasIds() ? 4 : 3;
        return answers(FIELD, List.of("x", "y", "value", "id").subList(0, columns), solve -> {
            double[] values = map.values(solve);
            return IntStream.range(0, values.length)
                    .mapToObj(k ->
                            List.of(map.x(k), map.y(k), values[k], map.id(k)).subList(0, columns));
        });
    }

    /** A table whose own columns come after {@link #WHEN}. */
    private static Table answers(String name, List<String> own, Function<SolveResult, Stream<List<?>>> rows) {
        return new Table(name, Stream.concat(WHEN.stream(), own.stream()).toList(), entry -> {
            List<Object> when =
                    List.of(entry.number(), entry.solve().at(), entry.solve().time());
            return rows.apply(entry.solve())
                    .map(cells -> Stream.concat(when.stream(), cells.stream()).toList());
        });
    }
}
