package sparrow.report;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import sparrow.deploy.Cause;
import sparrow.deploy.Event.Change;
import sparrow.deploy.Span;
import sparrow.input.ErrorMessages;
import sparrow.plot.Axis;
import sparrow.plot.LinePlot;
import sparrow.plot.Point;
import sparrow.plot.Series;
import sparrow.result.Fields;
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

    /** The nodes alive after each of the span's changes, against seconds. */
    private final List<Point> afterChanges = new ArrayList<>();

    Story(RunResult result) {
        this.result = result;
        span = result.lifetime().span();
        ids = result.deployment().network().ids();
        BitSet off = new BitSet();
        for (Change change : span.changes()) {
            if (change.kind() != Change.Kind.BECAME_ROOT) {
                off.set(change.node(), change.kind() != Change.Kind.RETURNED);
            }
            String note = "Node " + ids.get(change.node()) + (change.detail().isEmpty() ? "" : ": " + change.detail());
            afterChanges.add(new Point(change.timeNanos() / 1e9, ids.size() - off.cardinality(), true, note));
        }
    }

    /** The nodes alive against seconds, from the start to the end of the span; empty if no clock followed it. */
    List<Point> alive() {
        long offAtFirst = span.changes().stream()
                .filter(change -> change.timeNanos() == 0 && change.kind() != Change.Kind.BECAME_ROOT)
                .count();
        List<Point> steps = new ArrayList<>(List.of(new Point(0, (double) ids.size() - offAtFirst)));
        thinned(afterChanges.stream().filter(at -> at.x() > 0).toList())
                .forEach(at -> steps.add(new Point(at.x(), at.y())));
        steps.add(new Point(span.seconds(), steps.get(steps.size() - 1).y()));
        return span.nanos() == 0 ? List.of() : steps;
    }

    /** Evenly spaced ones, with the first and the last. */
    private static List<Point> thinned(List<Point> points) {
        int spacing = points.size() / MOST_STEPS + 1;
        return IntStream.range(0, points.size())
                .filter(k -> k % spacing == 0 || k == points.size() - 1)
                .mapToObj(points::get)
                .toList();
    }

    /** Of series whose x is in seconds. */
    static LinePlot alivePlot(String heading, List<Series> series, double endSeconds, String note) {
        double most =
                Series.pointsOf(series).stream().mapToDouble(Point::y).max().orElseThrow();
        return TimeScale.plot(heading, series, endSeconds, Axis.spanning("Nodes alive", 0, most), note);
    }

    /** None for one solve in which nothing happened to any node. */
    List<Chart> figures(BatteryLevels levels) {
        List<Chart> figures = new ArrayList<>();
        if (span.nanos() > 0 && (result.solves() > 1 || !afterChanges.isEmpty())) {
            List<Series> series = List.of(
                    new Series("Alive", 0, Series.Kind.STEPS, alive()),
                    marks("Died", 1, Change.Kind.DIED),
                    marks("Returned", 2, Change.Kind.RETURNED),
                    marks("Became root", 3, Change.Kind.BECAME_ROOT));
            figures.add(new Chart("story", "", ALIVE, alivePlot("", series, span.seconds(), "")));
            levels.plot(result).ifPresent(plot -> figures.add(new Chart("story", "", "batteries", plot)));
        }
        return figures;
    }

    private Series marks(String label, int pen, Change.Kind kind) {
        List<Point> points = IntStream.range(0, afterChanges.size())
                .filter(k -> span.changes().get(k).kind() == kind)
                .mapToObj(afterChanges::get)
                .toList();
        return new Series(label, pen, Series.Kind.DOTS, thinned(points));
    }

    /** The rows of {@code events.csv} and {@code energy.csv}, as many as fit. */
    Fields tables() {
        ScriptTable events = new ScriptTable();
        span.changes().stream()
                .limit(MOST_EVENTS)
                .forEach(change -> events.add("time_s", change.timeNanos() / 1e9)
                        .add("node", change.node())
                        .add("event", ErrorMessages.label(change.kind()))
                        .add("detail", change.detail()));
        ScriptTable accounts = new ScriptTable();
        List<Integer> spenders = IntStream.range(0, span.accounts().size())
                .boxed()
                .sorted(Comparator.comparingDouble(node -> -span.account(node).radioJoules()))
                .limit(MOST_ACCOUNTS)
                .toList();
        spenders.forEach(node -> accounts.add("node", node));

        for (Cause cause : Cause.values()) {
            String label = ErrorMessages.label(cause);

            spenders.forEach(
                    node -> accounts.addRounded(label, span.account(node).joules(cause)));
        }
        var tables = new Fields();
        tables.put("events", events);
        tables.put("allEvents", span.changes().size());
        tables.put("causes", result.lifetime().causes());
        tables.put("accounts", accounts);
        return tables;
    }
}
