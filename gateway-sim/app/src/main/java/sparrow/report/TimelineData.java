package sparrow.report;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sparrow.deploy.Activity;
import sparrow.deploy.Activity.Stretch;
import sparrow.energy.Usage;
import sparrow.result.SolveResult;

/** What each radio did in one solve, frame by frame. */
final class TimelineData {
    private TimelineData() {}

    /** Null where no frame was seen, as on a broker. */
    static @Nullable Map<String, @Nullable Object> of(SolveResult solve) {
        Activity activity = solve.activity();
        if (activity == null || activity.stretches().isEmpty()) {
            return null;
        }
        Map<Integer, List<Stretch>> byNode = activity.stretches().stream()
                .sorted(Comparator.comparingLong(Stretch::startNanos))
                .collect(Collectors.groupingBy(Stretch::node));
        ScriptTable lines = new ScriptTable();
        for (int node = 0; node < Math.min(Activity.MOST_NODES, solve.nodes().size()); node++) {
            Usage usage = solve.nodes().get(node).usage();
            lines.add("frames", text(byNode.getOrDefault(node, List.of())))
                    .addRounded("listening", usage.listenNanos() / ((double) usage.listenNanos() + usage.sleepNanos()));
        }
        Map<String, @Nullable Object> data = new LinkedHashMap<>();
        data.put("lines", lines.toMap());
        data.put("wholeUntil", activity.wholeUntilNanos() == Long.MAX_VALUE ? null : activity.wholeUntilNanos() / 1e9);
        return data;
    }

    /** For each frame: the microseconds since the last began, its kind's initial, and its length. */
    private static String text(List<Stretch> frames) {
        StringBuilder text = new StringBuilder();
        long lastMicros = 0;
        for (Stretch frame : frames) {
            long startMicros = frame.startNanos() / 1000;
            text.append(startMicros - lastMicros)
                    .append(frame.kind().name().charAt(0))
                    .append(frame.endNanos() / 1000 - startMicros)
                    .append(' ');
            lastMicros = startMicros;
        }
        return text.toString();
    }
}
