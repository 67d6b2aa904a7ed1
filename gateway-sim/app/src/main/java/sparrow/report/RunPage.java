package sparrow.report;

import static sparrow.result.Units.count;
import static sparrow.result.Units.scaled;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparrow.api.Status;
import sparrow.deploy.Deployment;
import sparrow.result.OutputFolder;
import sparrow.result.RunResult;
import sparrow.result.Summary;
import sparrow.result.Totals;
import sparrow.tuning.BetaChoice;

/** The report of a run or a gateway. */
public final class RunPage {
    private RunPage() {}

    public static OutputFolder.Content of(RunResult result) {
        return of(result, RecentSolves.lastOf(result));
    }

    /** The page, with a bar and a map for each of the recent solves. */
    public static OutputFolder.Content of(RunResult result, RecentSolves recent) {
        int busiest = result.busiestNode();
        Map<String, @Nullable Object> data = new LinkedHashMap<>();
        data.put("result", result.fields());
        data.put(
                "busiest",
                new TreeMap<>(Map.of(
                        "id", result.deployment().network().ids().get(busiest),
                        "traffic_j", result.cost(busiest).joules().traffic())));
        data.put(
                "curves",
                Stream.of(result.first(), result.last())
                        .limit(result.solves())
                        .map(CurveData::of)
                        .toList());
        data.put("solves", result.solves() == 1 ? null : recent.costs());
        data.putAll(closeUp(result, recent));
        return new Page("run", sentences(result), data);
    }

    /** The network and the answer, which a comparison shows too. */
    static Map<String, @Nullable Object> closeUp(RunResult result) {
        return closeUp(result, RecentSolves.lastOf(result));
    }

    private static Map<String, @Nullable Object> closeUp(RunResult result, RecentSolves recent) {
        Map<String, @Nullable Object> data = new LinkedHashMap<>();
        data.put("network", NetworkData.of(result));
        data.put("signal", AnswerData.signal(result));
        data.put("field", AnswerData.field(result, recent));
        return data;
    }

    private static List<String> sentences(RunResult result) {
        Totals totals = result.totals();
        List<String> sentences = new ArrayList<>(List.of(headline(result)));
        if (totals.status() != Status.CONVERGED) {
            sentences.add(Summary.verdict(result));
        }
        if (totals.status() != Status.INACCURATE && totals.audit() != null) {
            sentences.add((totals.proof().proved() ? "The nodes proved their answer. " : "") + "By the audit, "
                    + Summary.offBy(totals.audit()) + ".");
        }
        if (!totals.missing().isEmpty()) {
            sentences.add(
                    "The answer lacks the rows of " + count(totals.missing().size(), "missing node") + ".");
        }
        if (!totals.faults().isEmpty()) {
            sentences.add(
                    "A sensor or meter failed on " + count(totals.faults().size(), "node") + "; see 'faults' below.");
        }
        Summary.betaChoice(result.betaChoice()).ifPresent(how -> sentences.add("Beta was " + how + "."));
        BetaChoice.hint(result.deployment().problem()).ifPresent(hint -> sentences.add("Hint: " + hint + "."));
        sentences.add(result.battery().sentence());
        sentences.add(setting(result.deployment()));
        return sentences;
    }

    static String setting(Deployment deployment) {
        return Summary.problem(deployment) + " · " + Summary.network(deployment) + " · "
                + deployment.radio().name() + " on " + deployment.board().name();
    }

    private static String headline(RunResult result) {
        Totals totals = result.totals();
        int solves = result.solves();
        double traffic = totals.cost().joules().traffic();
        String who = "On " + count(totals.nodes(), "node") + ", " + result.algorithm();
        if (solves > 1) {
            return who + " converged in " + result.convergedSolves() + " of " + count(solves, "solve") + ", for "
                    + scaled(traffic / solves, "J") + " of traffic a solve.";
        }
        return who + (totals.status() == Status.CONVERGED ? " converged in " : " did not converge in ")
                + count(totals.rounds(), "round") + ", for " + scaled(traffic, "J") + " of traffic.";
    }
}
