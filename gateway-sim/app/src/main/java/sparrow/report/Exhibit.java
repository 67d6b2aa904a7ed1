package sparrow.report;

import java.util.List;
import sparrow.plot.Point;
import sparrow.result.Fields;
import sparrow.result.Json;
import sparrow.result.RunResult;

/**
 * What a comparison's page can show of a run beyond its figures.
 *
 * @param trace of its first solve
 * @param alive the nodes alive against seconds
 * @param closeUp its network and answer, as JSON for the page's script; empty if there is no room for them
 */
public record Exhibit(Trace trace, List<Point> alive, String closeUp) {
    static final Exhibit NONE = new Exhibit(new Trace(List.of()), List.of(), "");

    /** A solve's {@link Curve#rounds}. */
    public record Trace(List<double[]> rounds) {}

    public static Exhibit of(RunResult result) {
        Fields data = RunPage.closeUp(result, RecentSolves.lastOf(result));
        data.put("setting", RunSentences.setting(result.deployment()));
        return new Exhibit(new Trace(Curve.rounds(result.first())), new Story(result).alive(), Json.inPage(data));
    }
}
