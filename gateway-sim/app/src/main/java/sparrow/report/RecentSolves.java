package sparrow.report;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparrow.api.Status;
import sparrow.plot.Point;
import sparrow.problem.Field;
import sparrow.result.RunResult;
import sparrow.result.SolveResult;
import sparrow.result.Totals;
import sparrow.screening.Quality;

/** The last solves in brief, as many as a report shows, and the batteries through all of them. */
public final class RecentSolves {
    public static final int MOST_SOLVES = 1000;

    /** The maps' readings, indices and coefficients together: about 2 MB of page. */
    private static final int MOST_NUMBERS = 250_000;

    /** Its figures are those of {@link Measure#OF_A_SOLVE}. */
    private record Spent(int number, Status status, double[] figures) {}

    /** Its qualities are those of the readings that were not used, by station. */
    private record Frame(
            int number,
            int at,
            String time,
            Status status,
            int[] indices,
            double[] values,
            double[] readings,
            Map<Integer, String> qualities) {
        int numbers() {
            return indices.length + values.length + readings.length + 2 * qualities.size();
        }
    }

    private final Deque<Spent> costs = new ArrayDeque<>();
    private final Deque<Frame> frames = new ArrayDeque<>();
    private final BatteryLevels levels = new BatteryLevels();
    private long numbers;

    static RecentSolves lastOf(RunResult result) {
        RecentSolves recent = new RecentSolves();
        recent.addLast(result);
        return recent;
    }

    /** Adds the result's last solve. */
    public void addLast(RunResult result) {
        SolveResult solve = result.last();
        levels.add(result);
        addCost(result.solves(), solve.totals());
        if (result.deployment().problem().field() != null) {
            addMap(
                    result.solves(),
                    solve.at(),
                    solve.time(),
                    solve.totals().status(),
                    solve.estimate(),
                    solve.solved().values(),
                    solve.solved().qualities());
        }
    }

    /** Adds what the solve of that number, counted from 1, spent. */
    public void addCost(int number, Totals totals) {
        var joules = totals.cost().joules();
        double[] figures = {
            joules.traffic(), joules.radio(), joules.board(), totals.cost().measuredJoules(), (double) totals.rounds()
        };
        costs.add(new Spent(number, totals.status(), figures));
        if (costs.size() > MOST_SOLVES) {
            costs.remove();
        }
    }

    /** Adds a field's answer, with the readings behind it. It is a map only if it converged. */
    public void addMap(
            int number,
            int at,
            String time,
            Status status,
            double[] estimate,
            double[] readings,
            List<Quality> qualities) {
        int[] indices = IntStream.range(0, estimate.length)
                .filter(k -> estimate[k] != 0 && status == Status.CONVERGED)
                .toArray();
        double[] values = Arrays.stream(indices).mapToDouble(k -> estimate[k]).toArray();
        Map<Integer, String> unused = new TreeMap<>();
        for (int station = 0; station < readings.length; station++) {
            if (qualities.get(station) != Quality.OK && qualities.get(station) != Quality.GAP) {
                unused.put(station, qualities.get(station).label());
            }
        }
        frames.add(new Frame(number, at, time, status, indices, values, readings, unused));
        numbers += frames.getLast().numbers();
        while (frames.size() > MOST_SOLVES || (frames.size() > 1 && numbers > MOST_NUMBERS)) {
            numbers -= frames.remove().numbers();
        }
    }

    BatteryLevels levels() {
        return levels;
    }

    /** Against the solves' numbers, for those that have the measure. */
    List<Point> costs(Measure measure) {
        int place = Measure.OF_A_SOLVE.indexOf(measure);
        return costs.stream()
                .filter(solve -> Double.isFinite(solve.figures[place]))
                .map(solve -> new Point(
                        solve.number, solve.figures[place], solve.status == Status.CONVERGED, solve.status.label()))
                .toList();
    }

    /** The field's stations and its recent answers, from which the page works out the map at any point. */
    Map<String, @Nullable Object> maps(Field field) {
        ScriptTable stations = new ScriptTable();
        for (Field.Station station : field.stations()) {
            stations.add("id", station.id()).add("name", station.name());
            stations.add("x", station.x()).add("y", station.y());
        }
        Map<String, @Nullable Object> data = new LinkedHashMap<>();
        data.put("modes", field.modes());
        data.put("degrees", field.inDegrees());
        data.put("aspect", field.aspect());
        data.put("frames", frames());
        data.put("stations", stations.toMap());
        return data;
    }

    /** The last answer keeps every digit. */
    private Map<String, @Nullable Object> frames() {
        ScriptTable columns = new ScriptTable();
        for (Frame frame : frames) {
            columns.add("number", frame.number)
                    .add("at", frame.at)
                    .add("time", frame.time)
                    .add("indices", Arrays.stream(frame.indices).boxed().toList())
                    .add(
                            "values",
                            frame.equals(frames.getLast())
                                    ? Arrays.stream(frame.values).boxed().toList()
                                    : shortened(frame.values))
                    .add("range", range(frame))
                    .add("status", frame.status.label())
                    .add("unused", frame.qualities)
                    .add("readings", shortened(frame.readings));
        }
        return columns.toMap();
    }

    /** That of the readings that were used, to which the map is held; null if there is no map. */
    private static @Nullable List<Double> range(Frame frame) {
        var used = IntStream.range(0, frame.readings.length)
                .filter(station -> !frame.qualities.containsKey(station))
                .mapToDouble(station -> frame.readings[station])
                .filter(Double::isFinite)
                .summaryStatistics();
        return frame.status == Status.CONVERGED && used.getCount() > 0 ? List.of(used.getMin(), used.getMax()) : null;
    }

    /** Seven digits, since a pressure in pascals varies only in its last few. */
    private static List<Double> shortened(double[] figures) {
        return Arrays.stream(figures)
                .mapToObj(figure -> ScriptTable.rounded(figure, 7))
                .toList();
    }
}
