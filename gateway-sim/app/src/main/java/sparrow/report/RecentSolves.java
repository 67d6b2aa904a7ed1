package sparrow.report;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparrow.api.Status;
import sparrow.plot.Point;
import sparrow.problem.Field;
import sparrow.result.Fields;
import sparrow.result.RunResult;
import sparrow.result.SolveResult;
import sparrow.screening.Quality;

/** The last solves in brief, as many as a report shows, and the batteries through all of them. */
public final class RecentSolves {
    public static final int MOST_SOLVES = 1000;

    /** The maps' readings, indices and coefficients together: about 2 MB of page. */
    private static final int MOST_NUMBERS = 250_000;

    /** A field's answer, with the readings behind it by station. */
    public record Answer(double[] estimate, double[] readings, List<Quality> qualities) {
        /** One that is yet to be filled in. */
        public static Answer gaps(int unknowns, int stations) {
            double[] readings =
                    DoubleStream.generate(() -> Double.NaN).limit(stations).toArray();
            return new Answer(
                    new double[unknowns], readings, new ArrayList<>(Collections.nCopies(stations, Quality.GAP)));
        }
    }

    /** A map as the page has it, and its coefficients with every digit. */
    private record Frame(Fields fields, List<Double> values, int numbers) {}

    final BatteryLevels levels = new BatteryLevels();

    /** Rows of {@code solves.csv}. */
    private final Deque<Fields> rows = new ArrayDeque<>();

    private final Deque<Frame> frames = new ArrayDeque<>();
    private long numbers;

    static RecentSolves lastOf(RunResult result) {
        var recent = new RecentSolves();
        SolveResult last = result.last();
        Fields row =
                new Fields().and("solve", result.solves()).and("at", last.at()).and("time", last.time());
        recent.add(row.and("status", last.totals().status().label()), last, result);
        return recent;
    }

    /** Adds a solve that has just been made, with its row of {@code solves.csv}. */
    public void add(Fields row, SolveResult solve, RunResult soFar) {
        levels.add(soFar);
        var answer = new Answer(
                solve.estimate(), solve.solved().values(), solve.solved().qualities());
        add(row, soFar.deployment().problem().field() == null ? null : answer);
    }

    /** Adds a row of {@code solves.csv}, and a field's answer. */
    public void add(Fields row, @Nullable Answer answer) {
        Fields brief = new Fields().and("solve", row.count("solve")).and("status", row.text("status"));
        Measure.OF_A_SOLVE.forEach(measure -> brief.put(measure.column, row.number(measure.column)));
        rows.add(brief);
        if (rows.size() > MOST_SOLVES) {
            rows.remove();
        }
        if (answer != null) {
            frames.add(frame(row, answer));
            numbers += frames.getLast().numbers;
        }
        while (frames.size() > MOST_SOLVES || (frames.size() > 1 && numbers > MOST_NUMBERS)) {
            numbers -= frames.remove().numbers;
        }
    }

    /** It is a map only if it converged, and is then held to the range of the readings that were used. */
    private static Frame frame(Fields row, Answer answer) {
        List<Integer> indices = IntStream.range(0, isConverged(row) ? answer.estimate.length : 0)
                .filter(k -> answer.estimate[k] != 0)
                .boxed()
                .toList();
        List<Double> values = indices.stream().map(k -> answer.estimate[k]).toList();
        Map<Integer, String> unused = new TreeMap<>();
        var used = new DoubleSummaryStatistics();
        for (int station = 0; station < answer.readings.length; station++) {
            Quality quality = answer.qualities.get(station);
            if (quality != Quality.OK && quality != Quality.GAP) {
                unused.put(station, quality.label());
            } else if (Double.isFinite(answer.readings[station])) {
                used.accept(answer.readings[station]);
            }
        }
        Fields fields = new Fields()
                .and("number", row.count("solve"))
                .and("at", row.count("at"))
                .and("time", row.text("time"))
                .and("indices", indices)
                .and("values", shortened(values.stream()))
                .and("range", isConverged(row) && used.getCount() > 0 ? List.of(used.getMin(), used.getMax()) : null)
                .and("status", row.text("status"))
                .and("unused", unused)
                .and("readings", shortened(DoubleStream.of(answer.readings).boxed()));
        return new Frame(fields, values, 2 * indices.size() + answer.readings.length + 2 * unused.size());
    }

    private static boolean isConverged(Fields row) {
        return row.text("status").equals(Status.CONVERGED.label());
    }

    /** Seven digits, since a pressure in pascals varies only in its last few. */
    private static List<Double> shortened(Stream<Double> figures) {
        return figures.map(figure -> ScriptTable.rounded(figure, 7)).toList();
    }

    /** Against the solves' numbers, for those that have the measure. */
    List<Point> costs(Measure measure) {
        return rows.stream()
                .map(row -> new Point(
                        row.number("solve"), row.number(measure.column), isConverged(row), row.text("status")))
                .filter(point -> Double.isFinite(point.y()))
                .toList();
    }

    /** The field's stations and its recent answers, from which the page works out the map at any point. */
    Fields maps(Field field) {
        var stations = new ScriptTable();
        for (Field.Station station : field.stations()) {
            stations.add("id", station.id())
                    .add("name", station.name())
                    .add("x", station.x())
                    .add("y", station.y());
        }
        var maps = new ScriptTable();
        for (Frame frame : frames) {
            Fields fields = Fields.of(frame.fields);
            (frame.equals(frames.getLast()) ? fields.and("values", frame.values) : fields).forEach(maps::add);
        }
        return new Fields()
                .and("modes", field.modes())
                .and("degrees", field.inDegrees())
                .and("aspect", field.aspect())
                .and("frames", maps)
                .and("stations", stations);
    }
}
