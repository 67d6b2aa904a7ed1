package sparrow.report;

import static sparrow.input.ErrorMessages.label;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import sparrow.deploy.Cause;
import sparrow.deploy.Event.Change;
import sparrow.deploy.Span;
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

    /** The nodes alive against seconds: at the start, and after each later change. */
    private final List<Point> steps = new ArrayList<>();

    /** The same after each change of a kind, with a note on it. */
    private final Map<Change.Kind, List<Point>> marks = new EnumMap<>(Change.Kind.class);

    Story(RunResult result) {
        this.result = result;
        span = result.lifetime().span();
        List<String> ids = result.deployment().network().ids();
        steps.add(new Point(0, ids.size()));
        Set<Integer> off = new HashSet<>();
        for (Change change : span.changes()) {
            if (change.kind() == Change.Kind.RETURNED) {
                off.remove(change.node());
            } else if (change.kind() != Change.Kind.BECAME_ROOT) {
                off.add(change.node());
            }
            var step = new Point(change.timeNanos() / 1e9, ids.size() - off.size());
            if (step.x() == 0) {
                steps.clear();
            }
            steps.add(step);
            String note = "Node " + ids.get(change.node()) + (change.detail().isEmpty() ? "" : ": " + change.detail());
            marks.computeIfAbsent(change.kind(), kind -> new ArrayList<>())
                    .add(new Point(step.x(), step.y(), true, note));
        }
    }

    /** The nodes alive against seconds, from the start to the end of the span; empty if no clock followed it. */
    List<Point> alive() {
        List<Point> alive = new ArrayList<>(thinned(steps));
        alive.add(new Point(span.seconds(), alive.get(alive.size() - 1).y()));
        return span.nanos() == 0 ? List.of() : alive;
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
        double most = Series.pointsOf(series).stream().mapToDouble(Point::y).reduce(0, Math::max);
        return TimeScale.plot(heading, series, endSeconds, Axis.spanning("Nodes alive", 0, most), note);
    }

    /** None for one solve in which nothing happened to any node. */
    List<Chart> figures(BatteryLevels levels) {
        List<Chart> figures = new ArrayList<>();
        if (span.nanos() > 0 && (result.solves() > 1 || !marks.isEmpty())) {
            List<Series> series = List.of(
                    new Series("Alive", 0, Series.Kind.STEPS, alive()),
                    marks("Died", 1, Change.Kind.DIED),
                    marks("Returned", 2, Change.Kind.RETURNED),
                    marks("Became root", 3, Change.Kind.BECAME_ROOT));
            figures.add(new Chart("story", "", ALIVE, List.of(alivePlot("", series, span.seconds(), "")::svg)));
            levels.plot(result).ifPresent(plot -> figures.add(new Chart("story", "", "batteries", List.of(plot::svg))));
        }
        return figures;
    }

    private Series marks(String label, int pen, Change.Kind kind) {
        return new Series(label, pen, Series.Kind.DOTS, thinned(marks.getOrDefault(kind, List.of())));
    }

    /** The rows of {@code events.csv} and {@code energy.csv}, as many as fit. */
    Fields tables() {
        var events = new ScriptTable();
        span.changes().stream().limit(MOST_EVENTS).forEach(change -> {
            events.add("time_s", change.timeNanos() / 1e9).add("node", change.node());
            events.add("event", label(change.kind())).add("detail", change.detail());
        });
        var accounts = new ScriptTable();
        Comparator<Integer> mostFirst =
                Comparator.comparingDouble(node -> -span.account(node).radioJoules());
        List<Integer> nodes = IntStream.range(0, span.accounts().size())
                .boxed()
                .sorted(mostFirst)
                .limit(MOST_ACCOUNTS)
                .toList();
        nodes.forEach(node -> accounts.add("node", node));
        for (Cause cause : Cause.values()) {
            String name = label(cause);
            nodes.forEach(node -> accounts.addRounded(name, span.account(node).joules(cause)));
        }
        return new Fields()
                .and("events", events)
                .and("allEvents", span.changes().size())
                .and("causes", result.lifetime().causes())
                .and("accounts", accounts);
    }
}
