package sparrow.report;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sparrow.deploy.Activity;
import sparrow.energy.Usage;
import sparrow.problem.Field;
import sparrow.result.Fields;
import sparrow.result.OutputFolder.Content;
import sparrow.result.RunResult;
import sparrow.result.SolveResult;

/** The report of a run or a gateway. */
public final class RunPage {
    private RunPage() {}

    /** The page, with the cost and the map of each of the recent solves. */
    public static Content of(RunResult result, RecentSolves recent) {
        int busiest = result.busiestNode();
        Fields data = closeUp(result, recent)
                .and("result", result.fields())
                .and("busiest", result.deployment().network().ids().get(busiest))
                .and("busiest_traffic_j", result.cost(busiest).joules().traffic());
        List<Chart> figures = RunPlots.ofSolves(result, recent);
        if (result.solves() > 1) {
            data.put("last", result.alone(result.last()).figures());
        }
        Story story = new Story(result);
        figures.addAll(story.figures(recent.levels));
        data.and("story", story.tables())
                .and("timeline", timeline(result.first()))
                .and("figures", Chart.drawn(figures));
        var words = new RunSentences(result);
        return Page.of("run", words.findings(), words.warnings(), data);
    }

    /** The network and the answer, which a comparison shows too. */
    static Fields closeUp(RunResult result, RecentSolves recent) {
        Field field = result.deployment().problem().field();
        return new Fields()
                .and("network", NetworkData.of(result))
                .and("signal", RunPlots.signal(result))
                .and("field", field == null ? null : recent.maps(field));
    }

    /** What each radio did in one solve, frame by frame; null where no frame was seen, as on a broker. */
    private static @Nullable Fields timeline(SolveResult solve) {
        Activity activity = solve.activity();
        if (activity == null || activity.stretches().isEmpty()) {
            return null;
        }
        var lines = new ScriptTable();
        var frames =
                new StringBuilder[Math.min(Activity.MOST_NODES, solve.nodes().size())];
        for (int node = 0; node < frames.length; node++) {
            Usage usage = solve.totals().ledgers().get(node).usage();
            frames[node] = new StringBuilder();
            lines.add("frames", frames[node]);
            lines.addRounded("listening", usage.listenNanos() / ((double) usage.listenNanos() + usage.sleepNanos()));
        }
        // For each frame: the microseconds since the node's last began, which may be negative, its kind and length.
        long[] lastMicros = new long[frames.length];
        activity.stretches().forEach(frame -> {
            long start = frame.startNanos() / 1000;
            frames[frame.node()]
                    .append(start - lastMicros[frame.node()])
                    .append(frame.kind().name().charAt(0));
            frames[frame.node()].append(frame.endNanos() / 1000 - start).append(' ');
            lastMicros[frame.node()] = start;
        });
        long wholeUntil = activity.wholeUntilNanos();
        return new Fields()
                .and("lines", lines)
                .and("wholeUntil", wholeUntil == Long.MAX_VALUE ? null : wholeUntil / 1e9);
    }
}
