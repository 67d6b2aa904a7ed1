package sparrow.report;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparrow.deploy.Activity;
import sparrow.deploy.Activity.Stretch;
import sparrow.energy.Usage;
import sparrow.result.Fields;
import sparrow.result.SolveResult;

/** What each radio did in one solve, frame by frame. */
final class TimelineData {
    private TimelineData() {}

    /** Null where no frame was seen, as on a broker. */
    static @Nullable Fields of(SolveResult solve) {
        Activity activity = solve.activity();
        if (activity == null || activity.stretches().isEmpty()) {
            return null;
        }
        List<StringBuilder> texts =
                texts(activity, Math.min(Activity.MOST_NODES, solve.nodes().size()));
        ScriptTable lines = new ScriptTable();
        for (int node = 0; node < texts.size(); node++) {
            Usage usage = solve.totals().ledgers().get(node).usage();
            lines.add("frames", texts.get(node))
                    .addRounded("listening", usage.listenNanos() / ((double) usage.listenNanos() + usage.sleepNanos()));
        }
        var data = new Fields();
        data.put("lines", lines);
        data.put("wholeUntil", activity.wholeUntilNanos() == Long.MAX_VALUE ? null : activity.wholeUntilNanos() / 1e9);
        return data;
    }

    /** For each frame of a node: the microseconds since the last began, which may be negative, its kind and length. */
    private static List<StringBuilder> texts(Activity activity, int nodes) {
        List<StringBuilder> texts =
                Stream.generate(StringBuilder::new).limit(nodes).toList();
        long[] lastMicros = new long[nodes];
        for (Stretch frame : activity.stretches()) {
            long startMicros = frame.startNanos() / 1000;
            texts.get(frame.node())
                    .append(startMicros - lastMicros[frame.node()])
                    .append(frame.kind().name().charAt(0))
                    .append(frame.endNanos() / 1000 - startMicros)
                    .append(' ');
            lastMicros[frame.node()] = startMicros;
        }
        return texts;
    }
}
