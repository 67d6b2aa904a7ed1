package sparrow.report;

import java.util.ArrayList;
import java.util.List;
import sparrow.problem.Field;
import sparrow.result.Fields;
import sparrow.result.OutputFolder;
import sparrow.result.RunResult;

/** The report of a run or a gateway. */
public final class RunPage {
    private RunPage() {}

    /** The page, with the cost and the map of each of the recent solves. */
    public static OutputFolder.Content of(RunResult result, RecentSolves recent) {
        int busiest = result.busiestNode();
        Fields data = closeUp(result, recent);
        data.put("result", result.fields());
        data.put("busiest", result.deployment().network().ids().get(busiest));
        data.put("busiest_traffic_j", result.cost(busiest).joules().traffic());
        List<Chart> figures = new ArrayList<>(RunPlots.curves(result));
        if (result.solves() > 1) {
            data.put("last", result.alone(result.last()).figures());
            figures.addAll(RunPlots.solves(recent));
        }
        Story story = new Story(result);
        figures.addAll(story.figures(recent.levels));
        data.put("story", story.tables());
        data.put("timeline", TimelineData.of(result.first()));
        data.put("figures", Chart.drawn(figures));
        return Page.of("run", RunSentences.of(result), RunSentences.warnings(result), data);
    }

    /** The network and the answer, which a comparison shows too. */
    static Fields closeUp(RunResult result, RecentSolves recent) {
        var data = new Fields();
        data.put("network", NetworkData.of(result));
        data.put("signal", RunPlots.signal(result));
        Field field = result.deployment().problem().field();
        data.put("field", field == null ? null : recent.maps(field));
        return data;
    }
}
