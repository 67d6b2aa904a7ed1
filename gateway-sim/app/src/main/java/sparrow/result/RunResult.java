package sparrow.result;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sparrow.api.Status;
import sparrow.deploy.Deployment;
import sparrow.input.ErrorMessages;
import sparrow.problem.Field;
import sparrow.tuning.BetaChoice;

/**
 * All that a run found, in a size that does not depend on how many solves it made. The summary and the files other than
 * the tables of solves are views of this.
 *
 * @param first the first solve of this process, which started cold
 */
public record RunResult(
        Deployment deployment,
        SolveResult first,
        SolveResult last,
        Tally tally,
        Warnings warnings,
        BetaChoice betaChoice) {
    private static final int FORMAT = 1;

    /** Of those solves in turn; at least one. */
    public RunResult(Deployment deployment, List<SolveResult> solves) {
        this(
                deployment,
                solves.get(0),
                solves.get(solves.size() - 1),
                solves.stream().map(Tally::of).reduce(Tally::followedBy).orElseThrow(),
                Warnings.NONE,
                BetaChoice.given(deployment.problem().beta()));
    }

    public RunResult followedBy(SolveResult next) {
        return new RunResult(deployment, first, next, tally.followedBy(Tally.of(next)), warnings, betaChoice);
    }

    /** With a solve of earlier readings than the last one's, which adds to the sums and replaces no answer. */
    public RunResult withLate(SolveResult solve) {
        Tally late = Tally.of(solve);
        Tally sum = late.followedBy(tally).with(lifetime().followedBy(late.lifetime()));
        return new RunResult(deployment, first, last, sum, warnings, betaChoice);
    }

    /** This run as the sequel of solves that another process made. */
    public RunResult after(Tally earlier) {
        return new RunResult(deployment, first, last, earlier.followedBy(tally), warnings, betaChoice);
    }

    /** This run, stopped before its last time. */
    public RunResult interrupted() {
        Tally ended = new Tally(
                solves(), convergedSolves(), totals().with(Figure.STATUS, Status.INTERRUPTED), nodes(), lifetime());
        return new RunResult(deployment, first, last, ended, warnings, betaChoice);
    }

    public RunResult with(Warnings given, BetaChoice choice) {
        return new RunResult(deployment, first, last, tally, given, choice);
    }

    /** The same sums, with another of the solves as the last. */
    public RunResult endingWith(SolveResult solve) {
        return new RunResult(deployment, first, solve, tally, warnings, betaChoice);
    }

    /** The last solve as if it were the only one. */
    public RunResult lastAlone() {
        return new RunResult(deployment, last, last, Tally.of(last), warnings, betaChoice);
    }

    public int solves() {
        return tally.solves();
    }

    public int convergedSolves() {
        return tally.convergedSolves();
    }

    public Totals totals() {
        return tally.totals();
    }

    /** By number, each node's ledger over every solve, and its state in the last. */
    public List<NodeResult> nodes() {
        return tally.nodes();
    }

    /** The method's name on the command line. */
    public String algorithm() {
        return deployment.algorithm().name();
    }

    /** What a node, by its number in the network, spent over all the solves. */
    public Cost cost(int node) {
        return nodes().get(node).cost();
    }

    /** The number of the node with the most traffic joules. */
    public int busiestNode() {
        int busiest = 0;
        double most = 0;
        for (int node = 0; node < deployment.network().size(); node++) {
            double traffic = cost(node).joules().traffic();
            if (traffic > most) {
                busiest = node;
                most = traffic;
            }
        }
        return busiest;
    }

    /** The name of the station whose row the node holds, if it holds just one. */
    public @Nullable String stationName(int node) {
        Field field = deployment.problem().field();
        int[] rows = deployment.dealtRows()[node];
        return field == null || rows.length != 1
                ? null
                : field.stations().get(rows[0]).name();
    }

    public AirFigures air() {
        return AirFigures.of(deployment, nodes());
    }

    public BatteryLife battery() {
        return new BatteryLife(deployment, nodes(), solves(), lifetime().span());
    }

    public Lifetime lifetime() {
        return tally.lifetime();
    }

    /** The text of {@code result.json}. */
    public String json() {
        return Json.of(fields());
    }

    /** The fields of {@code result.json}. */
    public Map<String, @Nullable Object> fields() {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("format", FORMAT);
        fields.putAll(totals().fields());
        fields.put("solves", solves());
        fields.put("listening", deployment.power().sleeps() ? "scheduled" : "always");
        fields.put("battery", battery().fields());
        fields.put("between", ErrorMessages.label(deployment.power().between(deployment.radio())));
        fields.put("deployment", lifetime().fields());
        fields.put("algorithm", algorithm());
        fields.put("parameters", deployment.settings().parameters());
        fields.put("given", deployment.given());
        fields.put("links_heard", deployment.network().linksHeard());
        fields.put("links_used", deployment.network().links());
        fields.putAll(air().fields());
        fields.put("at", last.at());
        fields.put("time", last.time().isEmpty() ? null : last.time());
        fields.put("beta", deployment.problem().beta());
        fields.put("cv_rmse", betaChoice.cvRmse());
        fields.put("warnings", warnings.kept());
        fields.put("warnings_omitted", warnings.omitted());
        return fields;
    }
}
