package sparrow.history;

import static sparrow.input.ErrorMessages.label;

import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparrow.deploy.Cause;
import sparrow.deploy.Event.Change;
import sparrow.deploy.SolvedReadings;
import sparrow.deploy.Span;
import sparrow.deploy.TraceRow;
import sparrow.deploy.Turn;
import sparrow.input.ErrorMessages;
import sparrow.problem.Field;
import sparrow.problem.Problem;
import sparrow.result.Csv;
import sparrow.result.FieldMap;
import sparrow.result.Fields;
import sparrow.result.RunResult;
import sparrow.result.SolveResult;

/** The tables of a run's folder. Their columns are a stored format: add at the end, and never rename. */
final class Tables {
    static final String NODES = "nodes.csv";
    static final String EVENTS = "events.csv";
    static final String ENERGY = "energy.csv";
    static final String SOLVES = "solves.csv";
    static final String TRACE = "trace.csv";
    static final String ESTIMATES = "estimates.csv";
    static final String FITTED = "fitted.csv";
    static final String FIELD = "field.csv";
    static final String LATE = "late.csv";

    /** How the tables of the readings and the answer begin. */
    private static final String WHEN = "solve,at,time";

    /** Names that users may well give to files of their own, with how Sparrow's table of each name begins. */
    static final Map<String, String> BEGINNINGS = Map.ofEntries(
            Map.entry(ESTIMATES, WHEN),
            Map.entry(FITTED, WHEN),
            Map.entry(FIELD, WHEN),
            Map.entry(LATE, "sampled,id,reading"),
            Map.entry(EVENTS, "time_s,id,event"),
            Map.entry(ENERGY, "id,cause,joules"));

    private final int number;
    private final SolveResult solve;
    private final Problem problem;

    private Tables(RunResult soFar, SolveResult solve) {
        this.solve = solve;
        number = soFar.solves();
        problem = soFar.deployment().problem();
    }

    /** What a solve adds to each table but {@code solves.csv}. */
    static Map<String, Csv> details(Turn turn, SolveResult solve, RunResult soFar, Optional<FieldMap> map) {
        var own = new Tables(soFar, solve);
        Map<String, Csv> tables = new LinkedHashMap<>();
        tables.put(TRACE, new Csv("round,error,disagreement,traffic_j,seconds,at,solve", own::trace));
        tables.put(ESTIMATES, new Csv(WHEN + ",index,value", own::estimates));
        tables.put(FITTED, new Csv(WHEN + ",id,reading,fitted,quality,source", own::fitted));
        map.ifPresent(points -> tables.put(FIELD, own.field(points)));
        tables.put(LATE, new Csv("sampled,id,reading", lines -> own.late(turn, lines)));
        return tables;
    }

    /** Its row of {@code solves.csv}. It has a time of finishing only in a run that repeats until it is stopped. */
    static Fields solvesRow(Turn turn, SolveResult solve, RunResult soFar, @Nullable Instant finished) {
        Fields row = new Fields().and("at", solve.at());
        RunResult.columns(soFar.alone(solve).figures()).forEach((name, value) -> {
            row.put(name, value);
            // Their places among the figures are part of the format.
            if (name.equals("fell_back")) {
                row.put("finished", finished);
            } else if (name.equals("audit_residual")) {
                row.and("solve", soFar.solves()).and("time", solve.time()).and("algorithm", soFar.algorithm());
                row.and("beta", soFar.deployment().problem().beta()).and("sampled", turn.sampled());
            }
        });
        return row;
    }

    /** The rows of the stations that have left come last. */
    static Csv nodes(List<Fields> rows, List<Fields> retired) {
        return new Csv(List.copyOf(rows.get(0).keySet()), lines -> {
            rows.forEach(row -> lines.add(row.values().toArray()));
            retired.forEach(lines::copy);
        });
    }

    static Csv events(Span span, List<String> ids) {
        return new Csv("time_s,id,event,detail", lines -> {
            for (Change change : span.changes()) {
                lines.add(change.timeNanos() / 1e9, ids.get(change.node()), label(change.kind()), change.detail());
            }
        });
    }

    static Csv energy(Span span, List<String> ids) {
        Cause[] causes = Cause.values();
        String[] labels = Stream.of(causes).map(ErrorMessages::label).toArray(String[]::new);
        return new Csv("id,cause,joules", lines -> {
            for (int node = 0; node < span.accounts().size(); node++) {
                for (int k = 0; k < causes.length; k++) {
                    lines.add(ids.get(node), labels[k], span.account(node).joules(causes[k]));
                }
            }
        });
    }

    private void trace(Csv.Lines lines) {
        for (TraceRow row : solve.trace()) {
            lines.add(
                    row.round(),
                    row.error(),
                    row.disagreement(),
                    row.trafficJoules(),
                    row.seconds(),
                    solve.at(),
                    number);
        }
    }

    private void estimates(Csv.Lines lines) {
        for (int index = 0; index < solve.estimate().length; index++) {
            if (solve.estimate()[index] != 0) {
                lines.add(number, solve.at(), solve.time(), index, solve.estimate()[index]);
            }
        }
    }

    private void fitted(Csv.Lines lines) {
        SolvedReadings read = solve.solved();
        double[] fitted = solve.fitted(problem);
        for (int k = 0; k < fitted.length; k++) {
            String quality = read.qualities().get(k).label();
            lines.add(number, solve.at(), solve.time(), idOf(k), read.values()[k], fitted[k], quality, read.source(k));
        }
    }

    private Csv field(FieldMap map) {
        return new Csv(WHEN + (map.hasIds() ? ",x,y,value,id" : ",x,y,value"), lines -> {
            double[] values = map.values(solve);
            for (int k = 0; k < values.length; k++) {
                Field.Station point = map.point(k);
                Object[] cells = {number, solve.at(), solve.time(), point.x(), point.y(), values[k], point.id()};
                lines.add(Arrays.copyOf(cells, lines.header().size()));
            }
        });
    }

    /** The readings of nodes that were away when their periods were solved. */
    private void late(Turn turn, Csv.Lines lines) {
        turn.late().forEach(late -> lines.add(late.sampled(), idOf(late.row()), late.value()));
    }

    private Object idOf(int row) {
        return problem.field() == null
                ? row
                : problem.field().stations().get(row).id();
    }
}
