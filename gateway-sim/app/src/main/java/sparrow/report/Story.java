package sparrow.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparrow.deploy.Cause;
import sparrow.deploy.Event.Change;
import sparrow.deploy.Span;
import sparrow.input.ErrorMessages;
import sparrow.plot.Axis;
import sparrow.plot.LinePlot;
import sparrow.plot.Point;
import sparrow.plot.Series;
import sparrow.result.RunResult;

/** A deployment over its whole span: which nodes were alive, how full their batteries were, and what they spent on. */
final class Story {
    static final String ALIVE = "alive";

    private static final int MOST_STEPS = 300;
    private static final int MOST_EVENTS = 10_000;
    private static final int MOST_ACCOUNTS = 2000;

    private final RunResult result;
    private final Span span;
    private final List<String> ids;

    Story(RunResult result) {
        this.result = result;
        span = result.lifetime().span();
        ids = result.deployment().network().ids();
    }

    /** How many nodes are alive after each change. */
    private int[] aliveAfterEach() {
        BitSet dead = new BitSet();
        int[] alive = new int[span.changes().size()];
        for (int k = 0; k < alive.length; k++) {
            Change change = span.changes().get(k);
            if (change.kind() != Change.Kind.BECAME_ROOT) {
                dead.set(change.node(), change.kind() == Change.Kind.DIED);
            }
            alive[k] = ids.size() - dead.cardinality();
        }
        return alive;
    }

    /** The nodes alive against seconds, from the start to the end of the span; empty if no clock followed it. */
    List<Point> alive() {
        int[] alive = aliveAfterEach();
        List<Point> steps = new ArrayList<>(List.of(new Point(0, ids.size())));
        thinned(alive.length)
                .forEach(k -> steps.add(new Point(span.changes().get(k).timeNanos() / 1e9, alive[k])));
        steps.add(new Point(span.seconds(), steps.get(steps.size() - 1).y()));
        return span.nanos() == 0 ? List.of() : steps;
    }

    /** Evenly spaced numbers below that count, with the first and the last. */
    private static IntStream thinned(int count) {
        int spacing = count / MOST_STEPS + 1;
        return IntStream.range(0, count).filter(k -> k % spacing == 0 || k == count - 1);
    }

    /** Of series whose x is in seconds. */
    static LinePlot alivePlot(String heading, List<Series> series, double endSeconds, String note) {
        TimeScale scale = TimeScale.suiting(endSeconds);
        List<Series> scaled = series.stream()
                .filter(one -> !one.points().isEmpty())
                .map(one -> new Series(
                        one.label(),
                        one.pen(),
                        one.kind(),
                        one.points().stream()
                                .map(at -> new Point(at.x() / scale.seconds(), at.y(), 0, true, at.note(), ""))
                                .toList()))
                .toList();
        double most = series.stream()
                .flatMap(one -> one.points().stream())
                .mapToDouble(Point::y)
                .max()
                .orElse(1);
        return new LinePlot(
                heading,
                scale.axis(endSeconds),
                Axis.spanning("Nodes alive", new double[] {0, most}, false),
                scaled,
                note);
    }

    /** None for one solve in which nothing happened to any node. */
    List<Chart> figures(BatteryLevels levels) {
        if (span.nanos() == 0 || (result.solves() == 1 && span.changes().isEmpty())) {
            return List.of();
        }
        List<Series> series = List.of(
                new Series("Alive", 0, Series.Kind.STEPS, alive()),
                marks("Died", 1, Change.Kind.DIED),
                marks("Returned", 2, Change.Kind.RETURNED),
                marks("Became root", 3, Change.Kind.BECAME_ROOT));
        List<Chart> figures =
                new ArrayList<>(List.of(new Chart("story", "", ALIVE, alivePlot("", series, span.seconds(), ""))));
        TimeScale scale = TimeScale.suiting(span.seconds());
        List<Series> batteries = levels.series(result, scale);
        if (!batteries.isEmpty()) {
            double least = batteries.get(0).points().stream()
                    .mapToDouble(Point::y)
                    .min()
                    .orElseThrow();
            Axis up = Axis.spanning("Battery left (%)", new double[] {Math.min(least, 99.99), 100}, false);
            String note =
                    result.deployment().power().drains() ? "" : "Without --drain, an empty battery stops no node.";
            figures.add(new Chart(
                    "story", "", "batteries", new LinePlot("", scale.axis(span.seconds()), up, batteries, note)));
        }
        return figures;
    }

    private Series marks(String label, int pen, Change.Kind kind) {
        int[] alive = aliveAfterEach();
        List<Point> points = new ArrayList<>();
        for (int k = 0; k < alive.length; k++) {
            Change change = span.changes().get(k);
            if (change.kind() == kind) {
                String note =
                        "Node " + ids.get(change.node()) + (change.detail().isEmpty() ? "" : ": " + change.detail());
                points.add(new Point(change.timeNanos() / 1e9, alive[k], 0, true, note, ""));
            }
        }
        return new Series(
                label,
                pen,
                Series.Kind.DOTS,
                thinned(points.size()).mapToObj(points::get).toList());
    }

    /** The rows of {@code events.csv} and {@code energy.csv}, as many as fit. */
    Map<String, @Nullable Object> tables() {
        ScriptTable events = new ScriptTable();
        span.changes().stream()
                .limit(MOST_EVENTS)
                .forEach(change -> events.add("time_s", change.timeNanos() / 1e9)
                        .add("node", change.node())
                        .add("event", ErrorMessages.label(change.kind()))
                        .add("detail", change.detail()));
        ScriptTable accounts = new ScriptTable();
        IntStream.range(0, span.accounts().size())
                .boxed()
                .sorted(Comparator.comparingDouble(node -> -span.account(node).radioJoules()))
                .limit(MOST_ACCOUNTS)
                .forEach(node -> {
                    accounts.add("node", node);
                    Arrays.stream(Cause.values())
                            .forEach(cause -> accounts.addRounded(
                                    ErrorMessages.label(cause),
                                    span.account(node).joules(cause)));
                });
        Map<String, Double> causes = new LinkedHashMap<>();
        Arrays.stream(Cause.values())
                .forEach(cause ->
                        causes.put(ErrorMessages.label(cause), result.lifetime().joules(cause)));
        Map<String, @Nullable Object> tables = new LinkedHashMap<>();
        tables.put("events", events.toMap());
        tables.put("allEvents", span.changes().size());
        tables.put("causes", causes);
        tables.put("accounts", accounts.toMap());
        return tables;
    }
}
